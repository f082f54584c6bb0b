// Warns of what a result that is meant for publishing still shows.
import { count, counted, sample } from '../../messages/phrases.js';
import type { Log } from '../../messages/log.js';
import * as ref from '../../messages/ref.js';
import { say } from '../../messages/text.js';
import { covers, type Suppression } from '../secrecy.js';
import type { Model } from '../types.js';
import { floorOn, mostHidden } from './suppress.js';
import type { FigureTable, TableFigure } from './table.js';

/** Health agencies commonly hold back counts from 1 to some number up to this. */
const SMALL_COUNT = 15;

function warnOfSingleAreas({ figures, regionIds }: FigureTable, log: Log): void {
  if (figures.every(({ sources, role }) => sources.length === 0 || role === 'ssd')) return;
  const sizes = figures.find(({ role }) => role === 'size')?.byRegion;
  const singles = regionIds.filter((_, region) => sizes?.[region] === 1).map(String);
  if (singles.length === 0) return;
  log.warn(
    'single-area-regions',
    say`${counted(singles.length, 'region')} (${sample(singles)})
      ${singles.length === 1 ? 'is' : 'are each'} a single area, so the figures there are that area's own,
      despite ${ref.option('public')}. Add ${ref.option('minAreas', 2)} or more to rule that out.`,
  );
}

function warnOfSmallCounts({ name, sources, byRegion }: TableFigure, log: Log): void {
  if (!byRegion.every((value) => Number.isInteger(value) || Number.isNaN(value))) return;
  const { length } = byRegion.filter((value) => value >= 1 && value <= SMALL_COUNT);
  if (length === 0) return;
  log.warn(
    'small-counts',
    say`${ref.column(name)} is between 1 and ${SMALL_COUNT} in ${counted(length, 'region')}. If it counts
      people, blank it there with ${ref.setting('suppress', sources[0], SMALL_COUNT + 1)}, or raise the
      floor.`,
  );
}

function warnOfOtherColumns({ areaColumns = [], figures }: FigureTable, log: Log): void {
  const used = new Set(figures.flatMap(({ sources }) => sources));
  const others = areaColumns.filter(
    ({ name, values }) => !used.has(name) && values.some((cell) => typeof cell === 'number'),
  );
  if (others.length === 0) return;
  log.warn(
    'other-columns',
    say`The areas layer keeps other numbers of the input: ${sample(others.map(({ name }) => name))}. One
      that was made from a suppressed count, as a rate is, gives it away. ${ref.option('public')} leaves
      them all out.`,
  );
}

/** Only the whole map's total is allowed for, but a county's is often published too. */
function warnOfUnitTotals(
  { unitByArea, unitNames = [], regionByArea, figures }: FigureTable,
  rule: Suppression,
  log: Log,
): void {
  const blanks = figures.find(({ sources, role }) => role !== 'ssd' && covers(rule, sources))?.suppressed;
  if (!unitByArea || !blanks) return;
  const regionsByUnit = unitNames.map(() => new Set<number>());
  unitByArea.forEach((unit, area) => regionByArea[area] >= 0 && regionsByUnit[unit]?.add(regionByArea[area]));
  const told = unitNames.filter((_, unit) => {
    const regions = [...regionsByUnit[unit]];
    return regions.length > 1 && regions.filter((region) => blanks[region]).length === 1;
  });
  if (told.length === 0) return;
  log.warn(
    'unit-total',
    say`In ${counted(told.length, 'unit')} of ${ref.option('nest')} (${sample(told)}), just one of the
      regions is suppressed. If the unit's total of ${ref.column(rule.column)} is published anywhere, it
      gives that one away: raise the floor, or hold that total back.`,
  );
}

export function warnOfDisclosure(table: FigureTable, model: Model, log: Log): void {
  const { isPublic, suppressions } = model.secrecy;
  if (isPublic) {
    warnOfSingleAreas(table, log);
    for (const figure of table.figures) {
      // Whoever suppresses a column has chosen a threshold.
      const isDecided = suppressions.some((rule) => covers(rule, figure.sources));
      if (figure.kind === 'total' && figure.sources.length > 0 && !isDecided) warnOfSmallCounts(figure, log);
    }
  }
  for (const rule of suppressions) {
    warnOfUnitTotals(table, rule, log);
    const flag = ref.setting('suppress', rule.column, rule.below);
    if (!table.figures.some(({ sources }) => covers(rule, sources))) {
      log.warn(
        'idle-suppression',
        say`${flag} blanks nothing, as no figure is made from ${ref.column(rule.column)}. If one was made
          from it outside maxp, make it with ${ref.option('stat')} or ${ref.option('derive')} instead.`,
      );
    } else if (
      floorOn(rule, model) === mostHidden(rule) &&
      table.suppression?.some(({ column }) => column === rule.column)
    ) {
      log.warn(
        'idle-suppression',
        say`${flag} blanks only counts of ${count(mostHidden(rule))}, so a blank hides little. Raise the
          threshold, or the floor.`,
      );
    }
  }
  if (suppressions.length > 0) warnOfOtherColumns(table, log);
}
