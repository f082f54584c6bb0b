// Proofs of infeasibility, in words.
import type { Limit } from '../../solver/constraints/limit.js';
import type { Proof } from '../../solver/proofs.js';
import { counted } from '../../messages/phrases.js';
import * as ref from '../../messages/ref.js';
import { joined, say, type Text } from '../../messages/text.js';
import { pick } from '../../solver/graph.js';
import type { Job } from '../../job/job.js';
import { canRelax, optionFor, originOfLimits } from '../wording.js';

export interface Setting {
  job: Job;

  ids: string[];
  /** The input row of each solved area. */
  rows: Int32Array;
}

function advise(...options: { limit: Limit; nearest: number }[]): Text {
  const known = options.filter(({ limit, nearest }) => canRelax(limit) && Number.isFinite(nearest));
  const relax = 'Relax the limit';
  if (known.length === 0) return relax;
  const settings = joined(
    known.map(({ limit, nearest }) => optionFor(limit, nearest)),
    ', or ',
  );
  // The nearest limit can be one area's own value.
  return ref.secret(
    originOfLimits(...known.map(({ limit }) => limit)),
    say`The nearest limit that passes this test is ${settings}`,
    relax,
  );
}

function reason(proof: Proof, { job, ids, rows }: Setting): Text {
  const origin = originOfLimits(
    ...('limit' in proof ? [proof.limit] : []),
    ...(proof.kind === 'stranded' ? [proof.floor] : []),
  );
  const name = (areas: Int32Array) => ref.areasByValue(origin, ids, pick(rows, areas));
  const place = (areas: Int32Array) =>
    areas.length === rows.length ? 'the whole map' : say`a separate part of ${name(areas)}`;
  switch (proof.kind) {
    case 'tooManyPieces': {
      const cause = job.within.map(
        (name, at) => say` ${at === 0 ? 'under' : 'and'} ${ref.option('within', name)}`,
      );
      return say`the map has ${proof.pieces} separate pieces${cause}, and each needs a region of its own,
        but ${ref.option('maxRegions')} is ${job.maxRegions!}. Use ${ref.option('maxRegions', proof.pieces)}
        or more, or leave pieces out with ${ref.option('exclude')}`;
    }
    case 'contradiction':
      return say`no region can have both ${proof.limit.label} and ${proof.ceiling.label}. The limits must at
        least meet, as with ${optionFor(proof.ceiling, proof.limit.value)}`;
    case 'areas':
      return say`${name(proof.areas)} would break ${proof.limit.label} in any region. ${advise(proof)}, or
        leave those areas out with ${ref.option('exclude')}`;
    case 'pieces': {
      const alternative =
        proof.areas.length < rows.length ? say`, or leave those areas out with ${ref.option('exclude')}` : '';
      return say`${place(proof.areas)} misses ${proof.limit.label}, and so would one of its regions.
        ${advise(proof)}${alternative}`;
    }
    case 'window': {
      const { limit, areas, fewest, most, floor } = proof;
      const need = `${limit.label} needs at least ${counted(fewest, 'region')}`;
      if (!areas)
        return say`${need}, but ${ref.option('maxRegions')} is ${most}. ${advise(proof)}, or use
          ${ref.option('maxRegions', fewest)}`;
      const room = `${floor ? floor.limit.label : 'the limits together'} can support at most ${most}`;
      return say`${need} in ${place(areas)}, but ${room}. ${advise(proof, ...(floor ? [floor] : []))}`;
    }
    case 'stranded':
      return say`${name(proof.areas)} would miss ${proof.floor.label} alone, and break ${proof.limit.label}
        with any neighbour. Relax either limit, or leave those areas out with ${ref.option('exclude')}`;
  }
}

export const describeProof = (proof: Proof, setting: Setting): Text =>
  say`No feasible partition exists (proved): ${reason(proof, setting)}.`;
