// Random small problems, with an oracle that shares no code with the product. Values are whole numbers over a
// denominator, so the oracle decides in exact fractions. Limits are taken from some set of areas, so that
// regions often land exactly on them.
import seedrandom from 'seedrandom';

type Fraction = [top: bigint, bottom: bigint];
type Figure = (areas: number[]) => Fraction | undefined;
type Draw = (below: number) => number;

export interface Spec {
  options: Record<string, number | Record<string, number>>;
  holds(areas: number[]): boolean;
  /** A piece that misses it is too small. */
  limitsSize: boolean;
}

export const KINDS = [
  ...['sum', 'signedSum', 'areas', 'mean', 'weightedMean', 'ratio', 'signedRatio', 'min', 'max', 'range'],
  ...['count', 'proportion', 'surveyRatio', 'countMargin', 'proportionMargin', 'surveyRatioMargin'],
];

const big = BigInt;
const fraction = (top: bigint, bottom: bigint): Fraction | undefined =>
  bottom === 0n ? undefined : bottom < 0n ? [-top, -bottom] : [top, bottom];
const atMost = ([a, b]: Fraction, [c, d]: Fraction) => a * d <= c * b;
const total = (values: number[], areas: number[]) => big(areas.reduce((sum, area) => sum + values[area], 0));

class Table {
  readonly columns: Record<string, number[]> = {};
  constructor(
    readonly count: number,
    readonly draw: Draw,
    /** Thirds and sevenths have no decimal form, so they test the rounded grid. */
    readonly unit = [1, 1, 10, 100, 3, 7][draw(6)],
  ) {}

  add(value: (area: number) => number): [name: string, wholes: number[]] {
    const wholes = Array.from({ length: this.count }, (_, area) => value(area));
    const name = `c${Object.keys(this.columns).length}`;
    this.columns[name] = wholes.map((whole) => whole / this.unit);
    return [name, wholes];
  }
  plain = () => this.add(() => this.draw(12));
  signed = () => this.add(() => this.draw(15) - 5);
  someAreas = () => Array.from({ length: 1 + this.draw(3) }, () => this.draw(this.count));
}

function plainFigure(kind: string, table: Table): [string, Figure] {
  const unit = big(table.unit);
  const [x, xs] = ['sum', 'ratio'].includes(kind) ? table.plain() : table.signed();
  const [y, ys] = kind === 'signedRatio' ? table.signed() : table.add(() => table.draw(5));
  const low = (areas: number[]) => big(Math.min(...areas.map((area) => xs[area])));
  const high = (areas: number[]) => big(Math.max(...areas.map((area) => xs[area])));
  const products = xs.map((value, area) => value * ys[area]);
  const sum: [string, Figure] = [x, (areas) => [total(xs, areas), unit]];
  const ratio: [string, Figure] = [
    `ratio(${x},${y})`,
    (areas) => fraction(total(xs, areas), total(ys, areas)),
  ];
  const figures: Record<string, [string, Figure]> = {
    sum,
    signedSum: sum,
    ratio,
    signedRatio: ratio,
    mean: [`mean(${x})`, (areas) => [total(xs, areas), unit * big(areas.length)]],
    weightedMean: [`mean(${x},${y})`, (areas) => fraction(total(products, areas), unit * total(ys, areas))],
    min: [`min(${x})`, (areas) => [low(areas), unit]],
    max: [`max(${x})`, (areas) => [high(areas), unit]],
    range: [`range(${x})`, (areas) => [high(areas) - low(areas), unit]],
  };
  return figures[kind];
}

function plainSpec(kind: string, table: Table): Spec {
  const [text, figure] = plainFigure(kind, table);
  const isFloor = table.draw(2) === 0;
  const limit = figure(table.someAreas()) ?? [1n, 1n];
  return {
    options: { [isFloor ? 'min' : 'max']: { [text]: Number(limit[0]) / Number(limit[1]) } },
    limitsSize: isFloor && limit[0] > 0n && !text.includes('('),
    holds(areas) {
      const value = figure(areas);
      return value !== undefined && (isFloor ? atMost(limit, value) : atMost(value, limit));
    },
  };
}

function areasSpec({ draw }: Table): Spec {
  const limit = 1 + draw(3);
  return draw(2) === 0
    ? { options: { minAreas: limit }, limitsSize: true, holds: (areas) => areas.length >= limit }
    : { options: { maxAreas: limit + 1 }, limitsSize: false, holds: (areas) => areas.length <= limit + 1 };
}

function surveySpec(name: string, table: Table, { errors, zeroMoe, cvExemptBelow }): Spec {
  const kind = name.replace('Margin', '');
  const [x, xs] = table.add(() => Math.max(0, table.draw(9) - 2));
  const [mx, mxs] = table.add(() => table.draw(6));
  const [y, ys] = table.add((area) => (kind === 'proportion' ? xs[area] : 0) + 3 * table.draw(4));
  const [my, mys] = table.add(() => table.draw(8));
  const variance = (estimates: number[], margins: number[], areas: number[]) => {
    const squares = margins.map((margin) => margin * margin);
    if (zeroMoe === 'all') return total(squares, areas);
    const ofZeros = areas.filter((area) => estimates[area] === 0).map((area) => squares[area]);
    const others = areas.filter((area) => estimates[area] !== 0);
    return total(squares, others) + big(Math.max(0, ...ofZeros));
  };
  const [perTop, perBottom] = errors === 'se' ? [1n, 1n] : [1000n ** 2n, 1645n ** 2n];
  const errorSquared: Figure = (areas) => {
    const [X, Y, Vx, Vy] = [
      total(xs, areas),
      total(ys, areas),
      variance(xs, mxs, areas),
      variance(ys, mys, areas),
    ];
    if (kind === 'count') return [Vx * perTop, big(table.unit ** 2) * perBottom];
    if (kind === 'proportion' && X === Y) return fraction(Vx * perTop, Y * Y * perBottom);
    const subtracts = kind === 'proportion' && Vx * Y * Y > X * X * Vy;
    return fraction((Vx * Y * Y + (subtracts ? -1n : 1n) * X * X * Vy) * perTop, Y ** 4n * perBottom);
  };
  const figureSquared: Figure = (areas) => {
    const error = errorSquared(areas);
    const divisor = kind === 'count' ? big(table.unit) : total(ys, areas);
    const [top, bottom] = name === kind ? [divisor, total(xs, areas)] : [1645n, 1000n];
    return error && fraction(error[0] * top * top, error[1] * bottom * bottom);
  };
  const isExempt = (areas: number[]) =>
    name === 'proportion' && cvExemptBelow > 0 && 4n * total(xs, areas) < total(ys, areas);
  const drawn = figureSquared(table.someAreas());
  const limit: Fraction = drawn && drawn[0] > 0n ? drawn : [1n, 4n];
  const text =
    kind === 'count' ? `${x}:${mx}` : `${kind === 'proportion' ? kind : 'ratio'}(${x}:${mx},${y}:${my})`;
  const value = Math.sqrt(Number(limit[0]) / Number(limit[1]));
  return {
    options: name === kind ? { maxCv: { [text]: value } } : { max: { [`moe(${text})`]: value } },
    limitsSize: name !== 'countMargin',
    holds(areas) {
      const value = figureSquared(areas);
      return isExempt(areas) || (value !== undefined && atMost(value, limit));
    },
  };
}

/** `kinds` defaults to a mix of up to three. `cuts` is the chance in ten that an area starts a new piece. */
export function randomCase(
  seed: string,
  { kinds = undefined as string[] | undefined, most = 7, cuts = 1 } = {},
) {
  const random = seedrandom.alea(seed);
  const draw: Draw = (below) => Math.floor(random() * below);
  const count = Math.max(1, most - draw(4) * draw(3));
  const table = new Table(count, draw);
  const options = {
    attrs: [table.add(() => draw(50))[0]],
    errors: ['moe90', 'se'][draw(2)],
    zeroMoe: ['all', 'largest'][draw(2)],
    cvExemptBelow: [0, 0.25][draw(2)],
    islands: 'separate',
    accept: ['possible-code', 'not-a-count', 'not-a-part', 'cv-above-one'],
  };
  const mix = kinds ?? [...new Set(Array.from({ length: 1 + draw(3) }, () => KINDS[draw(KINDS.length)]))];
  const specs = mix.map((kind) => {
    if (kind === 'areas') return areasSpec(table);
    return KINDS.indexOf(kind) >= KINDS.indexOf('count')
      ? surveySpec(kind, table, options)
      : plainSpec(kind, table);
  });
  for (const [key, value] of specs.flatMap((spec) => Object.entries(spec.options))) {
    options[key] = typeof value === 'object' ? { ...options[key], ...value } : value;
  }
  const neighbors: number[][] = Array.from({ length: count }, () => []);
  for (let area = 1, start = 0; area < count; area++) {
    if (draw(10) < cuts) start = area;
    for (const other of start < area
      ? new Set([start + draw(area - start), start + draw(area - start)])
      : []) {
      neighbors[area].push(other);
      neighbors[other].push(area);
    }
  }
  const pairs = neighbors.flatMap((list, area) => list.flatMap((other) => [area, other]));
  return { count, columns: table.columns, options, specs, neighbors, pairs, draw };
}

export type Case = ReturnType<typeof randomCase>;

export const subsetsOf = (areas: number[]): number[][] =>
  Array.from({ length: 2 ** areas.length }, (_, bits) => areas.filter((_, at) => (bits >> at) & 1));

export function piecesOf(areas: number[], neighbors: number[][]): number[][] {
  const left = new Set(areas);
  return areas.flatMap((start) => {
    if (!left.delete(start)) return [];
    const piece = [start];
    for (const area of piece) piece.push(...neighbors[area].filter((other) => left.delete(other)));
    return [piece];
  });
}

/** The areas that the island rule keeps. */
export const keptAreas = ({ neighbors, specs }: Case): number[] =>
  piecesOf([...neighbors.keys()], neighbors)
    .filter((piece) => specs.every((spec) => !spec.limitsSize || spec.holds(piece)))
    .flat()
    .sort((a, b) => a - b);

/** For each number of regions that `areas` can be split into, the least SSD of the attribute. */
export function bruteForce({ neighbors, specs, columns }: Case, areas: number[]): Map<number, number> {
  const known = new Map([['', new Map([[0, 0]])]]);
  const best = (rest: number[]): Map<number, number> => {
    if (known.has(rest.join())) return known.get(rest.join())!;
    const found = new Map<number, number>();
    for (const region of subsetsOf(rest.slice(1)).map((others) => [rest[0], ...others])) {
      if (piecesOf(region, neighbors).length > 1 || !specs.every((spec) => spec.holds(region))) continue;
      const own = ssdOf(region.map((area) => columns.c0[area]));
      for (const [p, ssd] of best(rest.filter((area) => !region.includes(area)))) {
        found.set(p + 1, Math.min(found.get(p + 1) ?? Infinity, ssd + own));
      }
    }
    known.set(rest.join(), found);
    return found;
  };
  return best(areas);
}

export function ssdOf(values: number[]): number {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  return values.reduce((sum, value) => sum + (value - mean) ** 2, 0);
}
