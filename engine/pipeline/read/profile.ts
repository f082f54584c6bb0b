import { InputError } from '../../messages/errors.js';
import { isCodeColumn } from '../../io/ids/code-columns.js';
import type { Dataset } from '../../io/index.js';
import { shownProfiles } from '../../model/disclosure/profiles.js';
import { count, counted } from '../../messages/phrases.js';
import { type Log } from '../../messages/log.js';
import * as ref from '../../messages/ref.js';
import type { Job } from '../../job/job.js';
import { say } from '../../messages/text.js';

/** A profile reads every cell of its column, which a run does only for the columns in use. */
const MOST_CELLS = 30_000_000;

export interface ColumnProfile {
  name: string;
  /** A code would read as a number, but is no quantity: its sum and range mean nothing. */
  kind: 'number' | 'code' | 'text';
  missing: number;
  distinct: number;
  canBeId: boolean;
  sum?: number;
  min?: number;
  max?: number;
}

/** Tracts are named 101.02 and the like. */
const LABEL = /^name\d*$/i;

function numbersOrNone(dataset: Dataset, name: string): Float64Array | undefined {
  try {
    return dataset.numbers(name, { describing: true });
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Whole numbers of one width, or a counter. Other columns of numbers are unique only by chance. */
const looksLikeCodes = (texts: string[]): boolean =>
  texts.every((text) => /^\d+$/.test(text)) &&
  (texts.every((text) => text.length === texts[0].length) ||
    texts.every((text) => Number(text) <= texts.length));

/** What `maxp inspect` says of a column. */
function profileColumn(dataset: Dataset, name: string): ColumnProfile {
  const texts = dataset.text(name);
  const blank = texts.reduce((total, text) => total + Number(text === ''), 0);
  const distinct = new Set(texts).size - Number(blank > 0);
  const isUnique = distinct === texts.length;
  const isCode = name === dataset.idColumn || isCodeColumn(name, texts);
  const numbers = isCode || LABEL.test(name) ? undefined : numbersOrNone(dataset, name);
  const present = numbers?.filter((value) => !Number.isNaN(value));
  if (!present) return { name, kind: isCode ? 'code' : 'text', missing: blank, distinct, canBeId: isUnique };

  const missing = texts.length - present.length;
  const canBeId = isUnique && missing === 0 && looksLikeCodes(texts);
  const profile = { name, kind: 'number' as const, missing, distinct: new Set(present).size, canBeId };
  if (present.length === 0) return profile;
  return {
    ...profile,
    sum: present.reduce((a, b) => a + b),
    min: present.reduce((a, b) => Math.min(a, b)),
    max: present.reduce((a, b) => Math.max(a, b)),
  };
}

/** Profiles the columns from the first on, as far as the limit on cells allows, and names the rest. `job` says what is secret. */
export function profileColumns(dataset: Dataset, log: Log, job?: Job, names = dataset.columns) {
  const most = Math.floor(MOST_CELLS / dataset.ids.length);
  const otherColumns = names.slice(most);
  if (otherColumns.length > 0) {
    log.warn(
      'columns-not-described',
      say`Only the first ${count(most)} of ${counted(dataset.columns.length, 'column')} are described, as
        the limit is ${count(MOST_CELLS)} cells. A run can use any of them, and ${ref.option('json')} names
        the rest.`,
    );
  }
  const profiles = names.slice(0, most).map((name) => profileColumn(dataset, name));
  return {
    columns: job ? shownProfiles(profiles, job, dataset) : profiles,
    otherColumns: otherColumns.length > 0 ? otherColumns : undefined,
  };
}
