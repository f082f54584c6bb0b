import { regionColumns } from './columns.js';
import type { Output } from './output.js';

export const geojson: Output = {
  files: ['regions.geojson'],
  isAsked: () => true,
  async write({ table, polygons, log }) {
    if (!polygons) return [];
    const { toLonLat } = await import('../../geometry/crs/project.js');
    const { writeGeoJson } = await import('../../io/write/geojson.js');
    return [await writeGeoJson(await toLonLat(polygons.regions, log), regionColumns(table))];
  },
};
