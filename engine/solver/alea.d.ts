// The package's main file also loads six other generators and node:crypto.
declare module 'seedrandom/lib/alea.js' {
  export default function alea(seed: string): { int32(): number };
}
