// Small made-up maps: grids of squares with uneven values.
const SMALL_EFFORT = { effort: 'quick', starts: 2, draws: 1 };

const idOf = (area: number) => `13001${String(100 + area).padStart(6, '0')}`;
const popOf = (area: number, year = 0) => 50 + ((area * 7919 + year * area * area) % 101);
const incomeOf = (area: number) => (area * 104729) % 97;
const areasOf = (side: number) => Array.from({ length: side * side }, (_, area) => area);

function square(area: number, side: number) {
  const corners = [0, 0, 0, 1, 1, 1, 1, 0, 0, 0];
  const [column, row] = [area % side, Math.floor(area / side)];
  return [0, 2, 4, 6, 8].map((at) => [(column + corners[at]) / 64, (row + corners[at + 1]) / 64]);
}

export const gridMap = (side: number) => ({
  type: 'FeatureCollection',
  features: areasOf(side).map((area) => ({
    type: 'Feature',
    properties: { GEOID: idOf(area), pop: popOf(area), income: incomeOf(area) },
    geometry: { type: 'Polygon', coordinates: [square(area, side)] },
  })),
});

export const gridTable = (side: number, year = 0) =>
  ['GEOID,pop,income', ...areasOf(side).map((area) => [idOf(area), popOf(area, year), incomeOf(area)])].join(
    '\n',
  );

/** The grid's populations as the Census Data API gives them. */
export const censusRows = (side: number, year: number, county = '001') => [
  ['B01003_001E', 'state', 'county', 'tract'],
  ...areasOf(side).map((area) => [popOf(area, year), '13', county, idOf(area).slice(5)]),
];

export const renumbering = (side: number, county: string) =>
  ['old,new', ...areasOf(side).map((area) => [idOf(area), `13${county}${idOf(area).slice(5)}`])].join('\n');

export const gridJob = (fields: object = {}) => ({
  map: 'grid.geojson',
  id: 'GEOID',
  min: { pop: 450 },
  attrs: ['income'],
  ...SMALL_EFFORT,
  ...fields,
});

export const smallJob = (fields: object = {}, side = 7) => ({
  'grid.geojson': gridMap(side),
  'job.json': gridJob(fields),
});

function shapeHeader(bytes: number) {
  const header = Buffer.alloc(100);
  header.writeInt32BE(9994, 0);
  header.writeInt32BE(bytes / 2, 24);
  header.writeInt32LE(1000, 28);
  header.writeInt32LE(5, 32);
  return header;
}

function idTable(ids: string[]) {
  const header = Buffer.alloc(65);
  header[0] = 3;
  header.writeInt32LE(ids.length, 4);
  header.writeInt16LE(header.length, 8);
  header.writeInt16LE(1 + ids[0].length, 10);
  header.write('GEOID', 32);
  header.write('C', 43);
  header[48] = ids[0].length;
  header[64] = 0x0d;
  return Buffer.concat([header, Buffer.from(ids.map((id) => ` ${id}`).join(''))]);
}

/** The grid as a shapefile that holds only ids. */
export function gridShapefile(side: number) {
  const RECORD_BYTES = 136;
  const index = Buffer.alloc(8 * side * side);
  const records = areasOf(side).map((area) => {
    const record = Buffer.alloc(RECORD_BYTES);
    const ring = square(area, side);
    record.writeInt32BE(area + 1, 0);
    record.writeInt32BE((RECORD_BYTES - 8) / 2, 4);
    record.writeInt32LE(5, 8);
    [...ring[0], ...ring[2]].forEach((value, at) => record.writeDoubleLE(value, 12 + 8 * at));
    record.writeInt32LE(1, 44);
    record.writeInt32LE(ring.length, 48);
    ring.flat().forEach((value, at) => record.writeDoubleLE(value, 56 + 8 * at));
    index.writeInt32BE((100 + area * RECORD_BYTES) / 2, 8 * area);
    record.copy(index, 8 * area + 4, 4, 8);
    return record;
  });
  return {
    'grid.shp': Buffer.concat([shapeHeader(100 + records.length * RECORD_BYTES), ...records]),
    'grid.dbf': idTable(areasOf(side).map(idOf)),
    'grid.shx': Buffer.concat([shapeHeader(100 + index.length), index]),
    'grid.prj':
      'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]]',
  };
}
