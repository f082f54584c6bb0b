import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export interface Usage {
  wall: number;
  cpu: number;
  peakMb: number;
}

/** A run that gave no valid result. It costs its row, not the benchmark. */
export class RunFailure extends Error {}

/** Times a whole process, which must write its own `cpu` and `peakMb` to the file in BENCH_USAGE_FILE. */
export function timeProcess<Extra = object>(
  command: string[],
  folder: string,
  capSeconds: number,
  exitCode = 0,
): Usage & Extra {
  const usageFile = join(folder, 'usage.json');
  const start = performance.now();
  const { error, status, signal, stderr } = spawnSync(command[0], command.slice(1), {
    env: { ...process.env, BENCH_USAGE_FILE: usageFile },
    stdio: ['ignore', 'ignore', 'pipe'],
    encoding: 'utf8',
    timeout: capSeconds * 1000,
    killSignal: 'SIGKILL',
  });
  const wall = (performance.now() - start) / 1000;
  if ((error as NodeJS.ErrnoException)?.code === 'ETIMEDOUT') {
    throw new RunFailure(`stopped after ${capSeconds} s`);
  }
  if (error) throw error;
  if (status !== exitCode) throw new RunFailure(`exit ${status ?? signal}: ${stderr.trim().slice(-300)}`);
  return { wall, ...JSON.parse(readFileSync(usageFile, 'utf8')) };
}

export function timeNode(args: string[], folder: string, capSeconds: number, exitCode = 0): Usage {
  const preload = fileURLToPath(new URL('usage.cjs', import.meta.url));
  return timeProcess([process.execPath, '--require', preload, ...args], folder, capSeconds, exitCode);
}
