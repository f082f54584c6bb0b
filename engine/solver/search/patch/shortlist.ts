import type { Candidates } from './candidates.js';
import { MOST_PIECES, WORDS } from './masks.js';
import type { Pieces } from './pieces.js';

const LISTED_PER_PIECE = 30;
const MOST_LISTED = 16_384;
const BINS = 1024;

/** The candidates of lowest reduced cost, filed under their lowest piece. */
export class Shortlist {
  /** The file of piece v runs from `starts[v]` to `starts[v + 1]`. */
  readonly starts = new Int32Array(MOST_PIECES + 1);
  readonly masks = new Int32Array(MOST_LISTED * WORDS);
  readonly costs = new Float64Array(MOST_LISTED);
  readonly loads = new Float64Array(MOST_LISTED);
  /** The most that negative reduced costs can take off a cover, from each file on. */
  readonly rebates = new Float64Array(MOST_PIECES + 1);
  private readonly pieces: Pieces;
  private readonly candidates: Candidates;
  private readonly histogram = new Int32Array(BINS);
  private readonly sets = new Int32Array(MOST_LISTED);
  private readonly files = new Uint8Array(MOST_LISTED);
  private readonly cursors = new Int32Array(MOST_PIECES + 1);

  constructor(pieces: Pieces, candidates: Candidates) {
    this.pieces = pieces;
    this.candidates = candidates;
  }

  /** Takes none whose reduced cost is over `dearest`. */
  draw(reduced: Float64Array, dearest: number): void {
    const { starts, sets, files, cursors, masks, rebates } = this;
    const { parent, piece, count } = this.candidates;
    const limit = this.limitOf(reduced, dearest);
    let listed = 0;
    for (let set = 1; set < count && listed < MOST_LISTED; set++)
      if (reduced[set] < limit) sets[listed++] = set;
    starts.fill(0);
    for (let slot = 0; slot < listed; slot++) {
      let root = sets[slot];
      while (parent[root] > 0) root = parent[root];
      starts[(files[slot] = piece[root]) + 1]++;
    }
    for (let file = 0; file < MOST_PIECES; file++) starts[file + 1] += starts[file];
    cursors.set(starts);
    masks.fill(0, 0, listed * WORDS);
    rebates.fill(0);
    for (let slot = 0; slot < listed; slot++) {
      const entry = cursors[files[slot]]++;
      let load = 0;
      for (let set = sets[slot]; set > 0; set = parent[set]) {
        masks[entry * WORDS + (piece[set] >> 5)] |= 1 << piece[set];
        load += this.pieces.load[piece[set]];
      }
      this.loads[entry] = load;
      this.costs[entry] = reduced[sets[slot]];
      rebates[files[slot]] = Math.min(rebates[files[slot]], reduced[sets[slot]]);
    }
    for (let file = MOST_PIECES - 1; file >= 0; file--) rebates[file] += rebates[file + 1];
  }

  private limitOf(reduced: Float64Array, dearest: number): number {
    const { histogram } = this;
    const { count } = this.candidates;
    const scale = (BINS - 1) / dearest;
    histogram.fill(0);
    for (let set = 1; set < count; set++) {
      if (reduced[set] < dearest) histogram[reduced[set] > 0 ? (reduced[set] * scale) | 0 : 0]++;
    }
    let bin = 0;
    for (let listed = 0; bin < BINS - 1 && listed < LISTED_PER_PIECE * this.pieces.count; bin++)
      listed += histogram[bin];
    return bin / scale;
  }
}
