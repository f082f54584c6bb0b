// The page's one worker. It reads, judges and writes, and starts further workers for a search's tasks.
import { expose } from 'comlink';
import { type Message, messageOf, UserError } from '../../../engine/index.js';
import type { WebWorker } from '../scheduler/connection.js';
import { USE_THE_COMMAND } from '../limits.js';
import type { PageWorker, Progress, Requests } from '../types.js';
import { inUsersWords } from './edits/decisions.js';
import { jobFiles, outputsOfDraft, outputsOfSearch } from './downloads.js';
import { columnsOnlyIn, valuesOf } from './columns.js';
import { unpack } from './unpack.js';
import { cells, draw, inspect, preview } from './inspect.js';
import { readJob } from './job.js';
import { judgeDraft } from './edits/judge.js';
import { openProject, saveProject, zip } from './project.js';
import { searcher } from './search.js';
import { sortFiles } from './sort-files.js';

declare const self: {
  Worker: new (url: string) => WebWorker;
  navigator: { hardwareConcurrency: number };
  postMessage(message: { progress: Progress }): void;
};

let taskUrl = '';

const requests: Requests = {
  ...{ sortFiles, readJob, draw, inspect, cells, preview, judge: judgeDraft },
  ...{ columnsOnlyIn, valuesOf, unpack },
  ...{ outputsOfSearch, outputsOfDraft, jobFiles, zip, saveProject, openProject },
  ...searcher({
    spawn: () => new self.Worker(taskUrl),
    cores: self.navigator.hardwareConcurrency,
    onProgress: (progress) => self.postMessage({ progress }),
  }),
};

function explain(error: unknown): Message {
  if (error instanceof UserError) {
    const advice = error.code === 'over-limit' ? ` ${USE_THE_COMMAND}` : '';
    return { ...messageOf(error), text: [inUsersWords(error.text), advice] };
  }
  if (/allocation|memory/i.test(String(error)))
    return {
      code: 'out-of-memory',
      level: 'error',
      text: `The browser ran out of memory. ${USE_THE_COMMAND}`,
    };
  return {
    code: 'bug',
    level: 'error',
    text: `This is a bug in maxp. Please save the project, and report it: ${String(error)}`,
  };
}

expose({
  // Under a page from disk, a worker may load only a blob whose address it made itself.
  useTaskScript: (script) => void (taskUrl = URL.createObjectURL(script)),
  async answer(method, args) {
    try {
      return { value: await (requests[method] as (...args: unknown[]) => Promise<unknown>)(...args) };
    } catch (error) {
      return { refusal: explain(error) };
    }
  },
} satisfies PageWorker);
