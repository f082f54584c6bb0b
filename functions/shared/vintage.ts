// The Census side of a job in the cloud: its key, and the vintage that `latest` means today.
import { hashOf, type Snapshot } from '../cloud/folder.js';
import {
  type Catalog,
  type CensusAccess,
  fetchCatalog,
  latestVintage,
} from '../../engine/io/census/index.js';
import type { Failure } from '../../statemachine/state.js';
import { config } from './environment.js';
import { failureOf } from './run-state.js';
import { readSecret } from './secret.js';

export interface Fingerprinted extends Snapshot {
  censusYear?: number;
  fingerprint: string;
  /** See the field of a Claim. */
  setup: string;
  /** Why no vintage can be had. */
  obstacle?: Failure;
}

const CATALOG_SECONDS = 180;

const accessWith = (key: string, seconds: number): CensusAccess => ({
  key,
  mockUrl: process.env.MAXP_CENSUS_URL,
  deadline: Date.now() + seconds * 1000,
});

export const censusAccess = async (seconds: number): Promise<CensusAccess> =>
  accessWith((await readSecret()).key, seconds);

const setupWith = (keyVersion?: string): string =>
  hashOf(config.memory, config.taskMemory, config.maxTasks, config.maxCostUsd, keyVersion);

/**
 * Returns a function that adds what decides whether a run is new: the inputs, and the vintage or why none can be had.
 * However many jobs it is given, it asks once for the secret and the catalogue.
 */
export function fingerprinter(): (snapshot: Snapshot) => Promise<Fingerprinted> {
  let secret: ReturnType<typeof readSecret> | undefined;
  let catalog: Promise<Catalog> | undefined;
  return async (snapshot) => {
    const source = snapshot.spec?.census;
    if (!source) return { ...snapshot, fingerprint: snapshot.inputs, setup: setupWith() };
    try {
      const { key, version } = await (secret ??= readSecret());
      const censusYear =
        source.year === 'latest'
          ? latestVintage(source.dataset, await (catalog ??= fetchCatalog(accessWith(key, CATALOG_SECONDS))))
          : source.year;
      const fingerprint = hashOf(snapshot.inputs, censusYear);
      return { ...snapshot, censusYear, fingerprint, setup: setupWith(version) };
    } catch (error) {
      const obstacle = failureOf(error);
      if (!obstacle) throw error;
      return {
        ...snapshot,
        obstacle,
        fingerprint: hashOf(snapshot.inputs, obstacle.code, config.censusKeySecret),
        setup: setupWith(),
      };
    }
  };
}
