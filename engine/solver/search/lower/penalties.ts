import type { Partition } from '../../state/partition.js';

/** In multiples of the penalty at which one average area's worth of violation costs one typical move. */
const OPENING = 6;
const LOWEST = 0.1;
const PROHIBITIVE = 1e15;
/** A region that stayed broken throughout would see its penalty grow by about e to this power. */
const RISE = 20;
const FASTEST_RISE = 0.2;
/** Penalties fall this much more slowly than they rise. From TURNING_POINT on, all of them rise. */
const FALL_SHARE = 0.2;
const TURNING_POINT = 0.77;

/** What a violation costs in each region, in terms of the objective. */
export class Penalties {
  readonly byRegion: Float64Array;
  soft: boolean;
  private readonly partition: Partition;
  private readonly scale: number;

  constructor(partition: Partition, scale: number, soft: boolean) {
    this.partition = partition;
    this.scale = scale;
    this.soft = soft;
    this.byRegion = new Float64Array(partition.sizeByRegion.length).fill(
      scale * (soft ? OPENING : PROHIBITIVE),
    );
  }

  /** Both arguments are shares of the whole annealing: what has passed since the last call, and in all. */
  adapt(elapsed: number, progress: number): void {
    if (!this.soft) return;
    const { byRegion, scale } = this;
    const { regions, broken } = this.partition;
    const rise = Math.min(FASTEST_RISE, RISE * elapsed);
    const fall = rise * FALL_SHARE * (1 - progress / TURNING_POINT);
    for (let slot = 0; slot < regions.size; slot++) {
      const region = regions.items[slot];
      const penalty = byRegion[region] * (broken.has(region) ? 1 + rise : 1 - fall);
      byRegion[region] = Math.min(scale * PROHIBITIVE, Math.max(scale * LOWEST, penalty));
    }
  }

  harden(): void {
    this.soft = false;
    this.byRegion.fill(this.scale * PROHIBITIVE);
  }
}
