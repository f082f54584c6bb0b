// Every move that the map allows, filed under the two regions that it concerns.
import type { Partition } from '../../state/partition.js';

/** One side of the line between two regions. */
export class Border {
  readonly from: number;
  readonly to: number;
  readonly opposite: Border;
  /** The areas of `from` that touch `to`. */
  readonly areas: number[] = [];
  /** What moving each of them would add to the objective. This and the rest are kept by the move table. */
  readonly deltas: number[] = [];
  allowedDelta = Infinity;
  allowedAt = 0;
  tabuDelta = Infinity;
  tabuAt = 0;

  constructor(from: number, to: number, opposite?: Border) {
    this.from = from;
    this.to = to;
    this.opposite = opposite ?? new Border(to, from, this);
  }
}

function remove<Item>(items: Item[], item: Item): void {
  const at = items.indexOf(item);
  if (at < 0) return;
  items[at] = items[items.length - 1];
  items.pop();
}

export class Borders {
  /** The borders that lead out of each region. */
  readonly byRegion: Border[][] = [];
  private readonly partition: Partition;

  constructor(partition: Partition) {
    const { regionByArea, graph } = partition;
    this.partition = partition;
    for (const region of regionByArea) while (this.byRegion.length <= region) this.byRegion.push([]);
    for (let area = 0; area < regionByArea.length; area++) {
      for (let at = graph.offsets[area]; at < graph.offsets[area + 1]; at++) {
        const to = regionByArea[graph.neighbors[at]];
        if (to === regionByArea[area]) continue;
        const { areas } = this.open(regionByArea[area], to);
        if (areas.at(-1) !== area) areas.push(area);
      }
    }
  }

  between(from: number, to: number): Border | undefined {
    const borders = this.byRegion[from];
    for (let at = 0; at < borders.length; at++) if (borders[at].to === to) return borders[at];
    return undefined;
  }

  /** Follows a move that the partition has made. A border that it empties stays until `closeEmpty`. */
  moved(area: number, from: number, to: number): void {
    const { regionByArea, graph } = this.partition;
    for (let at = graph.offsets[area]; at < graph.offsets[area + 1]; at++) {
      const next = graph.neighbors[at];
      const region = regionByArea[next];
      if (region !== from) {
        const left = this.open(from, region);
        remove(left.areas, area);
        if (!this.touches(next, from)) remove(left.opposite.areas, next);
      }
      if (region !== to) {
        const { areas, opposite } = this.open(to, region);
        if (!areas.includes(area)) areas.push(area);
        if (!opposite.areas.includes(next)) opposite.areas.push(next);
      }
    }
  }

  closeEmpty(region: number): void {
    const borders = this.byRegion[region];
    for (let at = borders.length - 1; at >= 0; at--) {
      const border = borders[at];
      if (border.areas.length > 0) continue;
      remove(borders, border);
      remove(this.byRegion[border.to], border.opposite);
    }
  }

  private open(from: number, to: number): Border {
    const known = this.between(from, to);
    if (known) return known;
    const border = new Border(from, to);
    this.byRegion[from].push(border);
    this.byRegion[to].push(border.opposite);
    return border;
  }

  private touches(area: number, region: number): boolean {
    const { regionByArea, graph } = this.partition;
    for (let at = graph.offsets[area]; at < graph.offsets[area + 1]; at++) {
      if (regionByArea[graph.neighbors[at]] === region) return true;
    }
    return false;
  }
}
