// Bundles the report's browser code and style into engine/report/assets.generated.ts. As plain strings in a module,
// they reach the tests, the command and the Lambda bundle without a file to find at run time.
import { createHash } from 'node:crypto';
import { renameSync, writeFileSync } from 'node:fs';
import process from 'node:process';
import { fileURLToPath, URL } from 'node:url';
import { build } from 'esbuild';

const inReport = (name) => fileURLToPath(new URL(`../../engine/report/${name}`, import.meta.url));

/** The hash lets the page's content security policy allow this text and nothing else. */
async function bundle(entry) {
  const { outputFiles } = await build({
    entryPoints: [inReport(entry)],
    bundle: true,
    minify: true,
    format: 'iife',
    target: ['chrome103', 'firefox113', 'safari16.4'],
    write: false,
  });
  const text = outputFiles[0].text.trim();
  return { text, hash: `sha256-${createHash('sha256').update(text).digest('base64')}` };
}

const [script, style] = await Promise.all([bundle('page/main.ts'), bundle('page/style.css')]);
const target = inReport('assets.generated.ts');
const draft = `${target}.${process.pid}.generated.ts`;
writeFileSync(
  draft,
  `// Written by tools/build/build-page.mjs from engine/report/page/.
export const SCRIPT = ${JSON.stringify(script)};
export const STYLE = ${JSON.stringify(style)};
`,
);
renameSync(draft, target);
