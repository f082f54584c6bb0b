// Each tabu parameter's main effect on the improvement in accuracy. The paper reads it off a fitted polynomial.
// The parameters are drawn independently, so the plain mean within a band of one of them needs no model.
import { THUMB_RANGES } from './published.js';
import { mean, type Run } from './runs.js';

const BANDS = 20;

export interface Parameter {
  title: string;
  unit: string;
  /** The top of the range that it is drawn from, in that unit. */
  most: number;
  valueIn(run: Run): number;
  thumbRange?: number[];
}

const relative = (name: keyof typeof THUMB_RANGES, title: string): Parameter => ({
  title,
  unit: '× areas',
  most: 2,
  valueIn: (run) => run[name] / run.scenario.areas,
  thumbRange: THUMB_RANGES[name],
});

export const PARAMETERS: Parameter[] = [
  relative('tabuLength', 'Tabu list length'),
  relative('maxImproving', 'Most improving moves'),
  relative('maxNonImproving', 'Most non-improving moves in a row'),
  {
    title: 'Marginal improvement threshold',
    unit: '%',
    most: 0.1,
    valueIn: (run) => 100 * run.minImprovement,
  },
];

/** The mean improvement in each of the equal bands of a parameter's range that has any runs. */
export function effectOf(parameter: Parameter, runs: Run[]): { value: number; improvement: number }[] {
  const bands = Array.from({ length: BANDS }, (): number[] => []);
  const width = parameter.most / BANDS;
  for (const run of runs) {
    bands[Math.min(BANDS - 1, Math.floor(parameter.valueIn(run) / width))].push(run.improvement);
  }
  return bands.flatMap((band, at) =>
    band.length > 0 ? { value: (at + 0.5) * width, improvement: mean(band) } : [],
  );
}
