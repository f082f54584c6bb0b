// What the Python and R packages run: `node main.js IDLE_SECONDS`. It is private to them, and ships in the same package.
// It answers one request after another, and needs nothing of earlier ones, so a caller can replace it at any time.
import { parse } from 'node:path';
import { InfeasibleError, InputError, type Message, render } from '../../engine/index.js';
import { answer } from './calls.js';
import { emit, requestsOn, sendPart } from './channel.js';
import { KeptPool } from './kept-pool.js';
import type { Request } from './request.js';
import { spellingIn } from './spelling.js';

const PROGRESS_INTERVAL_MS = 100;

const idleSeconds = Number(process.argv[2]);
const pool = new KeptPool();

async function serve(request: Request, data: Uint8Array): Promise<void> {
  const tell = (event: string, { code, text, accept }: Message, fields = {}): void =>
    emit(event, { code, accept, message: render(text, spellingIn(request.language)), ...fields });
  let shownAt = performance.now();
  function onFraction(fraction: number): void {
    if (performance.now() - shownAt < PROGRESS_INTERVAL_MS) return;
    shownAt = performance.now();
    emit('progress', { fraction });
  }
  try {
    if (request.cwd) process.chdir(request.cwd);
    const onMessage = (message: Message) => tell(message.level, message);
    const { reply, held = new Map() } = await answer(request, data, { pool, onMessage, onFraction });
    for (const [name, bytes] of held) sendPart(name, bytes);
    sendPart('reply', Buffer.from(JSON.stringify(reply)));
    emit('done');
  } catch (error) {
    await pool.stop();
    if (error instanceof InputError) tell('input_error', error);
    else if (error instanceof InfeasibleError) tell('infeasible_error', error, { proved: error.proved });
    else throw error;
  }
  // Windows cannot remove a folder that is some process's working folder.
  process.chdir(parse(process.execPath).root);
}

// Either pipe closes when the caller ends, however it ends.
process.stdin.on('end', () => process.exit());
process.stdout.on('error', () => process.exit());

let idle: NodeJS.Timeout | undefined;
requestsOn(process.stdin, async (request, data) => {
  clearTimeout(idle);
  await serve(request, data);
  idle = setTimeout(() => process.exit(), 1000 * idleSeconds);
});
