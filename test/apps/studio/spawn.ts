import { runParcel } from '../../../engine/pipeline/local/worker.js';

/** Stands in for a Web Worker. */
export function spawn() {
  let answer;
  return {
    addEventListener: (type, listener) => type === 'message' && (answer = listener),
    postMessage: (parcel) => runParcel(parcel).then((outputs) => answer({ data: { outputs } })),
    terminate() {},
  };
}
