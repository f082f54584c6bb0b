// What each request does.
import { saveSweep } from '../cli/save-sweep.js';
import { earlierOutputs } from '../cli/save-results.js';
import {
  checkPartition,
  figuresOfRun,
  type Listener,
  mayPutOff,
  parseVary,
  publishPartition,
  publishResult,
  solveJob,
  SUMMARY_NAME,
  sweep,
} from '../../engine/index.js';
import { nodeHasher } from '../node/hasher.js';
import { censusAccessHere } from '../node/network.js';
import { recoverFolder, writeAll } from '../node/output-folder.js';
import { deflate } from '../node/zlib.js';
import { varyText } from './arguments.js';
import { filesOf, type Held, heldAt, hold, publishHeld } from './held.js';
import { inputOf } from './input.js';
import type { KeptPool } from './kept-pool.js';
import { figuresOf, outlineOf, sweptOf } from './reply.js';
import type { HeldRequest, JobRequest, Request } from './request.js';
import { spellingIn } from './spelling.js';

interface Context {
  pool: KeptPool;
  onMessage: Listener;
  onFraction(fraction: number): void;
}

interface Answer {
  reply: object;
  held?: Held;
}

const finished = (published: Awaited<ReturnType<typeof publishResult>>): Answer => ({
  reply: {
    ...outlineOf(published.publication.table, published.summary.bound),
    figures: figuresOf(published),
  },
  held: published.files,
});

async function answerJob(request: JobRequest, data: Uint8Array, context: Context): Promise<Answer> {
  const { pool, onMessage, onFraction } = context;
  const { job, command, files, assignments } = inputOf(request, data);
  const scheduler = await pool.scheduler(command.threads);
  const options = { censusAccess: censusAccessHere(), hasher: nodeHasher, deflate, onMessage };
  switch (request.call) {
    case 'check':
      return {
        reply: await checkPartition(job, files, assignments(), {
          ...options,
          spell: spellingIn(request.language),
        }),
      };
    case 'publish':
      return finished(await publishPartition(job, files, assignments(), options));
    case 'sweep': {
      const variation = parseVary(varyText(request.vary), job);
      const piecesByName = new Map<string, Uint8Array[]>();
      async function append(name: string, bytes: Uint8Array): Promise<void> {
        if (!piecesByName.get(name)?.push(bytes)) piecesByName.set(name, [bytes]);
      }
      const asked = { ...variation, job, folder: 'out', needsStats: job.stat.length > 0 };
      const swept = await sweep(asked, files, scheduler, { ...options, onProgress: onFraction, append });
      const held = new Map([...piecesByName].map(([name, pieces]) => [name, Buffer.concat(pieces)]));
      return { reply: await sweptOf(swept, held), held };
    }
    case 'regionalize': {
      const onProgress = ({ fraction }: { fraction: number }) => onFraction(fraction);
      const solved = await solveJob(job, files, scheduler, { ...options, onProgress });
      const { run, result } = solved;
      if (!mayPutOff(run))
        return finished(
          await publishResult(solved, result, { ...options, startBeside: scheduler.startBeside }),
        );
      const table = await figuresOfRun(solved, options);
      return { reply: outlineOf(table, result.bound), held: hold(solved) };
    }
  }
}

async function save(folder: string, files: Held): Promise<void> {
  const summary = files.get(SUMMARY_NAME);
  if (!summary) return saveSweep(folder, files);
  // A summary tells that a result is whole, so it goes last.
  files.delete(SUMMARY_NAME);
  recoverFolder(folder);
  await writeAll(folder, files.set(SUMMARY_NAME, summary), () => earlierOutputs(folder));
}

async function answerHeld(request: HeldRequest, data: Uint8Array, context: Context): Promise<Answer> {
  const { pool, onMessage } = context;
  const held = heldAt(data, request.held);
  const writing = (threads?: number) => ({
    deflate,
    startBeside: async () => (await pool.scheduler(threads)).startBeside?.(),
  });
  switch (request.call) {
    case 'figures':
      return { reply: figuresOf(await publishHeld(held, { onMessage, isTablesOnly: true })) };
    case 'page': {
      const files = await filesOf(held, writing(request.threads));
      const page = files.get('report.html') ?? files.get('sweep.html');
      return { reply: { page: page && new TextDecoder().decode(page) } };
    }
    case 'save':
      await save(request.folder, await filesOf(held, { ...writing(request.threads), onMessage }));
      return { reply: {} };
  }
}

export const answer = (request: Request, data: Uint8Array, context: Context): Promise<Answer> =>
  'held' in request ? answerHeld(request, data, context) : answerJob(request, data, context);
