// What a search's workers run. It is bundled by itself, so that each starts without the readers and writers.
import { serveTasks, type WorkerScope } from '../scheduler/serve.js';

declare const self: WorkerScope;

serveTasks(self);
