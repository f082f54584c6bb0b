// A job's fields as Python and R spell them.
import {
  describeOptions,
  InputError,
  isRecord,
  nearestName,
  type OptionDescription,
  OPTIONS,
  parseJobFile,
  ref,
  say,
  type SpellOption,
} from '../../engine/index.js';

/** The result is an object, which has its own way to be saved, and nothing goes to the cloud. */
const ONLY_FOR_THE_COMMAND = ['out', 'json', 'updates'];

export const snakeCase = (field: string): string => field.replace(/[A-Z]/g, (at) => `_${at.toLowerCase()}`);

export const bindingOptions = (): OptionDescription[] =>
  describeOptions().filter(({ field }) => !ONLY_FOR_THE_COMMAND.includes(field));

function fieldValue({ field, shape }: OptionDescription, value: unknown): unknown {
  if (field === 'records')
    return [value]
      .flat()
      .flatMap((item) =>
        isRecord(item) ? Object.entries(item).map(([count, file]) => `${count}=${file}`) : item,
      );
  // R cannot tell one item from a list of one.
  if (field === 'census' && isRecord(value))
    return { ...value, variables: [value.variables].flat(), states: value.states && [value.states].flat() };
  return shape.kind === 'list' ? [value].flat() : value;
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
    throw new InputError('unknown-option', say`regionalize() has no option ${ref.column(name)}. ${hint}`);
  });
  return parseJobFile({ ...Object.fromEntries(fields), map }, (field) => `"${snakeCase(field)}"`);
}

/** `--missing drop` is `missing="drop"`. */
export const asArgument: SpellOption = ({ field, name, value }) => {
  const argument = snakeCase(field);
  if (value === undefined) return `\`${argument}\``;
  if (name !== undefined) return `\`${argument}\` ${name}=${value}`;
  return `${argument}=${OPTIONS.get(field)?.type.shape.kind === 'number' ? value : JSON.stringify(value)}`;
};
