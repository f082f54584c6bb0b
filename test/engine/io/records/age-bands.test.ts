import { expect, test } from 'vitest';
import {
  areDottedBands,
  bandName,
  coarsest,
  readAge,
  withoutSharedEnds,
} from '../../../../engine/io/records/ages/bands.js';

const read = (label: string, dotted = false) => {
  const age = readAge(label, dotted);
  return typeof age === 'object' ? bandName(age) : age;
};
const bands = (list: string) => list.split(' ').map((label) => readAge(label, false));

test.each(
  Object.entries({
    '37': ['37', '037', '37.8', '37,8', '37.0', '37 years', 'Age 37', '37y'],
    '0': ['0', '00 years', '<1', '< 1 year', 'Under 1 year'],
    '5-9': [
      '5-9',
      '05-09 years',
      '5 – 9',
      '5 to 9 years',
      'age_5_9',
      'Y5-9',
      '[5,10)',
      '(4,9]',
      '[5,9]',
      "'5-9",
      '5 to <10',
      'Aged 5-9',
      '5.to.9',
    ],
    '18-19': ['18 and 19 years'],
    '0-39': ['Under.40', '<40', '<=39', '39 and under', 'Y_LT40', 'Less than 40 years old'],
    '85+': [
      '85+',
      '85+ years',
      '85 years and over',
      '85 or older',
      '>=85',
      '≥ 85',
      '>84',
      'Over 85',
      'Y_GE85',
      '85plus',
      '[85,Inf)',
      '85-999',
    ],
    unknown: ['', 'NA', 'Unknown', 'Not stated', '999'],
    total: ['Total', 'All ages'],
  }).flatMap(([band, labels]) => labels.map((label) => [label, band])),
)('"%s" is %s', (label, band) => expect(read(label)).toBe(band));

test.each(['9-May', 'Oct-14', '6 months', '9-5', '-3', 'female', '2019-05-09', '<0'])(
  '"%s" is no age',
  (label) => expect(read(label)).toBeUndefined(),
);

test('40.59 is a band among bands, and an age among ages', () => {
  expect(areDottedBands(['Under.40', '40.59', '60.69', '70+'])).toBe(true);
  expect(areDottedBands(['40.59', '61.2'])).toBe(false);
  expect([read('40.59', true), read('40.59')]).toEqual(['40-59', '40']);
});

test('bands that end where the next begins exclude their ends', () => {
  expect(withoutSharedEnds(bands('0-5 5-10 10+')).map(bandName)).toEqual(['0-4', '5-9', '10+']);
  expect(withoutSharedEnds(bands('0-4 4 5-9 10+')).map(bandName)).toEqual(['0-4', '4', '5-9', '10+']);
});

test('finer bands give way to coarser ones, and a partial overlap is refused', () => {
  expect(coarsest(bands('90+ 3 0-4 85+ 0-9 85-89 85+ 12'), 'a').map(bandName)).toEqual(['0-9', '12', '85+']);
  expect(() => coarsest(bands('0-17 15-19 18-64'), 'a')).toThrow(
    '2 pairs of them partly overlap (0-17 and 15-19, 15-19 and 18-64)',
  );
});
