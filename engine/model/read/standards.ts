// Standard populations: the US of 2000 (the Census P25-1130 counts, as SEER uses them), the European Standard
// Population of 2013, and the WHO's World Standard for 2000–2025.
import { OWN_STANDARD, STANDARD_NAMES } from '../../job/options/records.js';
import { InputError } from '../../messages/errors.js';
import { nearestName } from '../../messages/suggest.js';
import * as ref from '../../messages/ref.js';
import { say } from '../../messages/text.js';
import { type Standard, standardFromRows } from '../rates/standard-file.js';
import type { ModelInput } from '../types.js';

/** The first years of the bands: 0, 5, … 90. */
const FIVE_YEARLY = Array.from({ length: 19 }, (_, at) => 5 * at);

const standard = (name: string, starts: number[], people: number[]): Standard => ({
  name,
  people,
  bands: starts.map((from, at) => ({ from, to: (starts[at + 1] ?? Infinity) - 1 })),
});

// prettier-ignore
export const STANDARDS: Record<(typeof STANDARD_NAMES)[number], Standard> = {
  us2000: standard('the US 2000 standard', FIVE_YEARLY.toSpliced(1, 0, 1), [
    3794901, 15191619, 19919840, 20056779, 19819518, 18257225, 17722067, 19511370, 22179956, 22479229,
    19805793, 17224359, 13307234, 10654272, 9409940, 8725574, 7414559, 4900234, 2678567, 1580606,
  ]),
  esp2013: standard('the 2013 European standard', FIVE_YEARLY, [
    5000, 5500, 5500, 5500, 6000, 6000, 6500, 7000, 7000, 7000, 7000, 6500, 6000, 5500, 5000, 4000, 2500, 1500, 1000,
  ]),
  who: standard('the WHO world standard', FIVE_YEARLY, [
    88569, 86870, 85970, 84670, 82171, 79272, 76073, 71475, 65877, 60379, 53681, 45484, 37187, 29590, 22092,
    15195, 9097, 4398, 1950,
  ]),
};

/** The file that `--standard` names, if it is no standard of ours. */
export function standardFileOf({ standard: name }: ModelInput['job']): string | undefined {
  const words = [...STANDARD_NAMES, OWN_STANDARD];
  if (words.includes(name)) return undefined;
  const nearest = /[./\\]/.test(name) ? undefined : nearestName(name, words);
  if (nearest === undefined) return name;
  throw new InputError(
    'bad-option',
    say`${ref.option('standard')} takes ${words.join(', ')} or a file, not ${ref.column(name)}. Did you mean
      ${ref.value(nearest)}?`,
  );
}

/** Undefined for the map's own. */
export function readStandard({ job, tableByFile }: ModelInput): Standard | undefined {
  const file = standardFileOf(job);
  if (file !== undefined) return standardFromRows(file, tableByFile?.get(file) ?? []);
  return job.standard === OWN_STANDARD ? undefined : STANDARDS[job.standard as keyof typeof STANDARDS];
}
