import { setTimeout as sleep } from 'node:timers/promises';

export async function until<T>(look: () => Promise<T | undefined | false>, seconds = 240): Promise<T> {
  for (const deadline = Date.now() + seconds * 1000; Date.now() < deadline; await sleep(300)) {
    const found = await look();
    if (found) return found;
  }
  throw new Error(`Gave up waiting for ${look}`);
}
