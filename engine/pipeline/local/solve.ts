import { customsOf } from '../../solver/problem.js';
import type { Warn } from '../../messages/warnings.js';
import { conclude, type Result } from '../result.js';
import { NO_SEARCH, type Posed, searchInputOf } from '../run.js';
import { beginSearch } from '../search/index.js';
import { MemoryStore } from '../storage/store.js';
import { type RunOptions, runSearch } from './runner.js';
import type { Scheduler } from './scheduler.js';

/** Searches and verifies in memory, for callers that want figures and no files. */
export async function solve(
  posed: Posed,
  scheduler: Scheduler,
  warn: Warn,
  options: RunOptions,
): Promise<Result> {
  const store = new MemoryStore();
  const plan = posed.unchanged ? NO_SEARCH : await beginSearch(store, searchInputOf(posed));
  await runSearch(store, plan, scheduler, { ...options, customs: customsOf(posed.model.problem) });
  return conclude(store, posed, warn);
}
