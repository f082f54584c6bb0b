import type { Bench, Run } from './bench.js';
import { RunFailure, type Usage } from './process.js';

/** Cells by heading. A table's columns are the headings of its rows, in order of appearance. */
export type Row = Record<string, string>;

export interface Suite {
  name: string;
  /** What is measured and how; printed above the table. */
  about: string;
  seeds: number;
  rows(bench: Bench): Row[];
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export const medianOf = <Key extends string>(items: Record<Key, number>[], key: Key): number =>
  median(items.map((item) => item[key]));

export const number = (value: number): string => value.toLocaleString('en-US', { maximumFractionDigits: 1 });
export const seconds = (value: number): string => value.toFixed(value < 10 ? 2 : 1);
export const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
const peakOf = (runs: Usage[]): number => Math.max(...runs.map((run) => run.peakMb));

export const usageCells = (runs: Usage[]): Row => ({
  'Wall s': seconds(medianOf(runs, 'wall')),
  'CPU s': seconds(medianOf(runs, 'cpu')),
  'Peak MB': number(Math.round(peakOf(runs))),
});

export const runCells = (runs: Run[]): Row => ({
  p: number(medianOf(runs, 'p')),
  'Worst p': number(Math.min(...runs.map((run) => run.p))),
  'p / bound': (medianOf(runs, 'p') / runs[0].bound).toFixed(3),
  'SSD ratio': medianOf(runs, 'ratio').toFixed(3),
  ...usageCells(runs),
});

export type Goal = [text: string, met: boolean];

export function verdictCells(goals: Goal[]): Row {
  if (goals.length === 0) return { Target: '', Result: 'recorded' };
  const missed = goals.filter(([, met]) => !met).map(([text]) => text);
  return {
    Target: goals.map(([text]) => text).join(', '),
    Result: missed.length === 0 ? 'met' : `**missed** ${missed.join(', ')}`,
  };
}

export const leastP = (runs: Run[], p: number): Goal => [`p ≥ ${number(p)}`, medianOf(runs, 'p') >= p];

export const mostRatio = (runs: Run[], ratio: number): Goal => [
  `ratio ≤ ${Number(ratio.toFixed(4))}`,
  medianOf(runs, 'ratio') <= ratio,
];

export const within = (runs: Usage[], limit: number): Goal => [`${limit} s`, medianOf(runs, 'wall') <= limit];

export const underGigabytes = (runs: Usage[], limit: number): Goal => [
  `${limit} GB`,
  peakOf(runs) * 2 ** 20 < limit * 1e9,
];

/** A row that opens with `label`. If one of its runs fails it says so, and the benchmark goes on. */
export function row(bench: Bench, label: Row, cells: () => Row): Row {
  try {
    return { ...label, ...cells() };
  } catch (error) {
    if (!(error instanceof RunFailure)) throw error;
    bench.failures++;
    bench.log({ ...label, failure: error.message });
    return { ...label, Result: `**failed**: ${error.message}` };
  }
}

export function markdown(rows: Row[]): string {
  const isLast = (heading: string) => Number(heading === 'Result');
  const headings = [...new Set(rows.flatMap(Object.keys))].sort((a, b) => isLast(a) - isLast(b));
  const isFigure = (heading: string) => rows.every((cells) => /^[-\d.,%×]*$/.test(cells[heading] ?? ''));
  const line = (cells: string[]) =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|').replace(/\s+/g, ' ')).join(' | ')} |`;
  return [
    line(headings),
    line(headings.map((heading) => (isFigure(heading) ? '--:' : '---'))),
    ...rows.map((cells) => line(headings.map((heading) => cells[heading] ?? ''))),
  ].join('\n');
}
