// What is written from the option table. `npm run schema` writes it, and a test fails while any of it is stale.
import { readFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { toJSONSchema } from 'zod/mini';
import {
  describeOptions,
  flagHelpOf,
  type OptionDescription,
  sweepForms,
} from '../../engine/job/describe.js';
import { GROUPS } from '../../engine/job/options/index.js';
import { jobFileSchema } from '../../engine/job/schema.js';
import type { Shape } from '../../engine/job/values.js';
import { pythonOptions, rOptions } from './generated-bindings.js';

/** The library prints nothing. */
const NOT_IN_LIBRARY = ['quiet', 'json'];

const code = (text: string): string => `\`${text}\``;

function typeOf(shape: Shape): string {
  if ('words' in shape && shape.words) return shape.words.map((word) => `'${word}'`).join(' | ');
  if (shape.kind === 'list') return `${shape.bare ? `${typeOf(shape.of)} | ` : ''}(${typeOf(shape.of)})[]`;
  if (shape.kind === 'pairs') {
    const fields = shape.names?.map((name) => `${name}?: ${typeOf(shape.of)}`);
    return fields ? `{ ${fields.join('; ')} }` : `Record<string, ${typeOf(shape.of)}>`;
  }
  if (shape.kind === 'switch') return 'boolean';
  return shape.kind === 'number' ? 'number' : 'string';
}

function libraryOptions(): string {
  const fields = describeOptions()
    .filter(({ field, needsFiles }) => !needsFiles && !NOT_IN_LIBRARY.includes(field))
    .map(({ field, help, shape }) => `/** ${help}. */\n${field}?: ${typeOf(shape)};`);
  return `// Written by \`npm run schema\` from engine/job/options/.

/** The fields of a job file that name no file. */
export interface JobOptions {\n${fields.join('\n')}\n}`;
}

function referenceEntry(option: OptionDescription): string {
  const { flag, placeholder, shape, default: preset, otherwise } = option;
  const usage = code([flag, placeholder].filter(Boolean).join(' '));
  const repeats = option.repeatable && shape.kind !== 'pairs' ? '…' : '';
  const isValue = typeof preset === 'string' || typeof preset === 'number';
  const shown = isValue ? code(String(preset)) : otherwise?.replace(/^./, (first) => first.toLowerCase());
  return `- ${usage}${repeats}: ${flagHelpOf(option)}.${shown ? ` Default: ${shown}.` : ''}`;
}

function reference(): string {
  const lists = GROUPS.map(({ title }) => {
    const options = describeOptions().filter(({ group, flag }) => group === title && flag);
    return `### ${title}\n\n${options.map(referenceEntry).join('\n')}`;
  });
  return lists.join('\n\n');
}

function commandLinePage(): string {
  const textByPart: Record<string, string> = {
    options: reference(),
    sweeps: `It can vary ${sweepForms().map(code).join(', ')}.`,
  };
  return readFileSync('docs/reference/cli.md', 'utf8').replace(
    /(<!-- (\w+): written .*?-->).*?(<!-- end -->)/gs,
    (_, start: string, part: string, end: string) => [start, textByPart[part], end].join('\n\n'),
  );
}

/** The text that each file should have, by its path from the project's root. */
export async function generatedFiles(): Promise<Map<string, string>> {
  const schema = { title: 'maxp job', ...toJSONSchema(jobFileSchema, { io: 'input' }) };
  const formatted = async (filepath: string, text: string): Promise<[string, string]> => [
    filepath,
    await format(text, { ...(await resolveConfig(filepath)), filepath }),
  ];
  return new Map([
    ['job.schema.json', `${JSON.stringify(schema, null, 2)}\n`],
    await formatted('apps/library/options.ts', libraryOptions()),
    await formatted('docs/reference/cli.md', commandLinePage()),
    ['bindings/python/src/maxp/_options.py', pythonOptions()],
    ['bindings/r/man/maxp-options.Rd', rOptions()],
  ]);
}
