import { roundToDecimals } from '../../solver/statistics/grid.js';
import { holds } from './ages/bands.js';
import { addLayer, type Cube, type Layer } from './cube.js';
import { groupedBy } from './settle/sample.js';

/** Sums layers of one kind by area, and leaves out the zeros. `scratch` is all zeros, before and after. */
function added(layers: Layer[], places: number, scratch: Float64Array): Layer {
  for (const layer of layers) addLayer(scratch, layer);
  const entries = layers.reduce((sum, { areas }) => sum + areas.length, 0);
  // Where there are few, it is quicker to sort their areas than to look at every one.
  const touched =
    entries < scratch.length / 16
      ? new Int32Array(layers.flatMap(({ areas }) => [...areas])).sort()
      : undefined;
  const areas = new Int32Array(Math.min(entries, scratch.length));
  const values = new Float64Array(areas.length);
  let length = 0;
  for (let at = 0; at < (touched ?? scratch).length; at++) {
    const area = touched ? touched[at] : at;
    if (scratch[area] === 0) continue;
    areas[length] = area;
    values[length++] = scratch[area];
    scratch[area] = 0;
  }
  if (places > 0) roundToDecimals(values, places);
  return { ...layers[0], areas: areas.slice(0, length), values: values.slice(0, length) };
}

/** One layer of each kind, in an order that does not depend on that of the rows. */
export function mergedLayers(
  layers: Layer[],
  { places, areaCount }: Pick<Cube, 'places' | 'areaCount'>,
): Layer[] {
  const keyOf = ({ band, strata, classes }: Layer) => JSON.stringify([classes, strata, band]);
  const scratch = new Float64Array(areaCount);
  const keyed = layers
    .map((layer) => ({ layer, key: keyOf(layer) }))
    .sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key));
  return groupedBy(keyed, ({ key }) => key).map((own) =>
    added(
      own.map(({ layer }) => layer),
      places,
      scratch,
    ),
  );
}

/** Cases of one age, site, sex and tract are often a single record. Ages finer than the people's serve nothing. */
export function onPeoplesBands(cube: Cube, cubes: Cube[]): Cube {
  const others = cubes.filter(({ isPeople, bands }) => isPeople && bands);
  if (cube.isPeople || !cube.bands || others.length !== 1) return cube;
  const coarse = cube.bands.map((own) => others[0].bands?.find((band) => holds(band, own)) ?? own);
  const bands = [...new Set(coarse)];
  const layers = cube.layers.map((layer) => ({ ...layer, band: bands.indexOf(coarse[layer.band]) }));
  return { ...cube, bands, layers: mergedLayers(layers, cube) };
}
