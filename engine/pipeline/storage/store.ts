/** All that the steps of one run share. Keys are relative to the run, such as `search/plan`. */
export interface Store {
  /** Undefined if nothing is stored under the key. Callers must not change the bytes. */
  get(key: string): Promise<Uint8Array | undefined>;
  put(key: string, bytes: Uint8Array): Promise<void>;
  /** Says that the run will not read these keys again. A store whose objects expire need not offer it. */
  release?(keys: string[]): void;
  /** Values that need no packing, as the steps that share them run on one thread. */
  kept?: Map<string, object>;
}

export class MemoryStore implements Store {
  readonly kept = new Map<string, object>();
  private readonly bytesByKey = new Map<string, Uint8Array>();

  get(key: string): Promise<Uint8Array | undefined> {
    return Promise.resolve(this.bytesByKey.get(key));
  }

  put(key: string, bytes: Uint8Array): Promise<void> {
    this.bytesByKey.set(key, bytes);
    return Promise.resolve();
  }

  release(keys: string[]): void {
    for (const key of keys) this.bytesByKey.delete(key);
  }
}
