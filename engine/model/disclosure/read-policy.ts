import type { Dataset } from '../../io/dataset.js';
import { render } from '../../messages/render.js';
import type { Text } from '../../messages/text.js';
import type { Candidates } from '../read/candidates.js';
import type { ModelInput } from '../types.js';
import { countsOfRecords, type Family, readFamilies, usesOf } from './counts.js';
import { earlierOnSameCounts, groupingOf } from './known-sums.js';
import { disclose, informLog } from './messages.js';
import { limitsOnSum, type Policy } from './policy.js';
import { mayTell, readSecrecy, type Secrecy } from './secrecy.js';

function readPolicy(secrecy: Secrecy, reading: Candidates, { job, previous, parents }: ModelInput): Policy {
  const { columns, limits, stats, attributes, weightBy, decisionCells } = reading;
  const uses = usesOf(
    [...limits.map(({ statistic }) => statistic), ...stats],
    [...attributes.flatMap(({ name, sources = [name] }) => sources), ...(weightBy ? [weightBy.name] : [])],
  );
  const families = readFamilies(job, uses, columns, secrecy);
  const isAmong = (column: string, { counts }: Family) => counts.some(({ kin }) => kin.includes(column));
  const sizes = [
    ...uses.all.filter((name) => limitsOnSum(name, 'min', limits).length > 0),
    ...uses.denominators,
  ];
  const isPeople = (name: string) =>
    uses.denominators.includes(name) || columns.cubesIn(name).some((cube) => cube.isPeople);
  const units = [
    ...job.within.map((name) => columns.text(columns.resolve(name, ''))),
    ...(decisionCells.nest ? [decisionCells.nest.cells] : []),
  ];
  return {
    ...secrecy,
    isPublic: job.public,
    suppressions: families.map((family) => {
      // People are their own size, so that an area without any is known to be empty.
      const size = sizes.find((name) => !isAmong(name, family)) ?? sizes.find(isPeople);
      return {
        ...family,
        sizeByArea: size === undefined ? undefined : columns.numbers(size),
        published: [...(previous ? earlierOnSameCounts(previous, family) : []), ...(parents?.levels ?? [])],
      };
    }),
    units: families.length > 0 ? units.map(groupingOf) : [],
    openCounts: countsOfRecords(uses, columns, secrecy)
      .filter((column) => !families.some((family) => isAmong(column, family)))
      .map((column) => ({ column, values: columns.numbers(column) })),
  };
}

/** What building a model needs of disclosure. It comes first, so that the model's messages are screened by the job's real columns. */
export function openPolicy(input: ModelInput) {
  const secrecy = readSecrecy(input.job, input.dataset);
  informLog(input.log, secrecy);
  return {
    told: (text: Text): string => render(disclose(text, secrecy)),
    openPartOf: (dataset: Dataset): Dataset => ({
      ...dataset,
      columns: dataset.columns.filter((name) => mayTell(secrecy, [name])),
    }),
    policyOf: (reading: Candidates): Policy => readPolicy(secrecy, reading, input),
  };
}
