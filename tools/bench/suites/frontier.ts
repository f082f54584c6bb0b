// The best results known, and how far the search has come since release 1.
import type { Bench, Run } from '../bench.js';
import { peerProblem, type Problem } from '../problems.js';
import { readFrontier } from '../shared.js';
import {
  type Goal,
  leastP,
  medianOf,
  mostRatio,
  number,
  type Row,
  row,
  runCells,
  seconds,
  type Suite,
  verdictCells,
} from '../table.js';

export const describeRuns = (runs: Run[]): string =>
  `${number(medianOf(runs, 'p'))} at ${medianOf(runs, 'ratio').toFixed(3)}`;

/** Our runs and those of `--baseline`, in turn, so that a machine that slows down for a minute slows both. */
export function sideBySide(bench: Bench, problem: Problem, flags: string[]): { runs: Run[]; before?: Run[] } {
  const { baseline: command } = bench.options;
  const before =
    command &&
    bench.seeds.map((seed) => {
      bench.run(problem, seed, flags);
      return bench.run({ ...problem, command }, seed, flags);
    });
  return { runs: bench.runSeeds(problem, flags), before: before || undefined };
}

function timedAgainst(runs: Run[], before: Run[] | undefined, most: number, goals: Goal[]): Row {
  if (!before) return { ...runCells(runs), ...verdictCells(goals) };
  const [wall, cpu] = (['wall', 'cpu'] as const).map((key) => medianOf(runs, key) / medianOf(before, key));
  return {
    Baseline: `${describeRuns(before)}, ${seconds(medianOf(before, 'wall'))} s`,
    ...runCells(runs),
    'Of its wall': `${wall.toFixed(2)}×`,
    'Of its CPU': `${cpu.toFixed(2)}×`,
    ...verdictCells([...goals, [`${most}× the time`, wall <= most]]),
  };
}

export const frontier: Suite = {
  name: 'frontier',
  about: 'The rows of frontier.json. With `--baseline`, each is timed against that build.',
  seeds: 5,
  rows: (bench) =>
    bench.pick(readFrontier()).flatMap((spec) =>
      spec.targets.map(({ flags, p, ratio, bound }) =>
        row(bench, { Case: spec.case, Flags: flags.join(' ') }, () => {
          const { runs, before } = sideBySide(bench, peerProblem(bench, spec), flags);
          const goals = [leastP(runs, p), mostRatio(runs, ratio)];
          if (bound) goals.push([`bound ≤ ${bound}`, medianOf(runs, 'bound') <= bound]);
          return timedAgainst(runs, before, flags.includes('thorough') ? 4 : 1.5, goals);
        }),
      ),
    ),
};

export const NEEDS_BASELINE: Row[] = [{ Result: 'skipped: name the other build with `--baseline`' }];

export const noWorse: Suite = {
  name: 'no-worse',
  about:
    'Default effort against `--baseline`. Where we find more regions, the ratio is that of a run capped at its p.',
  seeds: 5,
  rows: (bench) =>
    !bench.options.baseline
      ? NEEDS_BASELINE
      : bench.pick(bench.cases).map((spec) =>
          row(bench, { Case: spec.case }, () => {
            const problem = peerProblem(bench, spec);
            const { runs, before = [] } = sideBySide(bench, problem, []);
            const atItsP = before.map(({ p, seed }, at) =>
              runs[at].p > p ? bench.run(problem, seed, ['--max-regions', String(p)]) : runs[at],
            );
            const goals = [leastP(runs, medianOf(before, 'p')), mostRatio(atItsP, medianOf(before, 'ratio'))];
            return { 'At its p': describeRuns(atItsP), ...timedAgainst(runs, before, 1.5, goals) };
          }),
        ),
};

export const stillQuick: Suite = {
  name: 'still-quick',
  about: '`--effort quick` against `--baseline`. The suite `quick` compares it with pygeoda.',
  seeds: 5,
  rows: (bench) =>
    !bench.options.baseline
      ? NEEDS_BASELINE
      : bench.pick(bench.cases.filter(({ map }) => map === 'us_counties')).map((spec) =>
          row(bench, { Case: spec.case }, () => {
            const { runs, before } = sideBySide(bench, peerProblem(bench, spec), ['--effort', 'quick']);
            return timedAgainst(runs, before, 1, []);
          }),
        ),
};

export const fanOut: Suite = {
  name: 'fan-out',
  about:
    '`--draws 100` against `--draws 2`, at default effort. In the cloud each draw is a Lambda, and they run at once.',
  seeds: 1,
  rows: (bench) =>
    bench
      .pick(readFrontier().map((spec) => ({ ...spec, onRequest: spec.case !== 'la_county_15k' })))
      .map((spec) =>
        row(bench, { Case: spec.case }, () => {
          const [few, many] = ['2', '100'].map((draws) =>
            bench.runSeeds(peerProblem(bench, spec), ['--draws', draws]),
          );
          const [p, ratio] = (['p', 'ratio'] as const).map((key) => medianOf(many, key) / medianOf(few, key));
          return {
            'Two draws': describeRuns(few),
            ...runCells(many),
            ...verdictCells([
              ['1% more regions, or as many at a ratio 8% lower', p >= 1.01 || (p >= 1 && ratio <= 0.92)],
            ]),
          };
        }),
      ),
};

const BOUNDS = [
  { case: 'atlanta_20k', effort: 'normal', most: 257 },
  { case: 'la_county_15k', effort: 'normal', most: 663 },
  { case: 'us_counties_500k', effort: 'normal', most: 372 },
  { case: 'us_tracts_20k', effort: 'thorough', most: 15_180 },
];

export const bounds: Suite = {
  name: 'bounds',
  about: 'The proved bound on the number of regions.',
  seeds: 1,
  rows: (bench) =>
    bench.pick(BOUNDS).map(({ case: name, effort, most }) =>
      row(bench, { Case: name, Effort: effort }, () => {
        const spec = readFrontier().find((item) => item.case === name) ?? bench.caseNamed(name);
        const runs = bench.runSeeds(
          peerProblem(bench, spec),
          effort === 'normal' ? [] : ['--effort', effort],
        );
        const bound = medianOf(runs, 'bound');
        return {
          Bound: number(bound),
          ...runCells(runs),
          ...verdictCells([[`bound ≤ ${number(most)}`, bound <= most]]),
        };
      }),
    ),
};
