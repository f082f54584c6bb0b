// The one place where figures are withheld. Writers show all that is left.
import type { Grouping } from '../../solver/statistics/grouping.js';
import { count } from '../../messages/phrases.js';
import { disclose } from '../disclosure/messages.js';
import { covers, mayTell } from '../secrecy.js';
import type { Model } from '../types.js';
import { suppressedRegions } from './suppress.js';
import type { FigureTable, Scores, TableFigure } from './table.js';

const UNTOLD_SSD: Omit<Scores, 'cutShare'> = {
  ssd: { within: NaN, total: NaN, ratio: NaN, between: NaN },
  intraAreaCorrelation: null,
  objective: NaN,
};

function blank(figure: TableFigure, flags: Uint8Array): TableFigure {
  if (!flags.includes(1)) return figure;
  return {
    ...figure,
    byRegion: figure.byRegion.map((value, region) => (flags[region] ? NaN : value)),
    suppressed: flags.map((flag, region) => flag | (figure.suppressed?.[region] ?? 0)),
  };
}

/** How many of each region's areas have a say in the figure. */
function voicesIn({ byArea, role }: TableFigure, model: Model, regions: Grouping): Int32Array {
  const voices = new Int32Array(regions.count);
  model.areas.forEach((row, area) => {
    const hasWeight = role !== 'attribute' || model.masses?.[area] !== 0;
    if (regions.groupByArea[area] >= 0 && hasWeight && !Number.isNaN(byArea?.[row]))
      voices[regions.groupByArea[area]]++;
  });
  return voices;
}

/** A mean or median of one value is that value. A region that is one area gets a warning instead. */
function withoutLoneValues(figures: TableFigure[], model: Model, regions: Grouping): TableFigure[] {
  const sizes = figures.find(({ role }) => role === 'size')?.byRegion ?? [];
  const flagsByName = new Map<string | undefined, Uint8Array>();
  for (const figure of figures.filter(({ kind }) => kind === 'mean' || kind === 'median')) {
    const voices = voicesIn(figure, model, regions);
    flagsByName.set(
      figure.name,
      Uint8Array.from(voices, (count, region) => Number(count === 1 && sizes[region] > 1)),
    );
  }
  return figures.map((figure) =>
    blank(figure, flagsByName.get(figure.of ?? figure.name) ?? new Uint8Array(0)),
  );
}

/** The whole map's SSD is one more equation. It is too many where it has one unknown, or is in the input's own units. */
function tellsTooMuch(attribute: TableFigure, model: Model, regions: Grouping): boolean {
  if (mayTell(model.secrecy, attribute.sources)) return false;
  const freedom = voicesIn(attribute, model, regions).reduce(
    (sum, voices) => sum + Math.max(0, voices - 1),
    0,
  );
  return freedom === 1 || (model.scaling === 'none' && attribute.suppressed !== undefined);
}

/** `table` must have its areas' values wherever the job keeps anything secret. */
export function withhold(table: FigureTable, model: Model, regions: Grouping): FigureTable {
  const { secrecy } = model;
  const notes: string[] = [];
  const suppression: FigureTable['suppression'] = [];
  let figures = secrecy.isPublic ? withoutLoneValues(table.figures, model, regions) : table.figures;
  if (figures.some(({ suppressed }) => suppressed))
    notes.push("A mean is blank where it would be one area's own value.");

  for (const rule of secrecy.suppressions) {
    const { column, below } = rule;
    const flags = suppressedRegions(rule, model, regions);
    if (!flags.includes(1) || !figures.some(({ sources }) => covers(rule, sources))) continue;
    figures = figures.map((figure) => (covers(rule, figure.sources) ? blank(figure, flags) : figure));
    suppression.push({ column, below });
    notes.push(
      `Figures made from ${column} are suppressed where a region has fewer than ${count(below)}. One more region may be, so that the total does not give the others away.`,
    );
  }

  const attributes = figures.filter(({ name }) => table.attributes.some(({ figure }) => figure === name));
  const hidesScores = attributes.some((attribute) => tellsTooMuch(attribute, model, regions));
  figures = figures.flatMap((figure) => {
    if (figure.role === 'shape' || mayTell(secrecy, figure.sources)) return figure;
    // An extreme is some area's own value. With its mean, a region's SSD tells the values of two areas.
    if (figure.kind === 'extreme') return [];
    const shown =
      figure.role === 'ssd' && attributes.length > 0
        ? blank(figure, new Uint8Array(regions.count).fill(1))
        : figure;
    return { ...shown, byArea: undefined };
  });
  return {
    ...table,
    figures,
    rules: table.rules.filter((rule) => figures.some(({ name }) => name === rule.figure)),
    attributes: table.attributes.map((attribute) =>
      hidesScores ? { ...attribute, varianceKept: undefined } : attribute,
    ),
    scores: hidesScores ? { ...table.scores, ...UNTOLD_SSD } : table.scores,
    areaColumns: table.areaColumns?.filter(({ name }) => mayTell(secrecy, [name])),
    faults: table.faults?.map((fault) => ({ ...fault, text: disclose(fault.text, secrecy) })),
    regionsOnly: secrecy.isPublic,
    suppression,
    notes,
  };
}
