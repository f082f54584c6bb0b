// What a search's workers run. It is bundled by itself, so that each starts without the readers and writers.
import { expose } from 'comlink';
import { runParcel } from '../../../engine/index.js';

expose(runParcel);
