// What one region's shape costs. Each of the three parts is free of scale, so a zone in town counts as one in the country.

/** The columns of the term. A region's row is the sum of its areas' rows, less its inner links from both ends. */
export const [AREAS, SHARE, CUT_LINKS, PERIMETER, SURFACE, X, Y, Z, MOMENT] = [0, 1, 2, 3, 4, 5, 6, 7, 8];
export const WIDTH = 9;

/** Of 1 / NMI, which is high for a long region. */
const SPREAD_WEIGHT = 0.3;
/** Of 1 / √(Polsby-Popper), which is high for a ragged one. */
const PERIMETER_WEIGHT = 0.9;
/** Of cut links / √areas. A lake or a desert makes any region that holds it round, and only this sees its arms in town. */
const LINKS_WEIGHT = 0.04;
/** Past this, spread counts by its root, so that one region with far parts does not outweigh the map. */
const WIDEST_SPREAD = 4;
/** In mean surfaces. Less than this is rounding error, or areas without geometry. */
const LEAST_SURFACE = 1e-9;

/** `moment` is about the region's centroid. A disc without neighbours costs nothing. */
export function shapeCost(
  areas: number,
  cutLinks: number,
  perimeter: number,
  surface: number,
  moment: number,
): number {
  if (areas === 0) return 0;
  const forLinks = (LINKS_WEIGHT * cutLinks) / Math.sqrt(areas);
  if (surface < LEAST_SURFACE) return forLinks;
  const spread = Math.max(1, (2 * Math.PI * moment) / (surface * surface));
  const eased = spread < WIDEST_SPREAD ? spread : 2 * Math.sqrt(WIDEST_SPREAD * spread) - WIDEST_SPREAD;
  const excess = Math.max(1, perimeter / Math.sqrt(4 * Math.PI * surface));
  return forLinks + SPREAD_WEIGHT * (eased - 1) + PERIMETER_WEIGHT * (excess - 1);
}

/** The cost of the row at `at` times its share of the map, with so many more inner links of this length. */
export function costOfSums(sums: Float64Array, at: number, links: number, length: number): number {
  const surface = sums[at + SURFACE];
  const x = sums[at + X];
  const y = sums[at + Y];
  const z = sums[at + Z];
  const moment = sums[at + MOMENT] - (x * x + y * y + z * z) / surface;
  const cutLinks = sums[at + CUT_LINKS] - 2 * links;
  return (
    sums[at + SHARE] *
    shapeCost(sums[at + AREAS], cutLinks, sums[at + PERIMETER] - 2 * length, surface, moment)
  );
}
