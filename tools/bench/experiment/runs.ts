import { accuracyImprovement } from './accuracy.js';
import type { Scenario } from './scenarios.js';
import type { Result, TabuRun } from './trials.js';

/** One tabu search, with what is known of its scenario and its start. */
export interface Run extends TabuRun {
  scenario: Scenario;
  p: number;
  base: number;
  improvement: number;
}

export function runsOf(results: Result[], kind: 'runs' | 'thumbRuns'): Run[] {
  return results.flatMap(({ scenario, p, accuracy: base, [kind]: runs }) =>
    runs.map((run) => ({ ...run, scenario, p, base, improvement: accuracyImprovement(base, run.accuracy) })),
  );
}

export const mean = (values: number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

export function median(values: number[]): number {
  const sorted = Float64Array.from(values).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
