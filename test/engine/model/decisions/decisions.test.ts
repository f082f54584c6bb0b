import { describe, expect, test } from 'vitest';
import { Random } from '../../../../engine/solver/random.js';
import { regionalize } from '../../../../apps/library/regionalize.js';
import { range } from '../../solver/search/samples.js';
import { drawnModel, failureOf, modelOf } from '../support.js';

/** One cell for each character; a dot is free. */
const cells = (text: string) => [...text].map((cell) => (cell === '.' ? '' : cell));
const tens = (count: number) => range(count).map(() => 10);

/** A row of areas of 10 people, under a floor of 20. */
const inRow = (decisions: Record<string, string>, options = {}) =>
  modelOf(
    {
      pop: tens(Object.values(decisions)[0].length),
      ...Object.fromEntries(Object.entries(decisions).map(([kind, text]) => [kind, cells(text)])),
    },
    {
      min: { pop: 20 },
      ...Object.fromEntries(Object.keys(decisions).map((kind) => [kind, kind])),
      ...options,
    },
  );

function onGrid(side: number, marks: Record<string, Record<number, string | number>>, options = {}) {
  const random = new Random('grid');
  const areas = range(side * side);
  const neighbors = areas.map((area) =>
    [area - side, area + side, area % side > 0 ? area - 1 : -1, (area + 1) % side > 0 ? area + 1 : -1].filter(
      (other) => other >= 0 && other < areas.length,
    ),
  );
  const marked = Object.entries(marks).map(([name, cellByArea]) => [
    name,
    areas.map((area) => cellByArea[area] ?? (name === 'pop' ? 10 : '')),
  ]);
  const columns = {
    pop: tens(areas.length),
    x: areas.map(() => random.next()),
    ...Object.fromEntries(marked),
  };
  const flags = Object.fromEntries(
    Object.keys(marks).flatMap((name) => (name === 'pop' ? [] : [[name, name]])),
  );
  const settings = {
    min: { pop: 40 },
    attrs: ['x'],
    effort: 'quick',
    starts: 8,
    threads: 1,
    ...flags,
    ...options,
  };
  return regionalize({ ids: areas, columns, neighbors }, settings as object);
}

const regionsOf = ({ assignments }, ...areas: number[]) => areas.map((area) => assignments[area].region);
const sizeOf = ({ assignments }, area: number) =>
  assignments.filter(({ region }) => region === assignments[area].region).length;

describe('conflicts are named before the search', () => {
  test.each([
    [{ lock: 'A.A...' }, {}, '--lock lock=A, with 2 areas (a, c), is not connected'],
    [{ lock: 'A.....' }, {}, 'breaks pop ≥ 20: it has 10'],
    [{ lock: '.AA...' }, {}, '--lock lock=A would cut off 1 area (a)'],
    [{ lock: 'AA....', together: '.TT...' }, {}, 'breaks --together together=T: it has b, but not c'],
    [{ lock: '..AA..', together: 'T....T' }, {}, 'locked regions cut every path'],
    [{ together: 'T..T..', apart: 'S..S..' }, {}, '--apart apart=S keeps 2 areas (a, d) apart'],
    [{ together: 'TTT...' }, { maxAreas: 2 }, 'together they break'],
    [{ together: 'T....T' }, { links: 'ab bc de ef' }, 'separate pieces of the map'],
    [{ apart: 'SSSS..' }, {}, 'needs 4 regions where the limits can support at most 3'],
    [{ apart: 'S.S.S.' }, { maxRegions: 2 }, 'but --max-regions is 2'],
    [{ lock: '..AA..' }, { maxRegions: 2 }, 'leaves 2 separate pieces'],
    [
      { lock: '.....A' },
      { links: 'ab bc cd de', islands: 'separate' },
      'in a separate piece that is too small',
    ],
    [{ nest: 'AAABBB', lock: '..LL..' }, {}, 'breaks --nest nest: it crosses the line of A'],
    [{ nest: 'AAABBB' }, { maxRegions: 1 }, 'Use --max-regions 2 or more'],
  ])('%j with %j', async (decisions, options, words) => {
    const error = await failureOf(inRow(decisions, options));
    expect(error).toMatchObject({
      name: 'InfeasibleError',
      proved: true,
      message: expect.stringContaining(words),
    });
    expect((await inRow(decisions, { ...options, purpose: 'inspect' })).obstacles().join('\n')).toBe(
      error.message,
    );
  });

  test('but not by their values under --public', async () => {
    const { message } = await failureOf(inRow({ together: 'Q..Q..', apart: 'Z..Z..' }, { public: true }));
    expect(message).not.toMatch(/[QZ]/);
  });
});

test('a fault names the decision and its areas', async () => {
  const { judge } = await inRow(
    { lock: 'AA....', together: '...TT.', apart: '....SS' },
    { purpose: 'check' },
  );
  expect(judge('000011').faults.map(({ message }) => message)).toEqual([
    'breaks --lock lock=A: it has other areas besides a, b',
    'breaks --together together=T: it has d, but not e',
    'breaks --together together=T: it has e, but not d',
    'breaks --apart apart=S: it has e, f',
  ]);
});

test("R's NA is a free cell, and a column that decides nothing says so", async () => {
  const { warnings } = await modelOf(
    { pop: tens(3), t: ['NA', 'NA', 'x'] },
    { min: { pop: 10 }, maxRegions: 2, together: 't' },
  );
  expect(warnings).toEqual(['--together t decides nothing: no two areas share a value in it.']);
});

test("the paper's method refuses decisions", async () => {
  expect((await failureOf(inRow({ lock: 'AA..' }, { method: 'paper' }))).message).toContain(
    '--method paper has no --lock',
  );
});

describe('on a map too large to enumerate', () => {
  const marks = {
    lock: { 0: 'Corner', 1: 'Corner', 2: 'Corner', 3: 'Corner', 4: 'Corner' },
    together: { 30: 'a', 36: 'a', 13: 'b', 63: 'b' },
    apart: { 88: 'c', 89: 'c', 98: 'c' },
  };

  test.each([{}, { compactness: 1, criterion: { balance: 1 } }, { maxRegions: 6 }, { weightBy: 'pop' }])(
    'every decision holds, though two paths must cross, with %j',
    async (options) => {
      const result = await onGrid(10, marks, options);
      expect(sizeOf(result, 0)).toBe(5);
      expect(result.regions.find(({ name }) => name === 'Corner')?.region).toBe(result.assignments[4].region);
      expect(new Set(regionsOf(result, 30, 36)).size).toBe(1);
      expect(new Set(regionsOf(result, 13, 63)).size).toBe(1);
      expect(new Set(regionsOf(result, 88, 89, 98)).size).toBe(3);
      expect(result.p).toBeGreaterThanOrEqual(options['maxRegions'] ?? 20);
    },
  );

  test('a path goes round an area that would break a ceiling, or that must stay apart', async () => {
    const obstacles = { together: { 31: 'a', 33: 'a' }, apart: { 31: 'b', 22: 'b' }, pop: { 32: 75 } };
    const result = await onGrid(10, obstacles, { max: { pop: 80 } });
    expect(new Set(regionsOf(result, 31, 41, 42, 43, 33)).size).toBe(1);
  });

  test('a path does not cut off a pocket that its region has no room for', async () => {
    // The lightest path runs 2, 8, 14, 13, 12, and would shut in the four areas of the corner.
    const marks = { together: { 2: 'a', 12: 'a' }, pop: { 8: 9, 13: 9, 14: 9 } };
    const result = await onGrid(6, marks, { min: { pop: 45 }, max: { pop: 65 } });
    expect(new Set(regionsOf(result, 2, 12)).size).toBe(1);
    expect(result.regions.every(({ pop }) => Number(pop) >= 45 && Number(pop) <= 65)).toBe(true);
  });

  test('a path does not shut in an area that must stay apart from one on it', async () => {
    const marks = { together: { 2: 'a', 12: 'a' }, apart: { 7: 'x', 8: 'x' }, pop: { 8: 9, 13: 9, 14: 9 } };
    const result = await onGrid(6, marks, { min: { pop: 45 } });
    expect(new Set(regionsOf(result, 2, 12)).size).toBe(1);
    expect(new Set(regionsOf(result, 7, 8)).size).toBe(2);
  });

  test('a pair too far apart for the ceiling is named', async () => {
    const error = await failureOf(onGrid(10, { together: { 0: 'a', 99: 'a' } }, { max: { pop: 80 } }));
    expect(error.message).toContain('2 areas (0, 99) must share a region under --together together=a');
  });

  test('a moved area stays where it was put, and the search mends around it', async () => {
    const draft = await onGrid(10, {});
    const moved = range(99).find(
      (area) =>
        area % 10 < 9 && sizeOf(draft, area) === 4 && new Set(regionsOf(draft, area, area + 1)).size > 1,
    )!;
    const assignments = draft.assignments.with(moved, {
      id: String(moved),
      region: draft.assignments[moved + 1].region,
    });
    const mended = await onGrid(
      10,
      { together: { [moved]: 'm', [moved + 1]: 'm' } },
      { previous: { assignments } },
    );
    expect(mended.assignments[moved].region).toBe(mended.assignments[moved + 1].region);
    expect(
      assignments.filter(({ region }, area) => region !== mended.assignments[area].region).length,
    ).toBeLessThan(12);
  });

  test('locking regions of a result changes nothing in an update', async () => {
    const draft = await onGrid(10, {});
    const lock = Object.fromEntries(
      draft.assignments.flatMap(({ region }, area) => (Number(region) % 3 === 0 ? [[area, region!]] : [])),
    );
    const locked = await onGrid(10, { lock }, { previous: draft, stability: 1 });
    expect(locked.assignments).toEqual(draft.assignments);
    expect(locked.problemHash).not.toBe(draft.problemHash);
  });

  test('a low --max-regions merges whole units', async () => {
    // Every other column is one large unit; those between are small units of two areas.
    const nest = Object.fromEntries(
      range(100).map((area) => [area, area % 2 ? `s${area % 10}.${Math.floor(area / 20)}` : `L${area % 10}`]),
    );
    expect((await onGrid(10, { nest })).p).toBe(20);
    expect((await onGrid(10, { nest }, { maxRegions: 3 })).p).toBe(3);
  });

  test('the library takes links', async () => {
    const links = [
      { from: 0, to: 99 },
      { from: 0, to: 1, linked: false },
      { from: 0, to: 10, linked: 0 },
    ];
    expect(new Set(regionsOf(await onGrid(10, {}, { links }), 0, 99)).size).toBe(1);
  });
});

describe('--links', () => {
  const linked = (text: string, options = {}) =>
    drawnModel(
      'abc d',
      { pop: [10, 10, 10, 5] },
      { min: { pop: 10 }, ...options, links: 'l.csv', files: { 'l.csv': text } },
    );

  test.each(['from,to,linked\nd,a,1\n', 'TO,From\na,d\n', 'a,d,1\n'])('reads %j', async (text) => {
    expect((await linked(text)).solved).toBe('abcd');
  });

  test.each([
    ['from,to,linked\na,z,1\n', 'lacks: "z"'],
    ['from,to,linked\na,b,0\nb,a,1\n', 'both adds and cuts'],
    ['from,to,linked\na,b,\n', 'write 1 to add a link and 0 to cut one'],
    ['from,to,keep\na,b,0\n', 'needs the columns from, to and linked'],
    ['from,to,linked\na,a,1\n', 'an area to itself'],
  ])('refuses %j', async (text, words) => {
    expect((await failureOf(linked(text))).message).toContain(words);
  });

  test('--islands link does not make a link that is cut', async () => {
    expect((await linked('from,to,linked\nc,d,0\n', { islands: 'link' })).model.links).toEqual([['d', 'b']]);
  });
});

describe('a unit in several pieces', () => {
  test('is left out in part where nothing can take that part in, unless it is linked', async () => {
    const nest = 'AABBA';
    const { solved, warnings } = await inRow({ nest }, { islands: 'separate' });
    expect([solved, ...warnings]).toEqual([
      'abcd',
      expect.stringContaining('cut off from the rest of their unit'),
    ]);
    expect((await inRow({ nest }, { purpose: 'check' })).judge('0011.').faults).toEqual([]);
    expect((await inRow({ nest }, { islands: 'link' })).model.links).toEqual([['e', 'b']]);
  });

  test('is small or large as a whole', async () => {
    const { judge } = await inRow({ nest: 'ABBBCA' }, { min: { pop: 30 }, purpose: 'check' });
    expect(judge('000111').faults[0].message).toContain('only a part of A, which is too small to split');
    expect(judge('000000').faults).toEqual([]);
  });
});

describe('text in --derive', () => {
  const columns = { code: ['01001', '01003', '13001'], kind: ['x', '', 'x'], pop: tens(3) };
  const kept = async (text: string, value: string) =>
    (await modelOf(columns, { derive: { key: text }, keep: [`key=${value}`] })).solved;

  test('keeps leading zeros, nests, and is missing where a part is', async () => {
    expect(await kept('left(code,2)', '01')).toBe('ab');
    expect(await kept("CONCAT(left(code, 2), '-', kind)", '01-x')).toBe('a');
    expect(await kept('concat(code,kind)', '')).toBe('b');
    expect(await kept('left(id,1)', 'c')).toBe('c');
  });

  test('warns of lost zeros', async () => {
    const { warnings } = await modelOf(
      { code: [1001, 13001] },
      { derive: { state: 'left(code,2)' }, keep: ['state=13'] },
    );
    expect(warnings.join()).toContain('lost a leading zero');
  });

  test.each([
    ['left(code)', 'needs a number of characters'],
    ['left(code,2)+1', 'did not expect "+"'],
    ['left(code,2)', 'is text'],
  ])('refuses %s as a number', async (key, words) => {
    expect((await failureOf(modelOf(columns, { derive: { key }, min: { key: 1 } }))).message).toContain(
      words,
    );
  });
});
