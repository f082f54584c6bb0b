// --fill is for gaps that stand for a known value.
import type { Dataset } from '../../io/dataset.js';
import { checkHidden, type Fill } from '../../io/values/hidden.js';
import type { Log } from '../../messages/log.js';
import { counted } from '../../messages/phrases.js';
import * as ref from '../../messages/ref.js';
import { say } from '../../messages/text.js';

/** A table may have a few rows for places that no map has, such as ships. */
const MOST_STRAYS = 0.02;

/** `source` is a column of the dataset: the one that is filled, or one from which that is derived. */
export function checkFill(fill: Fill, source: string, dataset: Dataset, log: Log): void {
  const { name, value, values } = fill;
  const option = ref.setting('fill', name, value);
  const join = dataset.joins?.findLast(({ columns }) => columns.includes(source));
  if (join && join.strays > MOST_STRAYS * (values.length - join.lacking.length))
    log.doubt('unmatched-rows', join.table, {
      finding: say`${option} would fill ${counted(join.lacking.length, 'area')} with no row in
        ${ref.file(join.table)}, which also has ${counted(join.strays, 'row')} with no area. They may be the
        same places under other ids.`,
      remedy: say`Use files of one census year, or pair the ids with ${ref.option('idMap')}.`,
      reading: 'leave those rows out',
    });
  const texts = dataset.text(source);
  checkHidden(fill, (row) => texts[row], { columns: [source] }, log);
}
