// CommonJS code inside an ESM bundle has no `require` unless the bundle makes one.
export const REQUIRE_FOR_COMMONJS =
  "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);";
