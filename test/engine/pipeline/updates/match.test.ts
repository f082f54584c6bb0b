import fc from 'fast-check';
import { expect, test } from 'vitest';
import { crosswalk, findChanges } from '../../../../engine/pipeline/updates/changes.js';
import { matchRenumbered } from '../../../../engine/pipeline/updates/id-map.js';
import { firstIdAbove, labelAreas, restrict } from '../../../../engine/pipeline/updates/labelling.js';
import { findOverlaps, matchRegions } from '../../../../engine/pipeline/updates/match.js';

const rows = (count: number) => Int32Array.from({ length: count }, (_, row) => row);
const labelled = (labels: string[]) =>
  labelAreas(
    rows(labels.length),
    labels.map((_, row) => `a${row}`),
    labels,
  );

function update(before: string[], after: string[]) {
  const previous = labelled(before);
  const { regionByArea, regionIds } = restrict(labelled(after), rows(after.length));
  const overlaps = findOverlaps(previous.regionByArea, regionByArea, regionIds.length);
  const matched = matchRegions(overlaps, regionIds.length, previous, firstIdAbove(previous.regionIds));
  return { previous, next: { ...matched, regionByArea } };
}

test.each([
  ['a split leaves the id with the larger part', '55555', 'aabbb', '66555'],
  ['a merger keeps the id of the larger part', '11222', 'aaaaa', '22222'],
  ['the order of the new regions does not matter', '7733', 'bbaa', '7733'],
  ['a region whose best match is taken gets its second best', '1111112', 'aaaabbb', '1111222'],
])('%s', (_, before, after, expected) => {
  const { next } = update([...before], [...after]);
  expect(Array.from(next.regionByArea, (region) => next.regionIds[region]).join('')).toBe(expected);
});

test('labels are numbers only where nothing is lost by it', () => {
  expect(labelled(['10', '2.0', '2', '007', '__proto__', 'NA', '-1', '']).regionIds).toEqual([
    2,
    10,
    '007',
    '__proto__',
  ]);
});

test('ids are distinct, changes add up, and the shares of each region sum to 1', () => {
  const label = fc.constantFrom('', '1', '2', '3', '9', 'x');
  const property = fc.property(fc.array(fc.tuple(label, label), { minLength: 1, maxLength: 30 }), (pairs) => {
    const { previous, next } = update(
      pairs.map(([from]) => from),
      pairs.map(([, to]) => to),
    );
    expect(new Set(next.regionIds).size).toBe(next.regionIds.length);
    const { evidence, table } = findChanges(
      pairs.map(String),
      previous,
      next,
      pairs.map(() => ''),
    );
    expect(evidence.stayed + evidence.moved + evidence.vanished).toBe(pairs.filter(([from]) => from).length);
    expect(evidence.stayed + evidence.moved + evidence.added).toBe(pairs.filter(([, to]) => to).length);
    expect(evidence.previousP + evidence.newRegions - evidence.retiredRegions).toBe(next.regionIds.length);
    expect(table.rows).toHaveLength(evidence.moved + evidence.added + evidence.vanished);
    const walk = crosswalk(
      previous,
      next,
      Float64Array.from(pairs, (_, area) => area + 1),
    ).rows;
    for (const [region, share] of [
      [0, 3],
      [1, 4],
    ]) {
      for (const id of walk.map((row) => row[region]).filter((id) => id !== null)) {
        const shares = walk.filter((row) => row[region] === id).map((row) => Number(row[share]));
        expect(shares.reduce((a, b) => a + b)).toBeCloseTo(1, 12);
      }
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('an id map that shifts ids along applies once, and not again to its own result', () => {
  const shift: [string, string][] = [
    ['1', '2'],
    ['2', '3'],
  ];
  expect([...matchRenumbered(['2', '3', 'k'], ['k', '1', '2'], shift)]).toEqual([1, 2, 0]);
  expect([...matchRenumbered(['2', '3', 'k'], ['2', '3', 'k'], shift)]).toEqual([0, 1, 2]);
});
