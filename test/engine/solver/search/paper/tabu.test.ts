import { afterEach, describe, expect, test, vi } from 'vitest';
import { Random } from '../../../../../engine/solver/random.js';
import { MoveTable } from '../../../../../engine/solver/search/paper/move-table.js';
import { drawTabuParameters, tabuSearch } from '../../../../../engine/solver/search/paper/tabu.js';
import { isFeasible, objectiveOf, path, problemOf, randomProblem, subjectOf } from './recount.js';

const LENGTH = 6;
const PATIENT = { tabuLength: LENGTH, maxImproving: 1000, maxNonImproving: 60, minImprovement: 0 };
const SEEDS = [1, 2, 3, 4, 5, 6, 7, 8];
const { applyBest } = MoveTable.prototype;

afterEach(() => vi.restoreAllMocks());

/** Searches, and lists each stage's moves with the objective recounted after each. */
function watch(seed, parameters = {}, work = Infinity) {
  const problem = randomProblem(seed, { side: 10, floor: 16 });
  const subject = subjectOf(problem);
  const labels = subject.partition.regionByArea;
  const movesByTable = new Map();
  const start = objectiveOf(problem, labels);
  let best = start;
  vi.spyOn(MoveTable.prototype, 'applyBest').mockImplementation(function () {
    const move = { area: this.area, from: labels[this.area], to: this.target, before: labels.join() };
    applyBest.call(this);
    const value = objectiveOf(problem, labels);
    const improves = value < best - 1e-9;
    if (improves) best = value;
    if (!movesByTable.has(this)) movesByTable.set(this, []);
    movesByTable.get(this).push({ ...move, after: labels.join(), value, improves });
  });
  const result = tabuSearch(subject, { ...PATIENT, ...parameters }, work);
  const [wide = [], near = []] = movesByTable.values();
  return { ...result, problem, labels, start, best, wide, near };
}

/** The moves that undo an earlier one, each with the number of moves since. */
function repeats(moves, undoes) {
  return moves.flatMap((move, at) => {
    const earlier = moves.slice(0, at).findLastIndex((past) => undoes(move, past));
    return earlier < 0 ? [] : [{ ...move, gap: at - earlier }];
  });
}

const returns = (moves) => repeats(moves, (move, past) => move.area === past.area && move.to === past.from);
const revisits = (moves) => repeats(moves, (move, past) => move.after === past.before);
const leastGap = (moves) => Math.min(...moves.map(({ gap }) => gap));
const improving = (moves) => moves.filter(({ improves }) => improves);

describe('diversification', () => {
  const allReturns = () => SEEDS.flatMap((seed) => returns(watch(seed).wide));
  const plainReturns = () => allReturns().filter(({ improves }) => !improves);

  test('an area may not return to a region while its move is on the list', () => {
    expect(plainReturns().filter(({ gap }) => gap <= LENGTH)).toEqual([]);
  });

  test('it may return as soon as its move has left the list', () => {
    expect(plainReturns().map(({ gap }) => gap)).toContain(LENGTH + 1);
  });

  test('aspiration: it may return earlier to beat the best partition so far', () => {
    expect(leastGap(improving(allReturns()))).toBeLessThanOrEqual(LENGTH);
  });
});

describe('intensification', () => {
  test('starts from the best partition of the first stage, not from its last', () => {
    const { wide, near } = watch(1);
    expect(near[0].before).toBe(improving(wide).at(-1).after);
    expect(near[0].before).not.toBe(wide.at(-1).after);
  });

  test('a whole partition may not recur while it is on the list', () => {
    const recurrences = SEEDS.flatMap((seed) => revisits(watch(seed).near));
    expect(recurrences.filter(({ gap }) => gap <= LENGTH)).toEqual([]);
  });

  test('it may recur once it has left the list', () => {
    expect(leastGap(SEEDS.flatMap((seed) => revisits(watch(seed).near)))).toBeLessThanOrEqual(LENGTH + 2);
  });

  test('an area may return after one other move', () => {
    const plain = SEEDS.flatMap((seed) => returns(watch(seed).near)).filter(({ improves }) => !improves);
    expect(leastGap(plain)).toBe(2);
  });
});

describe('stopping rules', () => {
  test('the limit on improving moves ends the search, with no second stage', () => {
    const { stops, wide, near, improvements } = watch(1, { maxImproving: 5 });
    expect({ stops, near, improvements }).toEqual({ stops: ['improving'], near: [], improvements: 5 });
    expect(improving(wide)).toHaveLength(5);
    expect(wide.at(-1).improves).toBe(true);
  });

  test('that limit counts both stages together', () => {
    const { stops, wide, near } = watch(1, { maxImproving: 13, minImprovement: 0.99 });
    expect(stops).toEqual(['marginal', 'improving']);
    expect([improving(wide).length, improving(near).length]).toEqual([10, 3]);
  });

  test.each([3, 25])('a stage ends at its first run of %i moves that do not improve', (most) => {
    // The limit on work only keeps a search that has lost this rule from running for ever.
    const { stops, wide, near } = watch(1, { maxNonImproving: most }, 1e6);
    expect(stops).toEqual(['nonImproving', 'nonImproving']);
    for (const moves of [wide, near]) {
      const marks = moves.map(({ improves }) => (improves ? '+' : '-')).join('');
      expect(marks.indexOf('-'.repeat(most))).toBe(moves.length - most);
    }
  });

  test('a stage ends when ten improvements together gain less than the threshold', () => {
    const minImprovement = 0.2;
    const { start, wide: unstopped } = watch(1);
    const bests = [start, ...improving(unstopped).map(({ value }) => value)];
    const due = bests.findIndex((best, at) => at >= 10 && 1 - best / bests[at - 10] < minImprovement);
    expect(due).toBeGreaterThan(10);

    const { stops, wide, near } = watch(1, { minImprovement });
    expect(stops[0]).toBe('marginal');
    expect(wide.at(-1).value).toBe(bests[due]);
    expect(near).not.toEqual([]);
  });

  test('the limit on work ends the search', () => {
    const { stops, moves } = watch(1, {}, 5000);
    expect(stops).toEqual(['work']);
    expect(moves).toBeLessThan(watch(1).wide.length);
  });

  test('a partition that allows no move is left as it is', () => {
    const problem = problemOf({ graph: path(4), people: [1, 1, 1, 1], values: [0, 9, 9, 9], floor: 2 });
    const subject = subjectOf(problem, Int32Array.of(0, 0, 1, 1));
    expect(tabuSearch(subject, PATIENT).moves).toBe(0);
    expect([...subject.partition.regionByArea]).toEqual([0, 0, 1, 1]);
  });
});

test.each(SEEDS)('the search leaves the best partition that it saw, feasible and of the same p', (seed) => {
  const { problem, labels, best, start, wide } = watch(seed);
  expect(objectiveOf(problem, labels)).toBeCloseTo(best, 10);
  expect(best).toBeLessThan(start);
  expect(isFeasible(problem, labels)).toBe(true);
  expect(new Set(labels).size).toBe(new Set(wide[0].before.split(',')).size);
});

test('parameters that are not given are drawn within the rules of thumb', () => {
  const draws = Array.from({ length: 1000 }, (_, seed) => drawTabuParameters(100, new Random(seed), {}));
  const range = (name) => [Math.min, Math.max].map((end) => end(...draws.map((draw) => draw[name])));
  expect(['tabuLength', 'maxImproving', 'maxNonImproving'].map(range)).toEqual([
    [34, 53],
    [76, 95],
    [41, 60],
  ]);
  expect(drawTabuParameters(100, new Random(1), PATIENT)).toEqual(PATIENT);
});
