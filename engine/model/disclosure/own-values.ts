// The figures that would tell an area's own value, though they are a region's or the whole map's.
import type { Grouping } from '../../solver/statistics/grouping.js';
import type { Scores, TableFigure } from '../figures/table.js';
import type { Model } from '../types.js';
import { withoutNoise } from './rounding.js';

const UNTOLD_SSD: Omit<Scores, 'cutShare'> = {
  ssd: { within: NaN, total: NaN, ratio: NaN, between: NaN },
  intraAreaCorrelation: null,
  objective: NaN,
};

/** How many of each region's areas have a say in the figure. `regions` run over the solved areas. */
function voicesIn({ byArea, role }: TableFigure, model: Model, regions: Grouping): Int32Array {
  const voices = new Int32Array(regions.count);
  model.areas.forEach((row, area) => {
    const hasWeight = role !== 'attribute' || model.masses?.[area] !== 0;
    if (regions.groupByArea[area] >= 0 && hasWeight && !Number.isNaN(byArea?.[row]))
      voices[regions.groupByArea[area]]++;
  });
  return voices;
}

/** Flags the regions of several areas whose mean or median is made from one value. */
export function loneValues(
  figure: TableFigure,
  sizes: Float64Array,
  model: Model,
  regions: Grouping,
): Uint8Array | undefined {
  if (figure.kind !== 'mean' && figure.kind !== 'median') return undefined;
  return Uint8Array.from(voicesIn(figure, model, regions), (count, region) =>
    Number(count === 1 && sizes[region] > 1),
  );
}

/** The whole map's SSD is one more equation. It is too many where it has one unknown, or is in the input's own units. */
export function ssdTells(attribute: TableFigure, model: Model, regions: Grouping): boolean {
  const freedom = voicesIn(attribute, model, regions).reduce(
    (sum, voices) => sum + Math.max(0, voices - 1),
    0,
  );
  return freedom === 1 || (model.scaling === 'none' && attribute.suppressed !== undefined);
}

/** The scores of a partition with confidential attributes. */
export function shownScores(scores: Scores, isTelling: boolean): Scores {
  if (isTelling) return { ...scores, ...UNTOLD_SSD };
  const { ssd, intraAreaCorrelation, objective } = scores;
  const [within, total, ratio, between] = [ssd.within, ssd.total, ssd.ratio, ssd.between].map(withoutNoise);
  return {
    ...scores,
    ssd: { within, total, ratio, between },
    intraAreaCorrelation: intraAreaCorrelation && withoutNoise(intraAreaCorrelation),
    objective: withoutNoise(objective),
  };
}
