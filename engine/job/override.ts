// Lays settings over a job, as flags do over a job file and a sweep does over both.
import { nameKey } from '../io/table.js';
import { isRecord } from './job.js';
import { namesInOrder, type Order, orderOf } from './order.js';

type Fields = Record<string, unknown>;

/** Columns are found in any letter case, and `mean(a, b)` is `mean(a,b)`. */
export const likenessOf = (name: string): string => nameKey(name).replace(/ ?([(),:]) ?/g, '$1');

/** A setting replaces that of the same name, else those spelt alike, and takes its place in the order. */
function mergeEntries(earlier: [string, unknown][], later: [string, unknown][]): [string, unknown][] {
  const replacementOf = ([name]: [string, unknown]) =>
    later.find(([other]) => other === name) ??
    later.find(
      ([other]) => likenessOf(other) === likenessOf(name) && !earlier.some(([own]) => own === other),
    );
  return [...new Set([...earlier.map((entry) => replacementOf(entry) ?? entry), ...later])];
}

function entriesOf(fields: Fields, field: string): [string, unknown][] {
  const values = isRecord(fields[field]) ? fields[field] : {};
  return namesInOrder(values, (fields.order as Order | undefined)?.[field]).map((name) => [
    name,
    values[name],
  ]);
}

/** A setting replaces its field, but one of `NAME=VALUE` pairs only those names. The result is yet to be checked. */
export function override(base: Fields, settings: Fields): Fields {
  const fields = { ...base, ...settings };
  const order = { ...(base.order as Order | undefined) };
  for (const [field, value] of Object.entries(settings)) {
    if (field === 'order' || !isRecord(value)) continue;
    const entries = mergeEntries(entriesOf(base, field), entriesOf(settings, field));
    fields[field] = Object.fromEntries(entries);
    order[field] = entries.map(([name]) => name);
  }
  // These are two names for one weight, and `compactness` would mask the other.
  const { criterion, compactness } = settings;
  if (compactness === undefined && isRecord(criterion) && 'compactness' in criterion)
    delete fields.compactness;
  if (
    compactness !== undefined &&
    isRecord(fields.criterion) &&
    !(isRecord(criterion) && 'compactness' in criterion)
  ) {
    const { compactness: replaced, ...others } = fields.criterion;
    fields.criterion = others;
  }
  fields.order = orderOf(order);
  if (!fields.order) delete fields.order;
  return fields;
}
