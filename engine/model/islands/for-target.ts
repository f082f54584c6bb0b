// A piece of the map under half of `--target` rounds to no region, so it is linked like one that misses a floor. But a
// target is no limit: a piece that cannot be linked is a region of its own, and is never left out.
import { counted, sample } from '../../messages/phrases.js';
import * as ref from '../../messages/ref.js';
import { say } from '../../messages/text.js';
import { gather } from '../../solver/problem.js';
import { type Grouping, piecesOf, sumBy } from '../../solver/statistics/grouping.js';
import type { ModelInput, Target } from '../types.js';
import type { Islands, IslandSetting } from './islands.js';
import { linkSmallPieces, linkWithinUnits } from './link.js';

export async function linkForTarget(
  islands: Islands,
  target: Target,
  setting: IslandSetting,
  { job, dataset, log }: ModelInput,
): Promise<Islands> {
  const { rows, nest } = setting;
  const { missedByArea } = islands;
  if (islands.failure || (job.islands !== 'nearest' && job.islands !== 'link')) return islands;
  const sizes = gather(target.statistic.columns[0], rows);
  const given = {
    ...setting,
    dataset,
    graph: islands.graph,
    // An area that is to be left out cannot be linked to.
    sideByArea: setting.sideByArea.map((side, area) => (missedByArea[area] < 0 ? side : -1)),
    judge: (pieces: Grouping) =>
      Int32Array.from(sumBy(sizes, pieces), (total) => (total < target.size / 2 ? 0 : -1)),
  };
  const inner = nest ? await linkWithinUnits(given, nest) : { graph: islands.graph, links: [] };
  const { graph, links: outer } = await linkSmallPieces({ ...given, graph: inner.graph });
  const links = [...inner.links, ...outer].map(([a, b]): [string, string] => [
    dataset.ids[rows[a]],
    dataset.ids[rows[b]],
  ]);
  if (links.length === 0) return islands;
  log.warn(
    'islands-linked',
    say`Added ${counted(links.length, 'link')} for pieces under half of ${ref.option('target')}: ${sample(
      links.map((pair) => pair.join(' to ')),
      10,
    )}. With ${ref.option('islands', 'separate')}, each is a region of its own.`,
  );
  return { ...islands, graph, grouping: piecesOf(graph), links: [...islands.links, ...links] };
}
