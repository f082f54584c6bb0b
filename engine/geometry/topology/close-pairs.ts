import Flatbush from 'flatbush';
import { boxOf, type Lines } from '../lines.js';

/** Segments are indexed in runs: consecutive ones lie close together, so a small index does. */
const RUN_LENGTH = 8;
/** Below this many runs, trying every pair is faster than building an index. */
const FEW_RUNS = 120;

export interface PairSearch {
  /** How far apart the boxes of two segments may be, in x and in y. */
  reachX?: number;
  reachY?: number;
  /** One of the two lines must be accepted, or with `both`, both. */
  only?: (line: number) => boolean;
  both?: boolean;
  /** Pairs of lines to pass over. */
  skip?: (line: number, other: number) => boolean;
}

/** Visits once each pair of segments whose boxes are within reach of each other. */
export function forEachClosePair(
  { xy, offsets }: Lines,
  { reachX = 0, reachY = 0, only, both, skip }: PairSearch,
  visit: (s: number, t: number, lineOfS: number, lineOfT: number) => void,
): void {
  const starts: number[] = [];
  const lineByRun: number[] = [];
  const addRuns = (accepted: boolean): number => {
    for (let line = 0; line < offsets.length - 1; line++) {
      if ((only?.(line) ?? true) !== accepted) continue;
      for (let at = offsets[line]; at < offsets[line + 1] - 1; at += RUN_LENGTH) {
        starts.push(at);
        lineByRun.push(line);
      }
    }
    return starts.length;
  };
  const acceptedRuns = addRuns(true);
  if (acceptedRuns === 0) return;
  const runs = both ? acceptedRuns : addRuns(false);
  const endOf = (run: number): number => Math.min(starts[run] + RUN_LENGTH, offsets[lineByRun[run] + 1] - 1);
  const boxes = new Float64Array(4 * runs);
  for (let run = 0; run < runs; run++) {
    const box = boxOf(xy, starts[run], endOf(run) + 1);
    for (let at = 0; at < 4; at++) boxes[4 * run + at] = box[at];
  }

  function compareRuns(run: number, other: number): void {
    if (skip?.(lineByRun[run], lineByRun[other])) return;
    const otherEnd = endOf(other);
    for (let s = starts[run], end = endOf(run); s < end; s++) {
      const west = Math.min(xy[2 * s], xy[2 * s + 2]) - reachX;
      const east = Math.max(xy[2 * s], xy[2 * s + 2]) + reachX;
      if (boxes[4 * other] > east || boxes[4 * other + 2] < west) continue;
      const south = Math.min(xy[2 * s + 1], xy[2 * s + 3]) - reachY;
      const north = Math.max(xy[2 * s + 1], xy[2 * s + 3]) + reachY;
      if (boxes[4 * other + 1] > north || boxes[4 * other + 3] < south) continue;
      for (let t = run === other ? s + 1 : starts[other]; t < otherEnd; t++) {
        const at = 2 * t;
        if ((xy[at] > east && xy[at + 2] > east) || (xy[at] < west && xy[at + 2] < west)) continue;
        if ((xy[at + 1] > north && xy[at + 3] > north) || (xy[at + 1] < south && xy[at + 3] < south))
          continue;
        visit(s, t, lineByRun[run], lineByRun[other]);
      }
    }
  }

  const index = acceptedRuns > FEW_RUNS ? indexBoxes(boxes, acceptedRuns) : undefined;
  for (let run = 0; run < runs; run++) {
    const west = boxes[4 * run] - reachX;
    const south = boxes[4 * run + 1] - reachY;
    const east = boxes[4 * run + 2] + reachX;
    const north = boxes[4 * run + 3] + reachY;
    if (index) {
      for (const other of index.search(west, south, east, north)) if (other <= run) compareRuns(run, other);
      continue;
    }
    for (let other = 0; other <= run && other < acceptedRuns; other++) {
      const at = 4 * other;
      if (boxes[at] > east || boxes[at + 1] > north || boxes[at + 2] < west || boxes[at + 3] < south)
        continue;
      compareRuns(run, other);
    }
  }
}

/** An index of the first `count` flat boxes; there must be at least one. */
export function indexBoxes(boxes: Float64Array, count = boxes.length / 4): Flatbush {
  const index = new Flatbush(count);
  for (let at = 0; at < 4 * count; at += 4) index.add(boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3]);
  index.finish();
  return index;
}
