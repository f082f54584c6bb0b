import { expect, test } from 'vitest';
import { load, mapOf, refusal } from './support.js';

const joined = (records: object[], table: string, options = {}) =>
  load({ 'map.geojson': mapOf(records), 't.csv': table }, { table: 't.csv', ...options });

test.each([
  ['613.10|75|92.20', '613.1|75.0|92.2'],
  ['01001|37009|06037101110', '1,001|37,009|6,037,101,110'],
  ['100000|509000000|100001', '1e+05|5.09e+08|100001'],
  ['ZZ1|ZZ2|ZZ3', 'A,NR,ZZ1|A,NR,ZZ2|A,NR,ZZ3'],
  ['79001|79003|79005', 'Alder, ZZ (79001)|Birch (North) (79003)|Cedar (79005)'],
  ['E01|E02|E03', 'E01 : Alder|E02 : Birch|E03 : Cedar'],
  ['0114|0115|0117', '0114 Upper Alder|0115 Birch|0117 Cedar'],
  ['91250|91300|91400', 'LGA91250|LGA91300|LGA91400'],
  ['LGA91250|LGA91300|LGA91400', '91250|91300|91400'],
  ['07001|07003|07005', 'G0700010|G0700030|G0700050'],
  ['G07000100001001|G07000100001002|G07000100002001', '70010001001|70010001002|70010002001'],
])('the ids %s join %s', async (ours, theirs) => {
  const rows = theirs.split('|').map((id, at) => `"${id}",${10 * (at + 1)}`);
  const records = ours.split('|').map((code) => ({ code }));
  const dataset = await joined(records, `geo_code,v\n${rows.reverse().join('\n')}\n`);
  expect([dataset.values('v'), dataset.warnings]).toEqual([[10, 20, 30], []]);
});

test('codes under different prefixes are different places', async () => {
  const records = [{ code: 'E011' }, { code: 'E012' }];
  expect(await refusal(joined(records, 'code,v\nW011,5\nW012,6\n'))).toContain('No row');
});

const COUNTED = ['Elm', 'Fir', 'Oak'].map((label, at) => ({ OBJECTID: at + 1, label }));

test.each([
  'OBJECTID,name,v\n1,Cedar,30\n2,Alder,10\n3,Birch,20\n',
  'FID,name,v\n0,Cedar,30\n1,Alder,10\n2,Birch,20\n',
  ',v\n0,30\n1,10\n2,20\n',
])('the row counter of %j is no key', async (table) => {
  expect(await refusal(joined(COUNTED, table))).toMatch(/only counts its rows.*--table-id/);
});

test('a counter serves only when it is named', async () => {
  const table = 'OBJECTID,v\n1,10\n2,20\n3,30\n';
  for (const options of [{ id: 'OBJECTID' }, { tableId: 'OBJECTID' }]) {
    const dataset = await joined(COUNTED, table, options);
    expect([dataset.values('v'), dataset.warnings]).toEqual([[10, 20, 30], []]);
  }
  expect(await refusal(joined(COUNTED, table))).toContain('same order');
});
