// Warns where a result that is meant for publishing may not be what was meant.
import type { Log } from '../../messages/log.js';
import { count, counted, sample } from '../../messages/phrases.js';
import * as ref from '../../messages/ref.js';
import { say } from '../../messages/text.js';
import type { FigureTable, TableFigure } from '../figures/table.js';
import type { Model } from '../types.js';
import { USUAL_THRESHOLD } from './counts.js';
import { limitsOnSum } from './policy.js';
import { mayTell } from './secrecy.js';

function warnOfSingleAreas({ figures, regionIds, suppressed }: FigureTable, log: Log): void {
  const sizes = figures.find(({ role }) => role === 'size')?.byRegion;
  const singles = regionIds.filter((_, region) => sizes?.[region] === 1 && suppressed?.[region]).map(String);
  if (singles.length === 0) return;
  log.warn(
    'single-area-regions',
    say`${counted(singles.length, 'region')} (${sample(singles)})
      ${singles.length === 1 ? 'is' : 'are each'} a single area, so ${ref.option('public')} shows no figures
      there. ${ref.option('minAreas', 2)} rules such regions out.`,
  );
}

function warnOfSmallCounts({ name, sources, byRegion }: TableFigure, log: Log): void {
  if (!byRegion.every((value) => Number.isInteger(value) || Number.isNaN(value))) return;
  const { length } = byRegion.filter((value) => value >= 1 && value < USUAL_THRESHOLD);
  if (length === 0) return;
  log.warn(
    'small-counts',
    say`${ref.column(name)} is between 1 and ${USUAL_THRESHOLD - 1} in ${counted(length, 'region')}. If it
      counts people, blank it there with ${ref.setting('suppress', sources[0], USUAL_THRESHOLD)}, or raise
      the floor.`,
  );
}

export function warnOfDisclosure(table: FigureTable, { secrecy, limits }: Model, log: Log): void {
  const sources = table.figures.flatMap((figure) => figure.sources);
  const counts = secrecy.suppressions.flatMap((family) => family.counts);
  if (secrecy.isPublic) {
    warnOfSingleAreas(table, log);
    for (const figure of table.figures) {
      const isDecided =
        mayTell(secrecy, figure.sources) ||
        counts.some(({ kin }) => figure.sources.some((source) => kin.includes(source)));
      if (figure.kind === 'total' && !isDecided) warnOfSmallCounts(figure, log);
    }
  }
  for (const family of secrecy.suppressions) {
    const [{ column, threshold }] = family.counts;
    const option = ref.setting('suppress', column, threshold);
    const most = Math.ceil(threshold) - 1;
    if (!family.counts.some(({ kin }) => kin.some((member) => sources.includes(member)))) {
      log.warn(
        'idle-suppression',
        say`${option}: no figure is made from ${ref.column(column)}. If one was made from it outside maxp, make it with ${ref.option('stat')} or ${ref.option('derive')} instead.`,
      );
    } else if (
      Math.max(0, ...limitsOnSum(column, 'min', limits)) === most &&
      table.suppression?.some((rule) => rule.column === column)
    ) {
      log.warn(
        'idle-suppression',
        say`${option} blanks only counts of ${count(most)}, so a blank hides little. Raise the threshold, or the floor.`,
      );
    }
  }
}
