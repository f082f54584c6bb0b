// The best feasible move, kept current as areas move. A move changes only the gains along the borders of its
// two regions, so a step never rescans the map. Each border knows its best move, and each region its best
// border. Slow tests come last: constraints only on the leading moves, and contiguity only on the best.
import type { Objective } from '../../criteria/objective.js';
import type { Contiguity } from '../../state/contiguity.js';
import { NONE, type Partition } from '../../state/partition.js';
import { type Border, Borders } from './borders.js';
import { MinTree } from './min-tree.js';
import { CutAreas } from './cut-areas.js';
import type { TabuList } from './tabu-lists.js';

export class MoveTable {
  /** The move that `findBest` found. */
  area = NONE;
  target = NONE;
  delta = 0;
  private readonly partition: Partition;
  private readonly objective: Objective;
  private readonly cutAreas: CutAreas;
  private readonly list: TabuList;
  private readonly borders: Borders;
  /** The lowest delta out of each region, among the moves that the list allows and among the others. */
  private readonly allowed: MinTree;
  private readonly tabu: MinTree;
  /** Borders whose best move a list of partitions forbids in this step alone. */
  private readonly heldBack: Border[] = [];

  constructor(partition: Partition, objective: Objective, contiguity: Contiguity, list: TabuList) {
    this.partition = partition;
    this.objective = objective;
    this.cutAreas = new CutAreas(partition, contiguity);
    this.list = list;
    this.borders = new Borders(partition);
    const { byRegion } = this.borders;
    this.allowed = new MinTree(byRegion.length);
    this.tabu = new MinTree(byRegion.length);
    byRegion.forEach((borders, region) => {
      for (const border of borders) this.evaluate(border);
      this.rank(region);
    });
  }

  /** Finds the best move that is not tabu, or is tabu but changes the objective by less than `aspiration`. */
  findBest(aspiration: number): boolean {
    const { allowed, tabu, list } = this;
    for (;;) {
      const aspiring = list.aspires && tabu.lowestKey < Math.min(aspiration, allowed.lowestKey);
      const regions = aspiring ? tabu : allowed;
      const delta = regions.lowestKey;
      if (delta === Infinity) return false;
      const borders = this.borders.byRegion[regions.lowestItem()];
      let at = 0;
      while ((aspiring ? borders[at].tabuDelta : borders[at].allowedDelta) !== delta) at++;
      const border = borders[at];
      const leader = aspiring ? border.tabuAt : border.allowedAt;
      const area = border.areas[leader];
      if (!list.aspires && list.forbids(area, border.from, border.to)) {
        this.heldBack.push(border);
      } else if (this.meetsRules(area, border.from, border.to) && this.cutAreas.canLeave(area)) {
        this.area = area;
        this.target = border.to;
        this.delta = delta;
        return true;
      } else {
        border.deltas[leader] = Infinity;
      }
      this.reconsider(border, list.aspires || this.heldBack.includes(border));
    }
  }

  applyBest(): void {
    const { partition, borders, list, heldBack, area, target } = this;
    const from = partition.regionByArea[area];
    partition.move(area, target);
    borders.moved(area, from, target);
    this.cutAreas.moved(area, from, target);
    list.record(area, from, target);
    this.evaluateAround(from, NONE);
    this.evaluateAround(target, from);
    this.rank(from);
    this.rank(target);
    borders.closeEmpty(from);
    if (list.freedArea !== NONE) {
      const freed = borders.between(partition.regionByArea[list.freedArea], list.freedTarget);
      if (freed) this.reconsider(freed, true);
    }
    for (let border = heldBack.pop(); border; border = heldBack.pop()) this.reconsider(border, false);
  }

  /** Evaluates the moves out of and into a region, but for those that it shares with `done`. */
  private evaluateAround(region: number, done: number): void {
    const borders = this.borders.byRegion[region];
    for (let at = 0; at < borders.length; at++) {
      const border = borders[at];
      if (border.to === done) continue;
      this.evaluate(border);
      this.evaluate(border.opposite);
      this.rank(border.to);
    }
  }

  private evaluate(border: Border): void {
    const { objective, cutAreas } = this;
    const { from, to, areas, deltas } = border;
    for (let at = 0; at < areas.length; at++) {
      deltas[at] = cutAreas.has(areas[at], from) ? Infinity : objective.moveDelta(areas[at], from, to);
    }
    this.choose(border, this.list.aspires);
  }

  private reconsider(border: Border, consultList: boolean): void {
    this.choose(border, consultList);
    this.rank(border.from);
  }

  private choose(border: Border, consultList: boolean): void {
    const { from, to, areas, deltas } = border;
    let allowedDelta = Infinity;
    let tabuDelta = Infinity;
    for (let at = 0; at < areas.length; at++) {
      const delta = deltas[at];
      // A tabu move matters only if it beats every allowed one.
      if (delta >= allowedDelta) continue;
      if (consultList && this.list.forbids(areas[at], from, to)) {
        if (delta >= tabuDelta) continue;
        tabuDelta = delta;
        border.tabuAt = at;
      } else if (this.meetsRules(areas[at], from, to)) {
        allowedDelta = delta;
        border.allowedAt = at;
      } else {
        deltas[at] = Infinity;
      }
    }
    border.allowedDelta = allowedDelta;
    border.tabuDelta = tabuDelta;
    this.partition.work += 4 + areas.length;
  }

  private meetsRules(area: number, from: number, to: number): boolean {
    const { partition } = this;
    if (partition.sizeByRegion[from] === 1) return false;
    return partition.adequacyWithout(from, area) >= 1 && partition.adequacyWith(to, area) >= 1;
  }

  private rank(region: number): void {
    const borders = this.borders.byRegion[region];
    let allowedDelta = Infinity;
    let tabuDelta = Infinity;
    for (let at = 0; at < borders.length; at++) {
      const border = borders[at];
      if (border.allowedDelta < allowedDelta) allowedDelta = border.allowedDelta;
      if (border.tabuDelta < tabuDelta) tabuDelta = border.tabuDelta;
    }
    this.allowed.set(region, allowedDelta);
    this.tabu.set(region, tabuDelta);
    this.partition.work += 2 + (borders.length >> 1);
  }
}
