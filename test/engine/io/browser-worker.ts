/** Reads each file that it is sent, and writes and reads back each map in every format. Runs in Node and in a browser. */
import { toLonLat } from '../../../engine/geometry/crs/project.js';
import { datasetOf, joinTables, readMap } from '../../../engine/io/load.js';
import { writeGeoJson } from '../../../engine/io/write/geojson.js';
import { writeGeoPackage } from '../../../engine/io/write/geopackage.js';
import { writeGeoParquet } from '../../../engine/io/write/geoparquet.js';
import { SILENT } from '../../../engine/messages/log.js';

async function load(map, contents) {
  const files = { read: async (name) => contents[name] && Uint8Array.from(contents[name]) };
  const file = await readMap(files, { map }, SILENT);
  return datasetOf(await joinTables(file, files, { table: [], tableId: [] }, SILENT), [], SILENT);
}

export async function readAndWrite({ names, contents }) {
  const found = {};
  for (const name of names) {
    const { ids, columns, text, shapes } = await load(name, contents);
    found[name] = { ids, cells: columns.map(text) };
    if (!shapes) continue;
    found[name].lonLat = [...(await toLonLat(shapes, SILENT)).xy];
    found[name].written = [];
    for (const write of [writeGeoJson, writeGeoPackage, writeGeoParquet]) {
      const back = await load('map', { map: await write(shapes, [{ name: 'id', values: ids }]) });
      found[name].written.push({ ids: back.ids, xy: [...back.shapes.xy] });
    }
  }
  return found;
}
