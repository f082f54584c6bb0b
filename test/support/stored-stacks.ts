// What the stacks of earlier releases were made of, and stored. The fixtures came from those releases: never regenerate them.
import { readFileSync } from 'node:fs';

const read = (release: number, name: string) =>
  readFileSync(`test/fixtures/release-${release}-stack/${name}`, 'utf8');

export const templateOf = (release: number) => read(release, 'template.json');

const [first, second] = [1, 2].map((release) => JSON.parse(read(release, 'objects.json')));

/** The text of each key in two buckets. */
export const STORED: Record<'results' | 'input', Record<string, string>> = {
  results: { ...first.results, ...second.results },
  input: { ...first.input, ...second.input },
};

/** Where each job stood. The first two are release 1's. */
export const STATE_BY_JOB = {
  kept: 'solved',
  refused: 'failed',
  yearly: 'solved',
  rates: 'solved',
  'by-hand': 'solved',
  greedy: 'failed',
  impossible: 'failed',
  halted: 'cancelled',
};
