// The option table as plain data, for whatever is generated from it: help, reference, forms, other languages.
import { defaultOf, type Option } from './option.js';
import { GROUPS } from './options/index.js';
import type { Shape } from './values.js';
import { flagOf } from '../messages/render.js';

export interface OptionDescription extends Pick<Option, 'help' | 'default' | 'otherwise' | 'changesProblem'> {
  field: string;
  group: string;
  shape: Shape;
  /** Such as `--max-cv`, or `--no-report` for a switch that is on by default. Absent if there is none. */
  flag?: string;
  /** Such as `COL=V`. Absent for a switch. */
  placeholder?: string;
  repeatable: boolean;
  sweep: boolean;
  /** It makes no sense without files, so the library refuses it. */
  needsFiles: boolean;
}

function placeholderOf(shape: Shape): string | undefined {
  switch (shape.kind) {
    case 'text':
      return 'TEXT';
    case 'column':
      return 'COL';
    case 'file':
      return [...(shape.words ?? []), 'FILE'].join('|');
    case 'number':
      return shape.whole ? 'N' : 'V';
    case 'choice':
      return shape.words.join('|');
    case 'list':
      return placeholderOf(shape.of);
    case 'pairs':
      return `NAME=${placeholderOf(shape.of)}`;
    case 'switch':
    case 'object':
      return undefined;
  }
}

const isAlwaysFile = (shape: Shape): boolean =>
  'of' in shape ? isAlwaysFile(shape.of) : shape.kind === 'file' && !shape.words && !shape.mark;

function describe(field: string, option: Option, group: string): OptionDescription {
  const { help, otherwise, changesProblem } = option;
  const { shape } = option.type;
  return {
    field,
    group,
    shape,
    flag: option.flag === false ? undefined : flagOf(option.default === true ? `no-${field}` : field),
    placeholder: option.placeholder ?? placeholderOf(shape),
    help,
    default: defaultOf(option),
    otherwise,
    repeatable: 'of' in shape,
    changesProblem,
    sweep: option.sweep ?? false,
    needsFiles: option.needsFiles ?? isAlwaysFile(shape),
  };
}

/** Every option, in the order of the help. It survives JSON. */
export const describeOptions = (): OptionDescription[] =>
  GROUPS.flatMap(({ title, options }) =>
    Object.entries(options).map(([field, option]) => describe(field, option, title)),
  );

/** The help for the flag, which for a `--no-` flag is the opposite of the field's. */
export const flagHelpOf = ({ help, default: preset }: OptionDescription): string =>
  preset === true ? `Do not ${help[0].toLowerCase()}${help.slice(1)}` : help;

export const withoutMarkup = (help: string): string => help.replaceAll('`', '');

/** What `--vary` takes, such as `seed` and `min:STAT`. */
export const sweepForms = (): string[] =>
  describeOptions()
    .filter(({ sweep }) => sweep)
    .map(({ field, shape, placeholder = '' }) =>
      shape.kind === 'pairs'
        ? `${flagOf(field).slice(2)}:${placeholder.replace(/=.*/, '')}`
        : flagOf(field).slice(2),
    );
