export type { Dataset } from './dataset.js';
export type { Sources } from './sources.js';
export { companionFiles } from './formats/companions.js';
export { writeCsv } from './write/csv.js';
export { readTable } from './load.js';
export { matchIds } from './ids/match-ids.js';
export { writeGal } from './neighbors/gal-writer.js';
export { loadNeighborFile } from './neighbors/load.js';
export { nearestName } from '../messages/suggest.js';
