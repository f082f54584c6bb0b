// Judges a partition that was made elsewhere, or edited by hand.
import type { Sources } from '../../io/index.js';
import type { Job } from '../../job/job.js';
import { baseName, counted } from '../../messages/phrases.js';
import type { Log } from '../../messages/log.js';
import * as ref from '../../messages/ref.js';
import type { FigureTable } from '../../model/figures/table.js';
import { render, type SpellOption } from '../../messages/render.js';
import { say } from '../../messages/text.js';
import { warnOfModel } from '../../model/checks/cautions.js';
import { judge } from '../../model/checks/judge.js';
import { listUnassigned } from '../../model/figures/table.js';
import type { PrepareOptions } from '../prepare.js';
import { warnOfIdleAccepts } from '../accepted.js';
import { logged } from '../logged.js';
import { buildModel, type Judgement, type Model, tabulate } from '../../model/index.js';
import { type Input, readInput } from '../read/input.js';
import { wordFault } from '../result.js';
import { readAssignments } from '../updates/assignments.js';
import { compareRegionIds, type Labelling, type RegionId, restrict } from '../updates/labelling.js';

export interface Verdict {
  valid: boolean;
  faults: { region: RegionId | null; rule: string; message: string }[];
}

export interface Examined {
  /** Its `unassigned` also has the areas to which the file gives no region. */
  model: Model;
  /** In order. The judgement numbers its regions so too. */
  regionIds: RegionId[];
  judgement: Judgement;
  /** As the file has it. */
  labelling: Labelling;
}

export const verdictOf = (
  { faults = [], regionIds }: Pick<FigureTable, 'faults' | 'regionIds'>,
  spell?: SpellOption,
): Verdict => ({
  valid: faults.length === 0,
  faults: faults.map((fault) => ({
    region: regionIds[fault.region] ?? null,
    rule: fault.rule,
    message: render(wordFault(fault, regionIds), spell),
  })),
});

function warnOfIgnored(name: string, labelling: Labelling, model: Model, log: Log): void {
  const counts = new Uint8Array(model.ids.length);
  for (const area of model.areas) counts[area] = 1;
  const ignored = [
    ...labelling.absent.map(({ id }) => id),
    ...model.ids.filter((_, area) => !counts[area] && labelling.regionByArea[area] >= 0),
  ];
  if (ignored.length === 0) return;
  log.warn(
    'ignored-areas',
    say`Ignored ${counted(ignored.length, 'area')} of ${ref.file(name)} that the map lacks or the job leaves
      out: ${ref.ids(ignored)}.`,
  );
}

/** Reads the partition in the file `name`, and verifies and scores it. */
export async function examine(
  job: Job,
  input: Input,
  files: Sources,
  name: string,
  log: Log,
): Promise<Examined> {
  const labelling = await readAssignments(files, name, input, log, input.renumbering);
  const built = await buildModel({ ...input, job, log, givenRegions: labelling.regionByArea });
  const { model, refusals } = built;
  if (refusals.length > 0) throw refusals[0];
  warnOfModel(built);
  warnOfIgnored(name, labelling, model, log);

  const found = restrict(labelling, model.areas);
  const regionIds = found.regionIds.toSorted(compareRegionIds);
  const rankById = new Map(regionIds.map((id, rank) => [id, rank]));
  const regionByArea = found.regionByArea.map((region) => rankById.get(found.regionIds[region]) ?? -1);
  const judgement = judge(model, regionByArea, regionIds.length);
  const unlabelled = Array.from(model.areas.filter((_, at) => regionByArea[at] < 0));
  const reason = `no region in ${baseName(name)}`;
  const unassigned = [...model.unassigned, ...unlabelled.map((area) => ({ id: model.ids[area], reason }))];
  return {
    model: { ...model, unassigned },
    regionIds,
    judgement,
    labelling,
  };
}

/** What `maxp check` says of the partition in the file `name`. */
export const checkPartition = (
  job: Job,
  sources: Sources,
  name: string,
  options: PrepareOptions & { spell?: SpellOption },
) =>
  logged(job, options, async (log, messages) => {
    const input = await readInput({ ...job, previous: undefined }, sources, { ...options, log });
    const { model, regionIds, judgement } = await examine(job, input, sources, name, log);
    warnOfIdleAccepts(job, messages, log);
    const table = tabulate(model, { regionIds, judgement });
    const { valid, faults } = verdictOf(table, options.spell);
    return {
      valid,
      p: regionIds.length,
      bound: model.bound,
      boundAssumesLinks: model.links.length > 0,
      ...table.scores,
      ...listUnassigned(table),
      faults,
    };
  });
