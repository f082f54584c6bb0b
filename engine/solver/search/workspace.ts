import { Objective } from '../criteria/objective.js';
import type { Problem, Term } from '../problem.js';
import type { Random } from '../random.js';
import { Contiguity } from '../state/contiguity.js';
import type { IndexSet } from '../state/index-set.js';
import { AllCuts } from './moves/all-cuts.js';
import type { Cuts } from './moves/cuts.js';
import { type Load, loadOf } from './patch/load.js';
import { SpanningTree } from './moves/spanning-tree.js';
import { NONE, Partition } from '../state/partition.js';
import { RuleSet } from '../state/rule-set.js';
import { DEFAULT_TUNING, type Tuning } from './tuning.js';

const CONTIGUITY_REACH = 150;
const BORDER_TRIES = 8;

/** A partition with all that the moves need, allocated once. */
export class Workspace {
  readonly partition: Partition;
  readonly random: Random;
  readonly tuning: Tuning;
  /** Whether `cutsOf` may list all cuts. */
  listsCuts = true;
  readonly load: Load;
  readonly contiguity: Contiguity;
  readonly members: Int32Array;
  /** Empty until `weigh` is called, so that moves which only raise p do not pay for the criteria. */
  objective: Objective;
  /** The member of the region that borders on the area which `pickNeighbor` last returned. */
  borderArea = 0;
  private readonly tree: SpanningTree;
  private readonly allCuts: AllCuts;

  constructor(problem: Problem, labels: Int32Array, random: Random, tuning = DEFAULT_TUNING) {
    const partition = new Partition(problem.graph, new RuleSet(problem.rules, labels.length), labels);
    this.partition = partition;
    this.random = random;
    this.tuning = tuning;
    this.tree = new SpanningTree(partition, random);
    this.load = loadOf(problem);
    this.allCuts = new AllCuts(partition, this.load);
    this.contiguity = new Contiguity(partition, CONTIGUITY_REACH);
    this.members = new Int32Array(partition.regionByArea.length);
    this.objective = new Objective(partition, []);
  }

  get areasPerRegion(): number {
    return this.partition.regionByArea.length / this.partition.p;
  }

  weigh(terms: Term[]): void {
    this.objective = new Objective(this.partition, terms);
  }

  /**
   * Cuts of the region of `root` together with region `other`, which borders on it or is empty. They hold until the next
   * call. Cuts with a side whose adequacy is under `least` may be left out.
   */
  cutsOf(root: number, other: number, least: number): Cuts {
    const { regionByArea, sizeByRegion } = this.partition;
    if (!this.listsCuts || sizeByRegion[regionByArea[root]] + sizeByRegion[other] > this.tuning.listedAreas) {
      this.tree.draw(root, other);
      return this.tree;
    }
    this.allCuts.list(regionByArea[root], other, least);
    return this.allCuts;
  }

  /** A random neighbour of an area, or the area itself if it has none. */
  randomNeighbor(area: number): number {
    const { offsets, neighbors } = this.partition.graph;
    const degree = offsets[area + 1] - offsets[area];
    return degree === 0 ? area : neighbors[offsets[area] + this.random.below(degree)];
  }

  /** The most adequate of a few random regions. */
  pickFull(rivals: number): number {
    const { regions, adequacyByRegion } = this.partition;
    let fullest = regions.items[this.random.below(regions.size)];
    for (let rival = 1; rival < rivals; rival++) {
      const region = regions.items[this.random.below(regions.size)];
      if (adequacyByRegion[region] > adequacyByRegion[fullest]) fullest = region;
    }
    this.partition.work += rivals;
    return fullest;
  }

  pickBroken(): number {
    const { broken } = this.partition;
    return broken.items[this.random.below(broken.size)];
  }

  /** NONE if all of them are feasible. */
  pickBrokenAmong({ items, size }: IndexSet): number {
    const first = this.random.below(size);
    for (let step = 0; step < size; step++) {
      const region = items[(first + step) % size];
      if (this.partition.broken.has(region)) return region;
      this.partition.work++;
    }
    return NONE;
  }

  /** A random area just outside a region, or NONE if a few tries find none. */
  pickNeighbor(region: number): number {
    const { partition, members, random } = this;
    const size = partition.list(region, members);
    partition.work += 3 + (size >> 1);
    for (let tries = BORDER_TRIES + size; tries > 0; tries--) {
      this.borderArea = members[random.below(size)];
      const outside = this.randomNeighbor(this.borderArea);
      if (partition.regionByArea[outside] !== region) return outside;
      partition.work += 2;
    }
    return NONE;
  }
}
