// The types of value that an option can have. Each knows its schema, how a flag spells it, and which files it names.
import * as z from 'zod/mini';
import { InputError } from '../messages/errors.js';
import * as ref from '../messages/ref.js';
import { say, type Text } from '../messages/text.js';

/** A type as plain data, for forms and for code in other languages. */
export type Shape =
  | { kind: 'text' | 'column' | 'switch' | 'object' }
  /** `words` stand in for a file. `mark` tells a file from other text. */
  | { kind: 'file'; words?: readonly string[]; mark?: string }
  | { kind: 'number'; whole: boolean; least?: number; above?: number; most?: number }
  | { kind: 'choice'; words: readonly string[] }
  /** With `bare`, a job may give one item without a list around it. */
  | { kind: 'list'; of: Shape; commas: boolean; bare?: true }
  /** `NAME=VALUE` on the command line, and an object in a job. Without `names`, any name will do. */
  | { kind: 'pairs'; of: Shape; names?: readonly string[] };

export type Rename = (name: string) => string;

export interface ValueType<T> {
  shape: Shape;
  schema: z.ZodMiniType<T>;
  /** Reads one use of the flag, given what earlier uses came to. The schema checks the result. */
  read(text: string, option: Text, earlier?: T): T;
  /** The text of each use of the flag that gives this value. */
  spell(value: T): string[];
  /** Passes each file that the value names through `rename`. */
  renameFiles?(value: T, rename: Rename): T;
}

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

export function readNumber(text: string, option: Text): number {
  if (DECIMAL.test(text.trim())) return Number(text);
  const hint = /\d,\d/.test(text) ? ' Write numbers without commas, as in 20000 or 0.5.' : '';
  throw new InputError('bad-option', say`${option} needs a number, not ${ref.value(text)}.${hint}`);
}

const plain = <T>(shape: Shape, schema: z.ZodMiniType<T>): ValueType<T> => ({
  shape,
  schema,
  read: (text) => text as T,
  spell: (value) => [String(value)],
});

export const text: ValueType<string> = plain({ kind: 'text' }, z.string().check(z.minLength(1)));
export const column: ValueType<string> = { ...text, shape: { kind: 'column' } };
export const textOrNumber: ValueType<string | number> = plain(
  { kind: 'text' },
  z.union([text.schema, z.number()]),
);
export const onOff: ValueType<boolean> = plain({ kind: 'switch' }, z.boolean());

/** For a field that has no flag. */
export const object = <T>(schema: z.ZodMiniType<T>): ValueType<T> => plain({ kind: 'object' }, schema);

export const choice = <const T extends string>(...words: T[]): ValueType<T> =>
  plain({ kind: 'choice', words }, z.enum(words) as z.ZodMiniType<T>);

export const file: ValueType<string> = {
  ...text,
  shape: { kind: 'file' },
  renameFiles: (name, rename) => rename(name),
};

export const wordOrFile = (...words: string[]): ValueType<string> => ({
  ...text,
  shape: { kind: 'file', words },
  renameFiles: (name, rename) => (words.includes(name) ? name : rename(name)),
});

export const isTableFile = (name: string): boolean =>
  /\.(csv|tsv|txt|xlsx|parquet|dbf|json|zip|gpkg)(\.gz)?$/i.test(name);

/** A file's name ends as a table's does. */
export const columnOrFile: ValueType<string> = {
  ...column,
  renameFiles: (name, rename) => (isTableFile(name) ? rename(name) : name),
};

/** Reads `[NAME=]FILE`. A name holds no slash. */
export function splitNamedFile(value: string): { name?: string; file: string } {
  const [, name, file = value] = /^([^=/\\]+)=(.+)$/s.exec(value) ?? [];
  return { name: name?.trim(), file };
}

export const namedFile: ValueType<string> = {
  ...file,
  renameFiles(value, rename) {
    const { name, file } = splitNamedFile(value);
    const path = rename(file);
    if (name !== undefined) return `${name}=${path}`;
    return splitNamedFile(path).name === undefined ? path : `./${path}`;
  },
};

/** Any text, or `@FILE`. */
export const textOrFile: ValueType<string> = {
  ...text,
  shape: { kind: 'file', mark: '@' },
  renameFiles: (value, rename) => (value.startsWith('@') ? `@${rename(value.slice(1))}` : value),
};

interface Range {
  whole?: boolean;
  least?: number;
  above?: number;
  most?: number;
}

export function number({ whole = false, least, above, most }: Range = {}): ValueType<number> {
  let schema: z.ZodMiniNumber = whole ? z.int() : z.number();
  if (least !== undefined) schema = schema.check(z.gte(least));
  if (above !== undefined) schema = schema.check(z.gt(above));
  if (most !== undefined) schema = schema.check(z.lte(most));
  return { ...plain({ kind: 'number', whole, least, above, most }, schema), read: readNumber };
}

export const count = (most = 2 ** 31 - 1): ValueType<number> => number({ whole: true, least: 1, most });
export const amount = number({ least: 0 });
export const share = number({ least: 0, most: 1 });

/** Each use of the flag adds an item or, with `commas`, several. */
export function list<T>(item: ValueType<T>, { commas = false } = {}): ValueType<T[]> {
  const { renameFiles } = item;
  return {
    shape: { kind: 'list', of: item.shape, commas },
    schema: z.array(item.schema),
    read(text, option, earlier = []) {
      const parts = commas ? text.split(',').map((part) => part.trim()) : [text];
      return [...earlier, ...parts.map((part) => item.read(part, option))];
    },
    spell(values) {
      const parts = values.flatMap(item.spell);
      return commas ? [parts.join(',')] : parts;
    },
    renameFiles: renameFiles && ((values, rename) => values.map((value) => renameFiles(value, rename))),
  };
}

/** As `list`, but a job file may give one item without a list around it. */
export function oneOrMore<T>(item: ValueType<T>): ValueType<T[]> {
  const given = z.union([item.schema, z.array(item.schema)]);
  return {
    ...list(item),
    shape: { kind: 'list', of: item.shape, commas: false, bare: true },
    schema: z.pipe(
      given,
      z.transform((value) => [value].flat() as T[]),
    ),
  };
}

/** Each use of the flag adds a `NAME=VALUE`. */
export function pairs<T>(item: ValueType<T>): ValueType<Record<string, T>> {
  return {
    shape: { kind: 'pairs', of: item.shape },
    schema: z.record(text.schema as z.ZodMiniString, item.schema),
    read(text, option, earlier = {}) {
      // A number holds no "=", so then the name may.
      const at = item.shape.kind === 'number' ? text.lastIndexOf('=') : text.indexOf('=');
      const name = text.slice(0, Math.max(at, 0)).trim();
      if (!name) throw new InputError('bad-option', say`${option} needs NAME=VALUE, not ${ref.value(text)}.`);
      if (Object.hasOwn(earlier, name))
        throw new InputError('bad-option', say`${option} is given twice for ${name}. Keep one.`);
      return { ...earlier, [name]: item.read(text.slice(at + 1), say`${option} ${name}`) };
    },
    spell: (values) => Object.entries(values).map(([name, value]) => `${name}=${item.spell(value)[0]}`),
  };
}

/** Pairs that allow only these names. */
export function namedPairs<const Name extends string, T>(
  names: readonly Name[],
  item: ValueType<T>,
): ValueType<Partial<Record<Name, T>>> {
  const schema = z.strictObject(Object.fromEntries(names.map((name) => [name, z.optional(item.schema)])));
  const type = { ...pairs(item), shape: { kind: 'pairs', of: item.shape, names }, schema };
  return type as ValueType<unknown> as ValueType<Partial<Record<Name, T>>>;
}
