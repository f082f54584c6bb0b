// Ranges of a column of numbers, such as periods of years, as `--by` takes them.
export const areNumbers = (values: string[]): boolean =>
  values.length > 2 && values.every((value) => /^\d+$/.test(value));

/** The values that begin a range, besides the first. */
export const startsIn = (choices: string[]): string[] =>
  choices.slice(1).map((choice) => choice.split('..')[0]);

/** `values` are in order. With no starts there are no ranges, and each value is a group. */
export function rangesOf(values: string[], starts: string[]): string[] {
  const cuts = [...values.keys()].filter((at) => at === 0 || starts.includes(values[at]));
  if (cuts.length < 2) return [];
  return cuts.map((at, nth) =>
    [...new Set([values[at], values[(cuts[nth + 1] ?? values.length) - 1]])].join('..'),
  );
}
