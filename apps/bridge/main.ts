// What the Python and R packages run: `node main.js FOLDER`. It is private to them, and ships in the same package.
// FOLDER holds request.json and data.bin. A run replaces them with reply.json and, in `out/`, the result's files.
// Each line of stdout is an event in JSON.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { recoverFolder, writeAll } from '../node/output-folder.js';
import { earlierOutputs } from '../cli/save-results.js';
import {
  InfeasibleError,
  InputError,
  type Message,
  render,
  runJob,
  SUMMARY_NAME,
} from '../../engine/index.js';
import { nodeHasher } from '../node/hasher.js';
import { deflate } from '../node/zlib.js';
import { censusAccessHere } from '../node/network.js';
import { WorkerPool } from '../node/threads.js';
import { asArgument } from './arguments.js';
import { inputOf } from './input.js';
import { replyOf } from './reply.js';
import { bytesAt, type RunRequest, type SaveRequest } from './request.js';

const scratch = process.argv[2];

const emit = (event: string, fields: object): void =>
  void process.stdout.write(`${JSON.stringify({ event, ...fields })}\n`);
const tell = (event: string, { code, text }: Message, fields = {}): void =>
  emit(event, { code, message: render(text, asArgument), ...fields });

/** Once it is read, the user's data is on disk no more, however the run ends. */
function take(name: string): Buffer {
  const bytes = readFileSync(join(scratch, name));
  rmSync(join(scratch, name));
  return bytes;
}

async function run(request: RunRequest, data: Uint8Array): Promise<void> {
  const { job, command, files } = inputOf(request, data);
  const result = await runJob(job, files, new WorkerPool(command.threads), {
    censusAccess: censusAccessHere(),
    hasher: nodeHasher,
    deflate,
    onMessage: (message) => tell(message.level, message),
    onProgress: ({ fraction }) => emit('progress', { fraction }),
  });
  writeFileSync(join(scratch, 'reply.json'), JSON.stringify(replyOf(result.publication)));
  mkdirSync(join(scratch, 'out'));
  for (const [name, bytes] of result.files) writeFileSync(join(scratch, 'out', name), bytes);
  emit('progress', { fraction: 1 });
}

async function save({ folder, files }: SaveRequest, data: Uint8Array): Promise<void> {
  // A summary tells that a result is whole, so it goes last.
  const names = [...Object.keys(files).filter((name) => name !== SUMMARY_NAME), SUMMARY_NAME];
  recoverFolder(folder);
  await writeAll(folder, new Map(names.map((name) => [name, bytesAt(data, files[name])])), () =>
    earlierOutputs(folder),
  );
}

// The caller was killed, and cannot remove the folder itself.
process.stdout.on('error', () => {
  rmSync(scratch, { recursive: true, force: true });
  process.exit(1);
});

try {
  const request = JSON.parse(take('request.json').toString()) as RunRequest | SaveRequest;
  const data = take('data.bin');
  await ('files' in request ? save(request, data) : run(request, data));
} catch (error) {
  if (error instanceof InputError) tell('input_error', error);
  else if (error instanceof InfeasibleError) tell('infeasible_error', error, { proved: error.proved });
  else throw error;
}
