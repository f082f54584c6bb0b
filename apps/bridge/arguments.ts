// A job's fields as Python and R spell them.
import {
  describeOptions,
  InputError,
  isRecord,
  nearestName,
  type OptionDescription,
  parseJobFile,
  ref,
  say,
} from '../../engine/index.js';
import { snakeCase } from './spelling.js';

/** The result is an object, which has its own way to be saved, and nothing goes to the cloud. */
const ONLY_FOR_THE_COMMAND = ['out', 'json', 'updates'];

export const bindingOptions = (): OptionDescription[] =>
  describeOptions().filter(({ field }) => !ONLY_FOR_THE_COMMAND.includes(field));

const OPTION_BY_NAME = new Map(bindingOptions().map((option) => [snakeCase(option.field), option]));

function fieldValue({ field, shape }: OptionDescription, value: unknown): unknown {
  if (shape.kind === 'pairs' && !isRecord(value)) {
    const example = ref.setting(field, shape.names?.[0] ?? 'name', shape.of.kind === 'number' ? 1 : 'a+b');
    throw new InputError('bad-job', say`Each value of ${ref.option(field)} needs a name, as in ${example}.`);
  }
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
  const fields = Object.entries(given).map(([name, value]) => {
    const option = OPTION_BY_NAME.get(name);
    if (option) return [option.field, fieldValue(option, value)];
    const names = [...OPTION_BY_NAME.keys()];
    const meant = nearestName(snakeCase(name), names);
    const hint = meant ? `Did you mean "${meant}"?` : `The options are ${names.join(', ')}.`;
    throw new InputError('unknown-option', say`There is no option ${ref.column(name)}. ${hint}`);
  });
  return parseJobFile({ ...Object.fromEntries(fields), map }, (field) => `"${snakeCase(field)}"`);
}

/** `{ min: { people: [5, 10] } }` as the command's `min:people=5,10`, which may also be given. */
export function varyText(vary: unknown): string {
  const asField = (name: string) => OPTION_BY_NAME.get(name)?.field ?? name;
  if (typeof vary === 'string') return vary.replace(/^\w+(?=[:=])/, asField);
  const names: string[] = [];
  let values = vary;
  while (isRecord(values) && Object.keys(values).length === 1) {
    const [[name, inner]] = Object.entries(values);
    names.push(names.length === 0 ? asField(name) : name);
    values = inner;
  }
  if (names.length > 0 && !isRecord(values)) return `${names.join(':')}=${[values].flat().join()}`;
  throw new InputError(
    'usage',
    say`A sweep varies one option. Give its name and its values, as in ${ref.option('vary', 'seed=1,2,3')}.`,
  );
}
