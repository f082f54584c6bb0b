import { describe, expect, test } from 'vitest';
import { dissolve } from '../../../../engine/geometry/dissolve/dissolve.js';
import { momentsOf } from '../../../../engine/geometry/measures/moments.js';
import { outlinesOf } from '../../../../engine/geometry/measures/outlines.js';
import { polsbyPopper } from '../../../../engine/geometry/measures/polsby-popper.js';
import { findNeighbors } from '../../../../engine/geometry/neighbors/contiguity.js';
import type { Shapes } from '../../../../engine/geometry/shapes.js';
import { buildTopology } from '../../../../engine/geometry/topology/topology.js';
import { SILENT } from '../../../../engine/messages/log.js';
import { contract } from '../../../../engine/solver/contraction/contract.js';
import type { CriterionData } from '../../../../engine/solver/criteria/criterion.js';
import {
  buildTerms,
  CRITERION_NAMES,
  kindOf,
  recountObjective,
  type Weights,
} from '../../../../engine/solver/criteria/index.js';
import { Objective } from '../../../../engine/solver/criteria/objective.js';
import { SetCosts } from '../../../../engine/solver/criteria/set-costs.js';
import { type Graph, graphFromPairs, pairsOf, pick } from '../../../../engine/solver/graph.js';
import { subproblem } from '../../../../engine/solver/problem.js';
import type { Random } from '../../../../engine/solver/random.js';
import { renumber } from '../../../../engine/solver/state/labels.js';
import { Partition } from '../../../../engine/solver/state/partition.js';
import { RuleSet } from '../../../../engine/solver/state/rule-set.js';
import { box, cells, DEGREES, moved, randomRectangles, shapesOf } from '../../geometry/maps.js';
import { forRandom, integers, randomRegions, range, total } from '../search/samples.js';

const only = (name: string) =>
  Object.fromEntries(CRITERION_NAMES.map((each) => [each, Number(each === name)])) as Weights;
const rookGraph = (shapes: Shapes) => findNeighbors(shapes, { rule: 'rook' }, SILENT);

function dataOf(shapes: Shapes, graph = rookGraph(shapes)): CriterionData {
  const rows = Int32Array.from(range(shapes.areaOffsets.length - 1));
  const outlines = outlinesOf(shapes, rows, graph);
  return {
    graph,
    outlines,
    attributes: [],
    scaled: [],
    sizes: Float64Array.from(rows, () => 1),
    mostRegions: 2,
  };
}

function recount(name: string, data: CriterionData, labels: Int32Array): number {
  const groupByArea = labels.slice();
  return recountObjective(only(name), data, { groupByArea, count: renumber(groupByArea) });
}

function costOf(drawing: string): number {
  const { areas, labels } = cells(drawing);
  return recount('compactness', dataOf(shapesOf(areas)), labels);
}

/** Rectangles of many sizes, which meet in T-junctions. */
const randomMap = (random: Random) =>
  randomRectangles(random.below(1e6), 7).map(([west, south, east, north]) => box(west, south, east, north));

const follow = (graph: Graph, labels: Int32Array) =>
  new Partition(graph, new RuleSet([], labels.length), labels);
const valueOf = ({ graph, terms }, labels: Int32Array) => new Objective(follow(graph, labels), terms).value();

describe('compactness', () => {
  test('a square and an L cost what their NMI and perimeter give', () => {
    expect(costOf('A A\n A A')).toBeCloseTo(0.3 * (Math.PI / 3 - 1) + 0.9 * (2 / Math.sqrt(Math.PI) - 1), 12);
    expect(costOf('A .\n A A')).toBeCloseTo(
      0.3 * ((11 * Math.PI) / 27 - 1) + 0.9 * (8 / Math.sqrt(12 * Math.PI) - 1),
      12,
    );
  });

  test('blocks cost less than strips, and strips less than combs', () => {
    const blocks = costOf('A A A B B B\n A A A B B B\n A A A B B B\n A A A B B B');
    const strips = costOf('A A A A A A\n A A A A A A\n B B B B B B\n B B B B B B');
    const combs = costOf('A A A A A A\n A B A B A B\n A B A B A B\n B B B B B B');
    expect([combs, blocks, strips].sort((a, b) => a - b)).toEqual([blocks, strips, combs]);
  });

  test.each([
    ['on a plane', (areas) => shapesOf(areas), 9],
    [
      'in degrees, far north',
      (areas) =>
        shapesOf(
          areas.map((area) => moved(area, ([x, y]) => [20 + x / 50, 65 + y / 100])),
          DEGREES,
        ),
      2,
    ],
  ])('it is that of the dissolved regions, %s', (_, mapOf, digits) => {
    forRandom(20, (random) => {
      const shapes = mapOf(randomMap(random));
      const data = dataOf(shapes);
      const labels = randomRegions(data.graph, 3, random);
      const regions = dissolve(shapes, labels, 3, buildTopology(shapes));
      const ends = pairsOf(data.graph, (a, b) => labels[a] !== labels[b]);
      const costs = range(3).map((region) => {
        const areas = labels.filter((label) => label === region).length;
        const cut = ends.filter((end) => labels[end] === region).length;
        const spread = 1 / momentsOf(regions).normalized[region];
        const eased = spread < 4 ? spread : 4 * Math.sqrt(spread) - 4;
        const cost =
          0.3 * (eased - 1) +
          0.9 * (polsbyPopper(regions)[region] ** -0.5 - 1) +
          (0.04 * cut) / Math.sqrt(areas);
        return (cost * areas) / labels.length;
      });
      expect(recount('compactness', data, labels)).toBeCloseTo(total(costs), digits);
    });
  });

  test('a linked islet costs the same however far out it lies', () => {
    const costs = [5, 500].map((x) => {
      const shapes = shapesOf([...cells('A A\n A A').areas, box(x, 0, x + 1, 1)]);
      const graph = graphFromPairs(5, [...pairsOf(rookGraph(shapes)), 3, 4]);
      return recount('compactness', dataOf(shapes, graph), new Int32Array(5));
    });
    expect(costs).toEqual([expect.closeTo(costOf('A A\n A A'), 9), expect.closeTo(costOf('A A\n A A'), 9)]);
  });
});

function randomData(random: Random): CriterionData {
  const data = dataOf(shapesOf(randomMap(random)));
  const count = data.sizes.length;
  const sizes = integers(count, 0, 9, random);
  const counts = Float64Array.from(range(count), (area) => Number(area % 4 === 0));
  const column = () => Float64Array.from(range(count), () => random.between(-3, 3));
  const centers = {
    counts,
    positions: range(2).map(() => column().map((value, area) => value * counts[area])),
  };
  return {
    ...data,
    sizes,
    masses: integers(count, 0, 2, random),
    target: { size: 12, sizes },
    places: { positions: [column(), column()], centers },
  };
}

test('a target costs the mean square of the deviations, and inertia is about the centres', () => {
  const data: CriterionData = {
    ...dataOf(shapesOf(cells('A A B B').areas)),
    target: { size: 10, sizes: Float64Array.of(4, 5, 6, 6) },
    places: {
      positions: [Float64Array.of(0, 1, 2, 3)],
      centers: { counts: Float64Array.of(1, 0, 0, 1), positions: [Float64Array.of(0, 0, 0, 4)] },
    },
  };
  const labels = Int32Array.of(0, 0, 1, 1);
  expect(recount('target', data, labels)).toBeCloseTo((0.1 ** 2 + 0.2 ** 2) / 2, 12);
  // The two halves of the map have an inertia of 1 about their own centres.
  expect(recount('inertia', data, labels)).toBeCloseTo(0 + 1 + 4 + 1, 12);
});

describe.each(['compactness', 'target', 'inertia'])('the search agrees with a recount of %s', (name) => {
  const problemOf = (data: CriterionData) => ({
    graph: data.graph,
    rules: [],
    terms: buildTerms(only(name), data),
  });

  test('over moves and exchanges, as regions empty and fill', () => {
    forRandom(15, (random) => {
      const data = randomData(random);
      const areas = data.sizes.length;
      const partition = follow(
        data.graph,
        Int32Array.from(range(areas), () => random.below(5)),
      );
      const objective = new Objective(partition, problemOf(data).terms);
      for (let step = 0; step < 30; step++) {
        const before = recount(name, data, partition.regionByArea);
        const area = random.below(areas);
        const a = partition.regionByArea[area];
        const b = (a + 1 + random.below(4)) % 5;
        const movers = random
          .permutation(areas)
          .filter((each) => [a, b].includes(partition.regionByArea[each]));
        const count = random.below(movers.length + 1);
        const delta =
          step % 2 ? objective.moveDelta(area, a, b) : objective.exchangeDelta(movers, count, a, b);
        if (step % 2) partition.move(area, b);
        else partition.exchange(movers, count, a, b);
        expect(before + delta).toBeCloseTo(recount(name, data, partition.regionByArea), 8);
        expect(objective.value()).toBeCloseTo(before + delta, 8);
      }
    });
  });

  test('in patches, in tiles and on contracted areas', () => {
    forRandom(20, (random) => {
      const data = randomData(random);
      const problem = problemOf(data);
      const { graph, terms } = problem;
      const nodes = { count: 6, groupByArea: randomRegions(graph, 6, random) };
      const contracted = contract(problem, nodes);
      const regionByNode = randomRegions(contracted.graph, 3, random);
      const labels = pick(regionByNode, nodes.groupByArea);
      const costs = new SetCosts(
        terms.map((term) => kindOf(term).setCost(term, graph)),
        graph,
      );
      const tiles = [true, false].map((isFirst) =>
        Int32Array.from(range(labels.length)).filter((area) => (labels[area] === 0) === isFirst),
      );
      const expected = expect.closeTo(recount(name, data, labels), 8);
      expect([
        costs.total(labels, graph),
        total(
          tiles.map((areas) =>
            valueOf(
              subproblem(problem, areas),
              pick(labels, areas).map((label) => label % 2),
            ),
          ),
        ),
        valueOf(contracted, regionByNode),
      ]).toEqual([expected, expected, expected]);
    });
  });
});
