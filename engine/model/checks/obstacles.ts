// Proofs of infeasibility, in words.
import type { Limit } from '../../solver/constraints/limit.js';
import type { Proof } from '../../solver/proofs.js';
import { counted } from '../../messages/phrases.js';
import type { Job } from '../../job/job.js';
import { mayTell, type Secrecy } from '../secrecy.js';
import { describeUnlessSecret, flagFor } from '../wording.js';
import { listOf } from '../../job/values.js';

export interface Setting {
  job: Job;
  secrecy: Secrecy;
  ids: string[];
  /** The input row of each solved area. */
  rows: Int32Array;
}

/** No value of a secret column is given, since it can be one area's own. */
function advise({ secrecy }: Setting, ...options: { limit: Limit; nearest: number }[]): string {
  const flags = options.filter(
    ({ limit, nearest }) => Number.isFinite(nearest) && mayTell(secrecy, limit.statistic.names),
  );
  if (flags.length === 0) return 'Relax the limit';
  return `The nearest limit that passes this test is ${flags.map(({ limit, nearest }) => flagFor(limit, nearest)).join(', or ')}`;
}

function reason(proof: Proof, setting: Setting): string {
  const { job, secrecy, ids, rows } = setting;
  const limits = [
    ...('limit' in proof ? [proof.limit] : []),
    ...(proof.kind === 'stranded' ? [proof.floor] : []),
  ];
  const isTold = mayTell(
    secrecy,
    limits.flatMap(({ statistic }) => statistic.names),
  );
  const name = (areas: Int32Array) =>
    describeUnlessSecret(
      isTold,
      ids,
      areas.map((area) => rows[area]),
    );
  const place = (areas: Int32Array) =>
    areas.length === rows.length ? 'the whole map' : `a separate part of ${name(areas)}`;
  switch (proof.kind) {
    case 'tooManyPieces': {
      const cause = listOf(job.within)
        .map((name, at) => ` ${at === 0 ? 'under' : 'and'} --within ${name}`)
        .join('');
      return `the map has ${proof.pieces} separate pieces${cause}, and each needs a region of its own, but --max-regions is ${job.maxRegions}. Use --max-regions ${proof.pieces} or more, or leave pieces out with --exclude`;
    }
    case 'contradiction':
      return `no region can have both ${proof.limit.label} and ${proof.ceiling.label}. The limits must at least meet, as with ${flagFor(proof.ceiling, proof.limit.value)}`;
    case 'areas':
      return `${name(proof.areas)} would break ${proof.limit.label} in any region. ${advise(setting, proof)}, or leave those areas out with --exclude`;
    case 'pieces': {
      const alternative = proof.areas.length < rows.length ? ', or leave those areas out with --exclude' : '';
      return `${place(proof.areas)} misses ${proof.limit.label}, and so would one of its regions. ${advise(setting, proof)}${alternative}`;
    }
    case 'window': {
      const { limit, areas, fewest, most, floor } = proof;
      const need = `${limit.label} needs at least ${counted(fewest, 'region')}`;
      if (!areas)
        return `${need}, but --max-regions is ${most}. ${advise(setting, proof)}, or use --max-regions ${fewest}`;
      const room = `${floor ? floor.limit.label : 'the limits together'} can fill at most ${most}`;
      return `${need} in ${place(areas)}, but ${room}. ${advise(setting, proof, ...(floor ? [floor] : []))}`;
    }
    case 'stranded':
      return `${name(proof.areas)} would miss ${proof.floor.label} alone, and break ${proof.limit.label} with any neighbour. Relax either limit, or leave those areas out with --exclude`;
  }
}

export const describeProof = (proof: Proof, setting: Setting): string =>
  `No feasible partition exists (proved): ${reason(proof, setting)}.`;
