// The results as Markdown tables, with the paper's figures in brackets.
import { effectOf, PARAMETERS } from './effects.js';
import { STOP_SHARES, TABLE_1, THUMB_ACCURACY, THUMB_RANGES } from './published.js';
import { mean, median, type Run, runsOf } from './runs.js';
import { LEVELS, plantedP, type Scenario } from './scenarios.js';
import type { Part, Result } from './trials.js';

type Row = (string | number)[];

const STOP_LABELS = {
  nonImproving: 'non-improving moves',
  improving: 'improving moves',
  marginal: 'marginal improvement',
};

const rate = (value: number): string => (Number.isNaN(value) ? '' : value.toFixed(3));
const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
const least = (values: number[]): number => values.reduce((a, b) => Math.min(a, b));
const most = (values: number[]): number => values.reduce((a, b) => Math.max(a, b));
const accuracies = (items: { accuracy: number }[]): number[] => items.map(({ accuracy }) => accuracy);

function table(title: string, header: string[], rows: Row[]): string {
  const cells = [header, ...rows].map((row) => row.map(String));
  const widths = header.map((_, column) => most(cells.map((row) => row[column].length)));
  const rule = widths.map((width) => '-'.repeat(width));
  const lines = [cells[0], rule, ...cells.slice(1)].map(
    (row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`,
  );
  return `## ${title}\n\n${lines.join('\n')}`;
}

const beside = (values: number[], measures: (typeof mean)[], published: number[]): string[] =>
  measures.map((measure, at) => `${rate(measure(values))} (${rate(published[at])})`);

const subsetsOf = (runs: Run[]) =>
  TABLE_1.map((row) => ({ ...row, ours: runs.filter((run) => row.includes(run.scenario)) })).filter(
    ({ ours }) => ours.length > 0,
  );

function accuracyTable(title: string, runs: Run[]): string {
  const rows = subsetsOf(runs).map(({ label, ours, base, final }) => {
    const bases = ours.map((run) => run.base);
    const shortfall = mean(ours.map(({ scenario, p }) => plantedP(scenario) - p));
    const rates = [
      ...beside(bases, [mean, median], base),
      ...beside(accuracies(ours), [mean, median], final),
    ];
    return [label, ...rates, shortfall.toFixed(2), ours.length];
  });
  const header = [
    'scenarios',
    'base mean',
    'base median',
    'final mean',
    'final median',
    'p short by',
    'runs',
  ];
  return table(title, header, rows);
}

function improvementTable(runs: Run[]): string {
  const rows = subsetsOf(runs).map(({ label, ours, improvement }) => {
    const gains = ours.map((run) => run.improvement);
    return [label, ...beside(gains, [least, mean, median, most], [...improvement, 1])];
  });
  return table('Table 1: improvement over the base', ['scenarios', 'least', 'mean', 'median', 'most'], rows);
}

function byShortfall(results: Result[]): string {
  const shortfallOf = ({ scenario, p }: Result): number => plantedP(scenario) - p;
  const rows = LEVELS.areas.flatMap((areas) =>
    LEVELS.lattice.flatMap((lattice) => {
      const onMap = results.filter(
        ({ scenario }) => scenario.areas === areas && scenario.lattice === lattice,
      );
      return [...new Set(onMap.map(shortfallOf))]
        .sort((a, b) => a - b)
        .map((shortfall) => {
          const alike = onMap.filter((result) => shortfallOf(result) === shortfall);
          const [{ p, scenario }] = alike;
          const ceiling = Math.min(1, p / plantedP(scenario));
          const final = mean(accuracies(runsOf(alike, 'runs')));
          return [`${areas} ${lattice}`, plantedP(scenario), p, alike.length, rate(ceiling), rate(final)];
        });
    }),
  );
  const header = ['map', 'planted p', 'p reached', 'scenarios', 'highest possible', 'final mean'];
  return table('Regions that the best start reached, and accuracy', header, rows);
}

function stops(runs: Run[]): string {
  const rows = (Object.keys(STOP_SHARES) as (keyof typeof STOP_SHARES)[]).map((reason) => [
    STOP_LABELS[reason],
    `${percent(mean(runs.map(({ stop }) => Number(stop === reason))))} (${percent(STOP_SHARES[reason])})`,
  ]);
  return table('The rule that ended the search', ['rule', 'share of runs'], rows);
}

function effects(runs: Run[]): string {
  const rows = PARAMETERS.map((parameter) => {
    const bands = effectOf(parameter, runs).sort((a, b) => a.improvement - b.improvement);
    const [low, high] = parameter.thumbRange ?? [];
    const within = runs.filter((run) => parameter.valueIn(run) >= low && parameter.valueIn(run) <= high);
    return [
      parameter.title,
      ...[bands[0], bands[bands.length - 1]].map(
        ({ value, improvement }) =>
          `${rate(improvement)} at ${Number(value.toPrecision(3))} ${parameter.unit}`,
      ),
      rate(mean(within.map(({ improvement }) => improvement))),
    ];
  });
  return table(
    'Mean improvement by parameter',
    ['parameter', 'worst band', 'best band', 'rule of thumb'],
    rows,
  );
}

function rulesOfThumb(results: Result[]): string {
  const multivariate = results.filter(({ scenario }) => scenario.attributes > 1);
  const wide = runsOf(multivariate, 'runs');
  const isWithin = (run: Run): boolean =>
    (Object.keys(THUMB_RANGES) as (keyof typeof THUMB_RANGES)[]).every((name) => {
      const share = run[name] / run.scenario.areas;
      return share >= THUMB_RANGES[name][0] && share <= THUMB_RANGES[name][1];
    });
  const groups: [string, Run[], number[]?][] = [
    ['all', wide],
    ['those that fell within the rules', wide.filter(isWithin), THUMB_ACCURACY],
    ['further ones, drawn within the rules', runsOf(multivariate, 'thumbRuns')],
  ];
  const rows = groups
    .filter(([, runs]) => runs.length > 0)
    .map(([label, runs, published]) => [
      label,
      ...(published
        ? beside(accuracies(runs), [mean, median], published)
        : [mean, median].map((measure) => rate(measure(accuracies(runs))))),
      runs.length,
    ]);
  return table(
    'Rules of thumb, with 3 or 9 attributes',
    ['draws', 'final mean', 'final median', 'runs'],
    rows,
  );
}

function fast(title: string, results: Result[]): string {
  const rowOf = (label: string, includes: (scenario: Scenario) => boolean): Row[] => {
    const ours = results.filter(({ scenario }) => includes(scenario));
    if (ours.length === 0) return [];
    const rates = [mean, median, least].map((measure) => rate(measure(accuracies(ours))));
    const counts = [ours.map(({ p }) => p), ours.map(({ scenario }) => plantedP(scenario))];
    return [[label, ...rates, ...counts.map((values) => mean(values).toFixed(2)), ours.length]];
  };
  const header = ['scenarios', 'mean', 'median', 'least', 'mean p', 'planted', 'runs'];
  return table(
    title,
    header,
    TABLE_1.flatMap(({ label, includes }) => rowOf(label, includes)),
  );
}

function paper(results: Result[]): string[] {
  const runs = runsOf(results, 'runs');
  return [
    accuracyTable('Table 1: accuracy of --method paper', runs),
    improvementTable(runs),
    byShortfall(results),
    stops(runs),
    effects(runs),
    rulesOfThumb(results),
  ];
}

const TABLES_BY_PART: Record<Part, (results: Result[]) => string[]> = {
  paper,
  'paper-breadth-first': (results) => [
    accuracyTable('Accuracy from breadth-first starts', runsOf(results, 'runs')),
  ],
  fast: (results) => [fast('Accuracy of --method fast', results)],
  'fast-given-p': (results) => [
    fast('Accuracy of --method fast, given the planted p as --max-regions', results),
  ],
};

export function summarize(results: Result[]): string {
  return [...new Set(results.map(({ part }) => part))]
    .flatMap((part) => TABLES_BY_PART[part](results.filter((result) => result.part === part)))
    .join('\n\n');
}
