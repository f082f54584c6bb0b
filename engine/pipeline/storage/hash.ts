import type { HashPart } from '../../solver/criteria/criterion.js';
import { hashPartsOf } from '../../solver/criteria/index.js';
import { hashedOf } from '../../solver/statistics/index.js';
import { utf8Bytes } from '../../io/bytes.js';
import type { Dataset, Sources } from '../../io/index.js';
import { isRecord, type Job } from '../../job/job.js';
import { isDefault } from '../../job/option.js';
import { JOB_OPTIONS } from '../../job/options/index.js';
import { Columns } from '../../model/columns/columns.js';
import { parentCells } from '../../model/decisions/parents.js';
import type { Model } from '../../model/index.js';
import { criterionDataOf } from '../../model/read/terms.js';
import { type Hasher, webHasher } from './hasher.js';
import { hashedCriteria, inHashedOrder } from './stored-order.js';
import { SILENT } from '../../messages/log.js';

/** The same files, with the SHA-256 of each noted in `hashByName` as it is read. */
export function hashingFiles(
  files: Sources,
  hashByName: Map<string, string>,
  hasher: Hasher = webHasher,
): Sources {
  return {
    ...files,
    async read(name) {
      const bytes = await files.read(name);
      if (bytes) hashByName.set(name, await hasher([bytes]));
      return bytes;
    },
  };
}

const bytesOf = (view: ArrayBufferView): Uint8Array =>
  new Uint8Array(view.buffer, view.byteOffset, view.byteLength);

const encode = ({ settings, columns }: HashPart): Uint8Array[] => [
  utf8Bytes(JSON.stringify(settings)),
  // A NaN has many bit patterns, and processors differ in the one they make.
  ...columns.map((values) => bytesOf(values.map((value) => (Number.isNaN(value) ? Infinity : value)))),
];

/** The options that the model's parts do not show. One at its default adds nothing, so stored hashes stay true. */
export function partsOfOptions(model: Model, job: Job, dataset: Dataset, options = JOB_OPTIONS): HashPart[] {
  const cellsOf = (name: string): string[] => {
    const columns = new Columns(dataset, job, SILENT);
    const parents = name === job.nest ? model.parents : undefined;
    const cells = parents ? parentCells(parents[0]) : columns.text(columns.resolve(name, 'The job'));
    return Array.from(model.areas, (row) => cells[row]);
  };
  return options
    .filter(
      ([field, option]) =>
        ['value', 'cells'].includes(option.changesProblem) && !isDefault(option, job[field]),
    )
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([field, { changesProblem }]) => {
      const value: unknown = job[field];
      if (changesProblem === 'value') return { settings: [field, value], columns: [] };
      const entries = isRecord(value) ? Object.entries(value) : [value].flat().map((name) => [name]);
      return {
        settings: [field, ...entries.map(([name, setting]) => [cellsOf(String(name)), setting])],
        columns: [],
      };
    });
}

/**
 * Covers all that decides which partitions are feasible and which is best, and no name or search setting. It reads raw
 * values, not the search's rules, so that it stays the same from one version of maxp to the next.
 */
export function hashProblem(
  model: Model,
  job: Job,
  { dataset, hasher = webHasher }: { dataset: Dataset; hasher?: Hasher },
): Promise<string> {
  const { limits } = model;
  const { graph } = model.problem;
  const criteria = hashedCriteria(model.weights);
  const data = criterionDataOf(model, graph);
  const parts: HashPart[] = [
    ...inHashedOrder(limits, job).map((limit) => ({
      settings: hashedOf(limit),
      columns: limit.statistic.columns,
    })),
    ...criteria.names.flatMap((name) => hashPartsOf(name, data)),
    { settings: [job.scale, job.pca, ...criteria.settings, job.maxRegions], columns: [] },
    ...partsOfOptions(model, job, dataset),
  ];
  return hasher([bytesOf(graph.offsets), bytesOf(graph.neighbors), ...parts.flatMap(encode)]);
}
