// A job's fields as Python and R spell them.
import { describeOptions, type OptionDescription } from '../../engine/job/describe.js';
import { isRecord, parseJobFile } from '../../engine/job/job.js';
import { listOf } from '../../engine/job/values.js';
import { InputError } from '../../engine/messages/errors.js';
import { nearestName } from '../../engine/messages/suggest.js';

/** The result is an object, which has its own way to be saved, and nothing goes to the cloud. */
const ONLY_FOR_THE_COMMAND = ['out', 'json', 'updates'];

export const snakeCase = (field: string): string => field.replace(/[A-Z]/g, (at) => `_${at.toLowerCase()}`);

export const bindingOptions = (): OptionDescription[] =>
  describeOptions().filter(({ field }) => !ONLY_FOR_THE_COMMAND.includes(field));

function fieldValue({ field, shape }: OptionDescription, value: unknown): unknown {
  if (field === 'records' && isRecord(value))
    return Object.entries(value).map(([count, file]) => `${count}=${file}`);
  // R cannot tell one item from a list of one.
  if (field === 'census' && isRecord(value))
    return { ...value, variables: listOf(value.variables), states: value.states && listOf(value.states) };
  return shape.kind === 'list' && !shape.bare ? listOf(value) : value;
}

export function jobOfArguments(map: string, given: Record<string, unknown>): ReturnType<typeof parseJobFile> {
  const optionByName = new Map(bindingOptions().map((option) => [snakeCase(option.field), option]));
  const fields = Object.entries(given).map(([name, value]) => {
    const option = optionByName.get(name);
    if (option) return [option.field, fieldValue(option, value)];
    const meant = nearestName(snakeCase(name), [...optionByName.keys()]);
    const hint = meant
      ? `Did you mean "${meant}"?`
      : `Its options are ${[...optionByName.keys()].join(', ')}.`;
    throw new InputError(`regionalize() has no option "${name}". ${hint}`);
  });
  return parseJobFile({ ...Object.fromEntries(fields), map }, (field) => `"${snakeCase(field)}"`);
}

/** Rewrites the flags that a message advises: `--missing drop` as `missing="drop"`. Quoted text is the user's own. */
export function withArgumentNames(message: string): string {
  const optionByFlag = new Map(bindingOptions().map((option) => [option.flag, option]));
  const QUOTE_OR_FLAG = /"[^"]*"|(?<![\w-])(--[a-z-]+)(?: (\d+(?:\.\d+)?|[a-z]\w*)\b(?!=))?/g;
  return message.replace(QUOTE_OR_FLAG, (text, flag?: string, next?: string) => {
    const option = flag && optionByFlag.get(flag);
    if (!option) return text;
    const { shape } = option;
    const name = snakeCase(option.field);
    if (next && 'words' in shape && shape.words?.includes(next)) return `${name}="${next}"`;
    if (next && shape.kind === 'number' && Number.isFinite(Number(next))) return `${name}=${next}`;
    return `\`${name}\`${text.slice(flag.length)}`;
  });
}
