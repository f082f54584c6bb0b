import type { Dataset } from '../../io/dataset.js';
import type { Log } from '../../messages/log.js';
import * as ref from '../../messages/ref.js';
import { say } from '../../messages/text.js';

/** Says which file a plain name was read from, where another has other values under it. A table is often meant to replace the map's. */
export function tellOfNamesakes(name: string, dataset: Dataset, log: Log): void {
  const namesakes = dataset.namesakesOf?.(name);
  if (namesakes?.plain !== name || !namesakes.differ()) return;
  const { names, hasMap } = namesakes;
  const others = ref.some(names.slice(0, -1).map(ref.column));
  const text = say`${ref.column(name)} is in ${names.length} files, with different values, and means the
    last one's, ${ref.column(names.at(-1)!)}. To use another, write ${others}.`;
  if (hasMap && names.length === 2) log.note('column-replaced', text);
  else log.warn('column-replaced', text);
}
