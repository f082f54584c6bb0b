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

/** The few lines that close a run. */
export function describeRun(summary: Summary & { valid?: boolean }, folder: string): string {
  const { p, bound, ssd, unassigned, warnings, files } = summary;
  const limit =
    summary.valid === false
      ? 'not valid'
      : p === summary.job.maxRegions
        ? `as asked; the constraints allow at most ${count(bound)}`
        : summary.exact || p === bound
          ? 'the most possible'
          : `no partition can have more than ${count(bound)}`;
  const leftOut = unassigned.length > 0 ? `, ${count(unassigned.length)} left out` : '';
  const lines = {
    Regions: `${count(p)} (${limit}${withAddedLinks(summary.boundAssumesLinks)})`,
    Areas: `${count(summary.areas - unassigned.length)} assigned${leftOut}`,
    'SSD ratio': ssd.total > 0 && `${ssd.ratio.toFixed(4)} (the share of variation left inside regions)`,
    'Links cut': `${(100 * summary.cutShare).toFixed(1)}%`,
    Changes: changesLine(summary),
    Warnings: warnings.length > 0 && `${warnings.length}, kept in summary.json`,
    Files: `${folder}: ${files.join(', ')}`,
    Report: files.includes('report.html') && join(folder, 'report.html'),
  };
  return aligned(Object.entries(lines).flatMap(([label, text]) => (text ? [[label, text]] : [])));
}
