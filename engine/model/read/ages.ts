// What a rate reads of the records: cases and people by stratum, the standard's weights and rates, and the years.
import type { ByAge, Source } from '../../solver/statistics/syntax.js';
import { bandName, holds } from '../../io/records/ages/bands.js';
import { mentionsSex } from '../../io/records/words.js';
import { InputError } from '../../messages/errors.js';
import { counted, sample } from '../../messages/phrases.js';
import type { Log } from '../../messages/log.js';
import * as ref from '../../messages/ref.js';
import { say, type Text } from '../../messages/text.js';
import { type AgeSetting, reconcile, type Stratum } from '../rates/strata.js';
import { personYears } from '../rates/years.js';
import type { Standard } from '../rates/standard-file.js';

export type { AgeSetting };

const columnsOf = (strata: Stratum[]): ByAge => ({
  cases: strata.map(({ sums }) => sums[0]),
  people: strata.map(({ sums }) => sums[1]),
});

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** The sum of a column of the standard in each stratum. */
function inStandard(strata: Stratum[], standard: Standard, values: number[], context: Text): number[] {
  const sexes = strata.map(({ values }) => values.find(([name]) => mentionsSex(name))?.[1]);
  const sumsOf = (own: number[]) =>
    strata.map(({ band }, stratum) =>
      sum(
        own.filter(
          (_, at) =>
            holds(band, standard.bands[at]) && [undefined, standard.sexes?.[at]].includes(sexes[stratum]),
        ),
      ),
    );
  const people = sumsOf(standard.people);
  const lacking = strata.filter((_, at) => people[at] === 0).map(({ band }) => bandName(band));
  if (lacking.length === 0) return sumsOf(values);
  throw new InputError(
    'age-bands',
    say`${context}: ${standard.name} has nobody in ${counted(lacking.length, 'age band')} of the records
      (${sample(lacking)}). Add them to it, or leave those ages out with ${ref.option('keep')}.`,
  );
}

/** The standard's name, with the ages that are used of it if the records have only some. */
function nameOfUsed(strata: Stratum[], standard: Standard, people: string, log: Log, context: Text): string {
  const unused = standard.bands.filter((own) => !strata.some(({ band }) => holds(band, own)));
  if (unused.length === 0) return standard.name;
  const used = { from: strata[0].band.from, to: strata[strata.length - 1].band.to };
  const finding = say`${context}: the map has nobody aged ${sample([...new Set(unused.map(bandName))], 8)}`;
  if (unused.some((band) => holds(used, band)))
    log.doubt('unused-standard-ages', people, {
      finding: [finding, ', though it has younger and older people.'],
      remedy: 'Check that no rows are missing, and that each band is written in full.',
      reading: 'adjust the rate to the other ages alone',
    });
  else
    log.warn('unused-standard-ages', say`${finding}, so the rate is that of ages ${bandName(used)} alone.`);
  return `${standard.name} at ages ${bandName(used)}`;
}

/** `context` opens any message. */
export function ageSource(
  setting: AgeSetting,
  context: Text,
): Pick<Source, 'byAge' | 'byStandardAge' | 'years'> {
  const { standard, columns, whole, log } = setting;
  return {
    years: (cases, people, stated) => personYears(setting, cases, people, stated),
    byAge(cases, people, stated) {
      if (!standard?.cases) {
        const strata = reconcile([cases, people], setting, context);
        return { ...columnsOf(strata), rates: strata.map(({ onMap }) => onMap[1] && onMap[0] / onMap[1]) };
      }
      const strata = reconcile([people], setting, context, standard);
      const [events, persons] = [standard.cases, standard.people].map((own) =>
        inStandard(strata, standard, own, context),
      );
      const years = personYears(setting, cases, people, stated) ?? 1;
      return {
        cases: [columns.numbers(cases)],
        people: strata.map(({ sums }) => sums[0]),
        rates: events.map((count, at) => (years * count) / persons[at]),
      };
    },
    byStandardAge(cases, people) {
      const strata = reconcile([cases, people], setting, context, standard);
      const sizes = standard
        ? inStandard(strata, standard, standard.people, context)
        : strata.map(({ peopleInAll }) => peopleInAll);
      // A group may have only some ages, to which its rate is then adjusted.
      const used = sizes.map((size, at) => (strata[at].onMap.some(Boolean) ? size : 0));
      const total = sum(used) || 1;
      return {
        ...columnsOf(strata),
        weights: used.map((size) => size / total),
        standard: standard && !whole ? nameOfUsed(strata, standard, people, log, context) : 'the whole map',
      };
    },
  };
}
