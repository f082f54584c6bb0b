import { expect, test } from 'vitest';
import { parseJob } from '../../../engine/job/job.js';
import { regionalize } from '../../../apps/library/index.js';
import { readData, readInput } from '../../../engine/pipeline/read/input.js';
import { pose } from '../../../engine/pipeline/run.js';
import { filesOf, featuresOf, mapOf, refusal } from '../io/support.js';
import { SILENT } from '../../../engine/messages/log.js';
import { withoutRecords } from '../../../engine/pipeline/read/sums-only.js';

const map = mapOf(['101001', '101002', '101003'].map((id) => ({ id, pop: 5 })));

test('--no-data applies to records, and not again to their sums', async () => {
  const files = filesOf({
    map,
    'r.csv': 'place,n\nElm (101001),4\nElm (101001),5\nFir (101002),9\nFir (101002),2\nOak (101003),few\n',
  });
  const job = parseJob({ map: 'map', records: ['r.csv'], min: { n: 1 }, fill: { n: 0 }, noData: [9, 'few'] });
  const packed = await withoutRecords(job, files);
  for (const run of [{ job, files }, packed])
    expect([...(await readData(run.job, run.files, { log: SILENT })).dataset.numbers('n')]).toEqual([
      9, 2, 0,
    ]);
});

test('the library takes noData', async () => {
  const areas = { columns: { pop: [5, -7, 5] }, neighbors: [[1], [0, 2], [1]] };
  expect(await refusal(regionalize(areas, { min: { pop: 5 }, noData: -7 }))).toContain('has no value');
});

test('a panel is refused until one year is kept', async () => {
  const yearOf = (year) => featuresOf(['a', 'b', 'c'].map((GEOID) => ({ GEOID, year, pop: 5 })));
  const files = filesOf({ map: JSON.stringify({ features: [2019, 2020, 2021].flatMap(yearOf) }) });
  const posed = async (fields) => {
    const job = parseJob({ map: 'map', min: { pop: 5 }, ...fields });
    return pose(job, await readInput(job, files, { log: SILENT }), SILENT);
  };
  expect(await refusal(posed({}))).toMatch(/"GEOID".*--keep year=/);
  expect((await posed({ keep: ['year=2020'] })).model.areas).toHaveLength(3);
});
