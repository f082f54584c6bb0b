/** Words of the command line, as the form says them. */
const WORDS = new Map(
  Object.entries({
    moe90: '90% margins of error',
    se: 'Standard errors',
    rook: 'Share a border (rook)',
    queen: 'Share a border or corner (queen)',
    nearest: 'Link those too small to the nearest area',
    separate: 'Leave out those too small for a region',
    link: 'Link them, also across a Within line',
    error: 'Stop with an error',
    zscore: 'Z-scores',
    ssd: 'Alikeness (SSD)',
    shp: 'Shapefile',
    gpkg: 'GeoPackage',
    parquet: 'GeoParquet',
    map: 'The map’s own population',
    us2000: 'US 2000',
    esp2013: 'European 2013',
    who: 'WHO World',
  }),
);
export const inWords = (word: string): string => WORDS.get(word) ?? word[0].toUpperCase() + word.slice(1);
