// Has other threads make the slow parts of a large map's report, while this one dissolves and writes the other files.
import { isShapes, type Points, type Shapes } from '../../geometry/shapes.js';
import type { Job } from '../../job/job.js';
import type { SlowParts } from '../../report/slow-parts.js';

export interface PartOrder {
  name: keyof SlowParts;
  args: unknown[];
}

/** Runs `runPart` on another thread. */
export type Beside = (order: PartOrder) => Promise<unknown>;

/** On a smaller map, sending the parts and warming up a thread's compiler take longer than they do. */
const LEAST_POINTS = 500_000;

export async function runPart({ name, args }: PartOrder): Promise<unknown> {
  const { SLOW_PARTS } = await import('../../report/slow-parts.js');
  return (SLOW_PARTS[name] as (...args: unknown[]) => unknown)(...args);
}

/** Starts to draw the map at once, since most reports show it whole, whatever its regions. */
export async function partsBeside(
  job: Job,
  areas: Shapes | Points | undefined,
  start: () => Promise<Beside | undefined> = async () => undefined,
): Promise<Partial<SlowParts> | undefined> {
  if (!job.report || !areas || !isShapes(areas) || areas.xy.length / 2 < LEAST_POINTS) return undefined;
  const beside = await start();
  if (!beside) return undefined;
  const part = <Name extends keyof SlowParts>(name: Name) =>
    ((...args: unknown[]) => beside({ name, args })) as SlowParts[Name];
  const { buildTopology } = await import('../../geometry/topology/topology.js');
  const whole = part('drawMap')(buildTopology(areas, { snap: job.snap }), areas.areaOffsets.length - 1);
  // A failure is thrown when the report asks for it.
  whole.catch(() => {});
  return {
    drawMap: (topology, areaCount, ...more) =>
      more.some(Boolean) ? part('drawMap')(topology, areaCount, ...more) : whole,
    drawPicture: part('drawPicture'),
  };
}
