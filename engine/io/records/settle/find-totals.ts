// A value whose rows equal the sum of other values' rows is a total, in any language.
import { InputError } from '../../../messages/errors.js';
import type { Log } from '../../../messages/log.js';
import { count } from '../../../messages/phrases.js';
import * as ref from '../../../messages/ref.js';
import { say, type Text } from '../../../messages/text.js';
import { type Band, bandName, finestCover, holds, overlap } from '../ages/bands.js';
import { choosesRows, isKept } from '../rules.js';
import type { Axis, Sheet } from '../types.js';
import { isTotalWord } from '../words.js';
import { type Comparison, isExact, isNear, type Margins, ROUNDING } from './margins.js';

/** The search for the parts of a subtotal gives up after this many steps. */
const MOST_STEPS = 20_000;
/** With fewer different sums than this, only the plainest arithmetic is believed. */
const VARIED = 3;

/** Each label that is left out, with the labels whose rows stand for it. */
export type Verdict = Map<number, number[]>;

interface Trial {
  sheet: Sheet;
  axis: Axis;
  margins: Margins;
  log: Log;
}

const compareAll = ({ sheet, margins }: Trial, label: number, parts: number[], times = 1): Comparison[] =>
  sheet.measures.map((_, measure) => margins.compare(label, parts, measure, times));

const placeOf = ({ sheet, axis }: Trial, label: number): Text =>
  say`In ${axis.heading} of ${ref.file(sheet.file)}, the value of row ${count(axis.firstRows[label])}`;

/** Two or more of `leaves` that add up to `label` everywhere. */
function partsOf(label: number, leaves: number[], { sheet, margins }: Trial): number[] | undefined {
  for (const measure of sheet.measures.keys()) {
    const [whole, ...sizes] = margins.sizesOf([label, ...leaves], measure, label);
    const order = [...sizes.keys()].filter((at) => sizes[at] > 0).sort((a, b) => sizes[b] - sizes[a]);
    let steps = 0;
    const search = (from: number, lacking: number, rest: number, chosen: number[]): number[] | undefined => {
      if (Math.abs(lacking) <= 1e-9 * whole) {
        const found = margins.compare(label, chosen, measure);
        const isSure = found.variety >= VARIED || chosen.length === order.length;
        return chosen.length > 1 && isExact(found) && isSure ? chosen : undefined;
      }
      if (lacking < 0 || lacking > rest + 1e-9 * whole || ++steps > MOST_STEPS) return undefined;
      const size = sizes[order[from]];
      return (
        search(from + 1, lacking - size, rest - size, [...chosen, leaves[order[from]]]) ??
        search(from + 1, lacking, rest - size, chosen)
      );
    };
    const parts = search(
      0,
      whole,
      order.reduce((sum, at) => sum + sizes[at], 0),
      [],
    );
    if (parts) return parts;
  }
  return undefined;
}

/** Bands that finer ones make up, such as 15-64 or 00+. */
function subtotalBands(labels: number[], trial: Trial): Verdict {
  const bandOf = (label: number) => trial.axis.ages?.[label] as Band;
  const bands = labels.map(bandOf);
  const cover = finestCover(bands).map(bandName);
  const isLeaf = (band: Band) => bands.every((other) => !holds(band, other) || holds(other, band));
  const base = labels.filter((label) =>
    cover.length > 1 ? cover.includes(bandName(bandOf(label))) : isLeaf(bandOf(label)),
  );
  const verdict: Verdict = new Map();
  for (const label of labels.filter((each) => !base.includes(each))) {
    const [inner, touching] = [holds, overlap].map((test) =>
      base.filter((part) => test(bandOf(label), bandOf(part))),
    );
    const [floors, ceilings] = [inner, touching].map((parts) => compareAll(trial, label, parts));
    const fits = ({ whole, above }: Comparison, at: number) => floors[at].below + above <= ROUNDING * whole;
    // "0" beside "0-4" may be part of it, or the latter may mean 1-4.
    if (ceilings.some(fits) && (inner.length > 0 || bandOf(label).from > 0)) verdict.set(label, touching);
    else if (ceilings.some(({ whole }) => whole > 0))
      throw new InputError(
        'age-bands',
        say`${placeOf(trial, label)} is an age band that overlaps others and is not their sum, so the same
          people may count twice. Take out the subtotals.`,
      );
  }
  return verdict;
}

/** The largest label, or one that is called a total, where it is not exactly the sum of all the others. */
function judge(label: number, leaves: number[], isTotal: boolean, trial: Trial): 'whole' | 'parts' | 'value' {
  const { axis, sheet, log } = trial;
  const found = compareAll(trial, label, leaves);
  const isFree = axis.stratum === undefined && axis.rules.length === 0;
  const isNamed = isTotal || axis.ages?.[label] === 'total' || isTotalWord(axis.labels[label], axis.name);
  // A file that gives subtotals at each level has the grand total once for each.
  const isMultiple = (times: number) =>
    compareAll(trial, label, leaves, times).some((own) => isExact(own) && (isNamed || own.variety >= VARIED));
  if (leaves.length > 1 && [2, 3, 4].some(isMultiple)) return 'parts';
  const { name } = sheet.measures[0];
  const excluding = say`If it is a total, leave it out with ${ref.option('exclude', 'COL=VALUE')}.`;
  if (!isNamed) {
    const isClose = (own: Comparison) =>
      isNear(own) && own.above + own.below < (own.parts - own.largest) / 20;
    if (found.some(isClose) && isKept(axis.rules, axis.labels[label]))
      log.doubt('possible-total', name, {
        finding: say`${placeOf(trial, label)} has nearly the sum of the others.`,
        remedy: excluding,
        reading: 'add it to them',
      });
    return 'value';
  }
  if (isFree && found.some(({ hasGaps }) => hasGaps)) return 'whole';
  if (found.some(isNear) || found.every(({ whole }) => whole === 0) || isMultiple(1 / leaves.length))
    return 'parts';
  if (found.every(({ whole, largest }) => whole < largest / 2) && !axis.ages) return 'value';
  const holdsAll = found.some(
    (own) => own.whole > 0 && !own.isOutdone && (isTotal || own.below <= ROUNDING * own.whole),
  );
  if (holdsAll && isFree) return 'whole';
  if (!axis.rules.some(choosesRows))
    log.doubt('total-differs', name, {
      finding: say`${placeOf(trial, label)} is a total, but the other values do not add up to it.`,
      remedy: say`Check whether rows are missing or overlap, and choose among them with ${ref.option('keep')}.`,
      reading: 'leave the total out and add the others',
    });
  return 'parts';
}

export function findTotals(labels: number[], trial: Trial): Verdict {
  const { axis, margins, sheet } = trial;
  const sizes = sheet.measures.map((_, measure) => margins.sizesOf(labels, measure));
  const sizeOf = (label: number) => sizes.reduce((sum, own) => sum + own[labels.indexOf(label)], 0);
  const [largest, ...smaller] = labels.toSorted((a, b) => sizeOf(b) - sizeOf(a));
  // Ages are apart by their labels, unless a number such as 0 or 99 is the code for them all.
  const isCode =
    compareAll(trial, largest, smaller).some((own) => isExact(own) && own.variety >= VARIED) &&
    smaller.length > 1;
  const isBand = (label: number) =>
    typeof axis.ages?.[label] === 'object' && !(label === largest && (isCode || axis.isNumbered));
  const verdict = subtotalBands(labels.filter(isBand), trial);
  const isNamed = (label: number) =>
    axis.ages?.[label] === 'total' || isTotalWord(axis.labels[label], axis.name);
  const rank = new Map(labels.map((label) => [label, isNamed(label) ? Infinity : sizeOf(label)]));
  const open = labels.filter((label) => !isBand(label)).sort((a, b) => rank.get(a)! - rank.get(b)! || 0);
  const leaves = labels.filter((label) => isBand(label) && !verdict.has(label));
  for (const label of open) {
    const parts = partsOf(label, leaves, trial);
    const isTop = label === open.at(-1) || isNamed(label);
    const isWhole = parts && compareAll(trial, label, leaves).some((own) => isExact(own) && !own.hasGaps);
    // The largest is the grand total only if it is called one, or the rest are other divisions of it.
    const isGrand =
      parts && [1, 2, 3, 4].some((times) => compareAll(trial, label, leaves, 1 / times).some(isExact));
    const asks = isTop && leaves.length > 0 && !isWhole && (!parts || isGrand || isNamed(label));
    const use = asks ? judge(label, leaves, Boolean(parts), trial) : parts ? 'parts' : 'value';
    if (use === 'whole')
      return new Map(labels.filter((each) => each !== label).map((each) => [each, [label]]));
    if (use === 'parts') verdict.set(label, isTop ? [...leaves] : (parts ?? []));
    else leaves.push(label);
  }
  return verdict;
}
