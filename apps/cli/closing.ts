import { join } from 'node:path';
import { count, counted, type Summary, withAddedLinks } from '../../engine/index.js';
import { aligned } from './columns.js';

function changesLine({ changes }: Summary): string | undefined {
  if (!changes) return undefined;
  if (changes.unchangedProblem) return 'none: the problem is the same as before';
  const { stayed, moved, added, vanished, newRegions, retiredRegions } = changes;
  return (
    `${counted(stayed, 'area')} stayed, ${count(moved)} moved, ${count(added)} added, ${count(vanished)} gone; ` +
    `${counted(newRegions, 'new region')}, ${count(retiredRegions)} retired`
  );
}

function shapesLine({ shapes = {} }: Summary): string | undefined {
  const { medianNmi, tryCompactness } = shapes;
  const score =
    medianNmi === undefined ? undefined : `median roundness ${medianNmi.toFixed(2)}, where a disc has 1`;
  if (tryCompactness === undefined) return score;
  return `ragged${score ? ` (${score})` : ''}. For tidier regions, try --compactness ${tryCompactness}`;
}

function limitOf({
  p,
  bound,
  exact,
  job,
  valid,
  carried,
}: Summary & { valid?: boolean; carried?: boolean }): string {
  if (carried) return 'as given';
  if (valid === false) return 'not valid';
  if (job.centers !== undefined) return 'one for each centre';
  if (p === job.maxRegions) return `as asked; the constraints allow at most ${count(bound)}`;
  if (Object.keys(job.target ?? {}).length > 0 && p < bound) return 'for the target size';
  return exact || p === bound ? 'the most possible' : `no partition can have more than ${count(bound)}`;
}

/** The few lines that close a run. A downloaded summary may be an earlier release's, and lack the newer fields. */
export function describeRun(summary: Summary & { valid?: boolean }, folder: string): string {
  const { p, ssd, unassigned, notKept = 0, warnings, files, regionsNearTarget: near } = summary;
  const leftOut = unassigned.length > 0 ? `, ${count(unassigned.length)} left out` : '';
  const outside = notKept > 0 ? `, ${count(notKept)} not kept` : '';
  const lines = {
    Regions: `${count(p)} (${limitOf(summary)}${withAddedLinks(summary.boundAssumesLinks)})`,
    Areas: `${count(summary.areas - unassigned.length - notKept)} assigned${leftOut}${outside}`,
    Sizes: near !== undefined && `${count(near)} of ${count(p)} within 10% of the target`,
    'SSD ratio': ssd.total > 0 && `${ssd.ratio.toFixed(4)} (the share of variation left inside regions)`,
    'Links cut': `${(100 * summary.cutShare).toFixed(1)}%`,
    Shapes: shapesLine(summary),
    Changes: changesLine(summary),
    // A result of an earlier release has no such field.
    Accepted: summary.accepted?.join(', '),
    Warnings: warnings.length > 0 && `${warnings.length}, kept in summary.json`,
    Files: `${folder}: ${files.join(', ')}`,
    Report: files.includes('report.html') && join(folder, 'report.html'),
  };
  return aligned(Object.entries(lines).flatMap(([label, text]) => (text ? [[label, text]] : [])));
}
