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
  for (let line = 0; line < offsets.length - 1; line++) {
    if (only && !only(line)) continue;
    for (let at = offsets[line]; at < offsets[line + 1] - 1; at += RUN_LENGTH) {
      starts.push(at);
      lineByRun.push(line);
    }
  }
  const runs = starts.length;
  if (runs === 0) return;
  const endOf = (start: number, line: number): number => Math.min(start + RUN_LENGTH, offsets[line + 1] - 1);
  const boxes = new Float64Array(4 * runs);
  for (let run = 0; run < runs; run++) {
    const box = boxOf(xy, starts[run], endOf(starts[run], lineByRun[run]) + 1);
    for (let at = 0; at < 4; at++) boxes[4 * run + at] = box[at];
  }
  const index = runs > FEW_RUNS ? indexBoxes(boxes) : undefined;

  function compare(start: number, line: number, other: number): void {
    const otherLine = lineByRun[other];
    if (skip?.(line, otherLine)) return;
    const otherStart = starts[other];
    const otherEnd = endOf(otherStart, otherLine);
    for (let s = start, end = endOf(start, line); s < end; s++) {
      const x = xy[2 * s];
      const nextX = xy[2 * s + 2];
      const west = (x < nextX ? x : nextX) - reachX;
      const east = (x < nextX ? nextX : x) + reachX;
      if (boxes[4 * other] > east || boxes[4 * other + 2] < west) continue;
      const y = xy[2 * s + 1];
      const nextY = xy[2 * s + 3];
      const south = (y < nextY ? y : nextY) - reachY;
      const north = (y < nextY ? nextY : y) + reachY;
      if (boxes[4 * other + 1] > north || boxes[4 * other + 3] < south) continue;
      for (let t = start === otherStart ? s + 1 : otherStart; t < otherEnd; t++) {
        const at = 2 * t;
        if ((xy[at] > east && xy[at + 2] > east) || (xy[at] < west && xy[at + 2] < west)) continue;
        if ((xy[at + 1] > north && xy[at + 3] > north) || (xy[at + 1] < south && xy[at + 3] < south))
          continue;
        visit(s, t, line, otherLine);
      }
    }
  }

  /** Compares the run that opens at `start` with those of the first `count` accepted runs that are near it. */
  function compareWithNear(start: number, line: number, count: number): void {
    const box = boxOf(xy, start, endOf(start, line) + 1);
    const west = box[0] - reachX;
    const south = box[1] - reachY;
    const east = box[2] + reachX;
    const north = box[3] + reachY;
    if (index) {
      for (const other of index.search(west, south, east, north))
        if (other < count) compare(start, line, other);
      return;
    }
    for (let other = 0, at = 0; other < count; other++, at += 4) {
      if (boxes[at] > east || boxes[at + 1] > north || boxes[at + 2] < west || boxes[at + 3] < south)
        continue;
      compare(start, line, other);
    }
  }

  for (let run = 0; run < runs; run++) compareWithNear(starts[run], lineByRun[run], run + 1);
  if (both || !only) return;
  for (let line = 0; line < offsets.length - 1; line++) {
    if (only(line)) continue;
    // Most lines lie far from every accepted one, which one search shows.
    const box = boxOf(xy, offsets[line], offsets[line + 1]);
    if (index?.search(box[0] - reachX, box[1] - reachY, box[2] + reachX, box[3] + reachY).length === 0)
      continue;
    for (let at = offsets[line]; at < offsets[line + 1] - 1; at += RUN_LENGTH)
      compareWithNear(at, line, runs);
  }
}

/** An index of flat boxes; there must be at least one. */
export function indexBoxes(boxes: Float64Array): Flatbush {
  const index = new Flatbush(boxes.length / 4);
  for (let at = 0; at < boxes.length; at += 4)
    index.add(boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3]);
  index.finish();
  return index;
}
