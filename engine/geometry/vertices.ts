const scratch = new Float64Array(2);
const words = new Int32Array(scratch.buffer);

function hash(x: number, y: number): number {
  // Adding zero turns -0 into 0.
  scratch[0] = x + 0;
  scratch[1] = y + 0;
  let mixed = 0;
  for (let word = 0; word < 4; word++) {
    mixed = Math.imul(mixed ^ words[word], 0x9e3779b1);
    mixed ^= mixed >>> 15;
  }
  return Math.imul(mixed, 0x85ebca6b);
}

/** Names each point's vertex: the first point with the same coordinates. */
export function identifyVertices(xy: Float64Array): Int32Array {
  const count = xy.length / 2;
  const shift = Math.clz32(Math.ceil(1.3 * count) + 1);
  const slots = new Int32Array(1 << (32 - shift)).fill(-1);
  const mask = slots.length - 1;
  const vertexByPoint = new Int32Array(count);
  for (let point = 0, twin = -1; point < count; point++) {
    const x = xy[2 * point];
    const y = xy[2 * point + 1];
    // A ring runs back along its neighbour's, so one match predicts the next, which saves a slow lookup.
    if (--twin >= 0 && xy[2 * twin] === x && xy[2 * twin + 1] === y) {
      vertexByPoint[point] = vertexByPoint[twin];
      continue;
    }
    let slot = hash(x, y) >>> shift;
    twin = slots[slot];
    while (twin >= 0 && (xy[2 * twin] !== x || xy[2 * twin + 1] !== y)) {
      slot = (slot + 1) & mask;
      twin = slots[slot];
    }
    if (twin < 0) slots[slot] = point;
    vertexByPoint[point] = slots[slot];
  }
  return vertexByPoint;
}
