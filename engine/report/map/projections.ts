// Two equal-area projections of the sphere, from degrees to metres, in place.

const RADIUS = 6_371_007;
const RADIANS = Math.PI / 180;

/** Lambert's azimuthal projection around a centre: fits any one country, pole or side of the antimeridian. */
export function projectAzimuthal(xy: Float64Array, longitude: number, latitude: number): void {
  const sinCentre = Math.sin(latitude * RADIANS);
  const cosCentre = Math.cos(latitude * RADIANS);
  for (let at = 0; at < xy.length; at += 2) {
    const east = (xy[at] - longitude) * RADIANS;
    const sinNorth = Math.sin(xy[at + 1] * RADIANS);
    const cosNorth = Math.cos(xy[at + 1] * RADIANS);
    const across = cosNorth * Math.cos(east);
    const scale = RADIUS * Math.sqrt(2 / Math.max(1e-3, 1 + sinCentre * sinNorth + cosCentre * across));
    xy[at] = scale * cosNorth * Math.sin(east);
    xy[at + 1] = scale * (cosCentre * sinNorth - sinCentre * across);
  }
}

/** Equal Earth (Šavrič, Patterson and Jenny, 2018), for maps that go round the world. */
export function projectEqualEarth(xy: Float64Array, longitude: number): void {
  const [a1, a2, a3, a4] = [1.340264, -0.081106, 0.000893, 0.003796];
  const root = Math.sqrt(3) / 2;
  for (let at = 0; at < xy.length; at += 2) {
    const angle = Math.asin(root * Math.sin(xy[at + 1] * RADIANS));
    const square = angle * angle;
    const sixth = square * square * square;
    const slope = a1 + 3 * a2 * square + sixth * (7 * a3 + 9 * a4 * square);
    xy[at] = (RADIUS * (xy[at] - longitude) * RADIANS * Math.cos(angle)) / (root * slope);
    xy[at + 1] = RADIUS * angle * (a1 + a2 * square + sixth * (a3 + a4 * square));
  }
}
