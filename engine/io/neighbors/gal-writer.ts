import { InputError } from '../../messages/errors.js';
import { type Graph, neighborsOf } from '../../solver/graph.js';
import { sample } from '../../messages/phrases.js';
import * as ref from '../../messages/ref.js';
import { say } from '../../messages/text.js';
import { utf8Bytes } from '../bytes.js';

const word = (text: string): string => text.replace(/\s+/g, '_') || 'map';

/** GAL as GeoDa, spdep and PySAL read it. `name` is the map's, for the header. */
export function writeGal(graph: Graph, ids: string[], name: string, idColumn?: string): Uint8Array {
  const spaced = ids.filter((id) => /\s/.test(id));
  if (spaced.length > 0) {
    throw new InputError(
      'ids-with-spaces',
      say`A GAL file cannot hold ids with spaces, such as ${sample(spaced, 3)}. Name a column of codes with
        ${ref.option('id')}.`,
    );
  }
  // A header of only the count tells other tools that the ids are row numbers.
  const areRows = idColumn === undefined && ids.every((id, area) => id === String(area + 1));
  const lines = [areRows ? `${ids.length}` : `0 ${ids.length} ${word(name)} ${word(idColumn ?? 'id')}`];
  ids.forEach((id, area) => {
    const neighbors = Array.from(neighborsOf(graph, area), (neighbor) => ids[neighbor]);
    lines.push(`${id} ${neighbors.length}\n${neighbors.join(' ')}`);
  });
  return utf8Bytes(`${lines.join('\n')}\n`);
}
