// Cuts a row of loads into runs that all lie in a window, exactly. On a map that is one area wide, a cut that looks even can
// leave no way to go on, so cutting in two does not suffice there.
import type { Random } from '../../random.js';
import type { Window } from '../../constraints/window.js';

/** Each load's run, numbered along the row. Undefined if there is no way to make so many. */
export function cutPath(
  { loads, least, most }: Window,
  runs: number,
  random: Random,
): Int32Array | undefined {
  const totals = new Float64Array(loads.length + 1);
  // The numbers of runs that the first i loads can make have no gaps, so the fewest and the most say it all.
  const fewest = new Float64Array(totals.length).fill(Infinity, 1);
  const mostRuns = new Float64Array(totals.length).fill(-Infinity, 1);
  /** A run that ends before load i can start from `firsts[i]`, up to but not including `lasts[i]`. */
  const [firsts, lasts] = [new Int32Array(totals.length), new Int32Array(totals.length)];
  for (let end = 1, first = 0, last = 0; end < totals.length; end++) {
    totals[end] = totals[end - 1] + loads[end - 1];
    while (totals[end] - totals[first] > most) first++;
    while (last < end && totals[end] - totals[last] >= least) last++;
    [firsts[end], lasts[end]] = [first, last];
    for (let start = first; start < last; start++) {
      fewest[end] = Math.min(fewest[end], fewest[start] + 1);
      mostRuns[end] = Math.max(mostRuns[end], mostRuns[start] + 1);
    }
  }

  const runByLoad = new Int32Array(loads.length);
  for (let end = loads.length, run = runs - 1; run >= 0; run--) {
    let chosen = -1;
    for (let start = firsts[end], seen = 0; start < lasts[end]; start++) {
      if (fewest[start] <= run && run <= mostRuns[start] && random.below(++seen) === 0) chosen = start;
    }
    if (chosen < 0) return undefined;
    runByLoad.fill(run, chosen, end);
    end = chosen;
  }
  return runByLoad;
}
