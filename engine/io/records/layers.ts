import { roundToDecimals } from '../../solver/statistics/grid.js';
import { holds } from './ages/bands.js';
import type { Cube, Layer } from './cube.js';
import { groupedBy } from './settle/sample.js';

/** Sums layers of one kind, and leaves out the zeros. `scratch` is all zeros, before and after. */
function added(layers: Layer[], places: number, scratch: Float64Array): Layer {
  const touched = new Int32Array(layers.reduce((sum, { areas }) => sum + areas.length, 0));
  let length = 0;
  for (const { areas, values } of layers) {
    for (let at = 0; at < areas.length; at++) {
      if (scratch[areas[at]] === 0) touched[length++] = areas[at];
      scratch[areas[at]] += values[at];
    }
  }
  const areas = touched
    .subarray(0, length)
    .sort()
    .filter((area, at, all) => area !== all[at - 1] && scratch[area] !== 0);
  const values = new Float64Array(areas.length);
  for (let at = 0; at < areas.length; at++) {
    values[at] = scratch[areas[at]];
    scratch[areas[at]] = 0;
  }
  return { ...layers[0], areas, values: places > 0 ? roundToDecimals(values, places) : values };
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
