// The first floor has a meaning of its own, so the order of `min` and `max` counts. But an object lists names such as
// 2020 first, wherever they were written. A job that has such a name out of place carries the order beside it.

export const ORDERED_FIELDS = ['min', 'max', 'equal'] as const;
export type Order = Partial<Record<string, string[]>>;

/** The names of a `NAME=VALUE` field, as they were given. */
export function namesInOrder(values: object, given: string[] = []): string[] {
  const rank = (name: string) => (given.includes(name) ? given.indexOf(name) : given.length);
  return Object.keys(values).sort((a, b) => rank(a) - rank(b));
}

type OrderedField = (typeof ORDERED_FIELDS)[number];

export const entriesInOrder = (
  job: Record<OrderedField, Record<string, number>> & { order?: Order },
  field: OrderedField,
): [string, number][] => namesInOrder(job[field], job.order?.[field]).map((name) => [name, job[field][name]]);

/** The `order` field for these names as given, or undefined if objects keep that order by themselves. */
export function orderOf(given: Order): Order | undefined {
  const isLost = (names: string[] = []) =>
    Object.keys(Object.fromEntries(names.map((name) => [name, 0]))).some((name, at) => name !== names[at]);
  const lost = ORDERED_FIELDS.filter((field) => isLost(given[field]));
  return lost.length > 0 ? Object.fromEntries(lost.map((field) => [field, given[field]])) : undefined;
}
