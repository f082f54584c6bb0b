// Random decisions on tiny maps, and every partition that honours them, from the words of the manual alone.
import { KINDS, piecesOf, randomCase } from '../oracle.js';

const range = (count: number) => Array.from({ length: count }, (_, at) => at);

export function* partitionsOf(areas: number[]): Generator<number[][]> {
  if (areas.length === 0) return yield [];
  const [first, ...rest] = areas;
  for (const regions of partitionsOf(rest)) {
    yield [[first], ...regions];
    for (const at of regions.keys()) yield regions.with(at, [first, ...regions[at]]);
  }
}

/** A floor on people, often with another limit. `decide` names the decisions to draw. */
export function decidedCase(seed: string, decide: string[], most = 8) {
  const others = decide.includes('nest') ? ['sum', 'areas', 'count'] : KINDS;
  const drawn = randomCase(seed, { most, cuts: 0, kinds: [] });
  const kinds = drawn.draw(2) === 0 ? [others[drawn.draw(others.length)]] : [];
  const problem = randomCase(seed, { most, cuts: 0, kinds });
  const { count, draw, neighbors, options } = problem;
  const people = range(count).map(() => 1 + draw(9));
  const floor = 4 + draw(12);
  const specs = [
    ...problem.specs,
    { limitsSize: true, holds: (areas) => areas.reduce((sum, area) => sum + people[area], 0) >= floor },
  ];
  const cells = Object.fromEntries(decide.map((kind) => [kind, range(count).map(() => '')]));
  for (const kind of decide.filter((name) => name !== 'nest')) {
    for (const value of ['x', 'y'].slice(0, 1 + draw(2) * draw(2))) {
      let area = draw(count);
      for (let left = 2 + draw(2) * draw(2); left > 0; left--) {
        cells[kind][area] = value;
        area = kind === 'lock' ? (neighbors[area][draw(neighbors[area].length)] ?? area) : draw(count);
      }
    }
  }
  for (const area of cells.nest ? range(count) : []) {
    const beside = neighbors[area].find((other) => other < area);
    cells.nest[area] = beside !== undefined && draw(2) === 0 ? cells.nest[beside] : `u${draw(6)}`;
  }
  return {
    neighbors,
    specs,
    cells,
    draw,
    columns: { ...problem.columns, ...cells, people },
    options: {
      ...options,
      min: { ...options['min'], people: floor },
      ...Object.fromEntries(decide.map((kind) => [kind, kind])),
    },
  };
}

export type DecidedCase = ReturnType<typeof decidedCase>;

const groupsOf = (cells: string[] | undefined, areas: number[]): number[][] =>
  [...new Set(areas.map((area) => cells?.[area]))]
    .filter(Boolean)
    .map((value) => areas.filter((area) => cells![area] === value));

function nestingTest({ cells, specs, neighbors }: DecidedCase, areas: number[]) {
  const units = groupsOf(cells.nest, areas);
  const isShort = (some: number[]) => specs.some((spec) => spec.limitsSize && !spec.holds(some));
  const small = units.filter(isShort);
  const asOne = neighbors.map((list, area) => [
    ...list,
    ...(small.find((unit) => unit.includes(area)) ?? []),
  ]);
  const stranded = piecesOf(small.flat(), asOne).filter(isShort).flat();
  return (region: number[]): boolean => {
    const touched = units.filter((unit) => unit.some((area) => region.includes(area)));
    const partial = touched.filter((unit) => !unit.every((area) => region.includes(area)));
    if (partial.some((unit) => small.includes(unit))) return false;
    if (touched.length > 1 && !touched.some((unit) => small.includes(unit))) return false;
    return partial.every((part) => touched.every((unit) => unit === part || stranded.includes(unit[0])));
  };
}

/** Whether a set of the solved `areas` may be a region. */
export function regionTest(problem: DecidedCase, areas: number[]) {
  const { cells, specs, neighbors } = problem;
  const nests = nestingTest(problem, areas);
  const [locks, together, apart] = [cells.lock, cells.together, cells.apart].map((column) =>
    groupsOf(column, areas),
  );
  return (region: number[]): boolean => {
    const held = (group: number[]) => group.filter((area) => region.includes(area)).length;
    return (
      locks.every(
        (group) => held(group) === 0 || (held(group) === group.length && group.length === region.length),
      ) &&
      together.every((group) => held(group) % group.length === 0) &&
      apart.every((group) => held(group) <= 1) &&
      piecesOf(region, neighbors).length === 1 &&
      specs.every((spec) => spec.holds(region)) &&
      nests(region)
    );
  };
}
