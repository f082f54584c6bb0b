// Whether the cases and the people of each rate belong together: the same years, areas, ages and groups.
import { MOST_LOST, percent } from '../../io/records/checks.js';
import type { Cube } from '../../io/records/cube.js';
import type { DoubtCode } from '../../messages/doubts.js';
import { InputError } from '../../messages/errors.js';
import { counted } from '../../messages/phrases.js';
import * as ref from '../../messages/ref.js';
import { joined, say } from '../../messages/text.js';
import { isLimitedByCv, statisticType } from '../../solver/statistics/index.js';
import type { RateParts } from '../../solver/statistics/statistic-type.js';
import type { Statistic } from '../../solver/statistics/statistic.js';
import type { ModelInput } from '../types.js';
import { type AgeSetting, completeIn, totalOn } from './strata.js';
import { checkYears } from './years.js';

/** An adjusted rate is too low by about the share of cases whose age is unknown. */
const MOST_AGELESS = 0.05;

const filesOf = ({ files }: Cube) => joined(files.map(ref.file), ' and ');

/** An area without rows counts as unpopulated. That is sure only if it has no cases, and no rows were lost that may be its own. */
function checkLacking(
  people: Cube,
  cases: string[],
  { columns, rows, log }: AgeSetting,
  ids: string[],
): void {
  const isLacking = new Set(people.lacking);
  const lacking = rows.filter((row) => isLacking.has(row));
  if (lacking.length === 0) return;
  const withCases = lacking.filter((row) => cases.some((name) => columns.numbers(name)[row] > 0));
  const finding = say`${filesOf(people)} has no row${people.years.length > 1 ? ', in some year or in all,' : ''} for
    ${ref.areasByValue({ columns: [people.name, ...(withCases.length > 0 ? cases : [])] }, ids, lacking, 5)}`;
  if (withCases.length === 0 && !(people.mayLackRows && lacking.length > MOST_LOST * rows.length))
    return log.warn('areas-without-people', say`${finding}, so ${ref.column(people.name)} is 0 there.`);
  log.doubt('areas-without-people', people.name, {
    finding: say`${finding}, ${withCases.length > 0 ? 'though there are cases' : 'and may have them under other ids, or hide them'}.`,
    remedy: say`Add their rows, check that the file is for the map's census year, or leave those areas out with
      ${ref.option('exclude')}.`,
    reading: 'take them to have nobody',
  });
}

/** Warns of, or doubts, the share of a column that lies in these layers and so is in no rate. */
function checkShare(
  cube: Cube,
  layers: Cube['layers'],
  most: number,
  setting: AgeSetting,
  doubt: { code: DoubtCode; what: string; remedy: string },
): void {
  const isOnMap = completeIn([setting.columns.numbers(cube.name)], setting.rows);
  const [own, all] = [layers, cube.layers].map((each) => totalOn(each, isOnMap));
  if (own === 0) return;
  const isMuch = own > 1 && own > most * all;
  const finding = say`${isMuch ? `About ${percent(own / all)}` : 'Some'} of ${ref.column(cube.name)} ${doubt.what}.`;
  if (isMuch)
    setting.log.doubt(doubt.code, cube.name, { finding, remedy: doubt.remedy, reading: 'go on so' });
  else setting.log.warn(doubt.code, finding);
}

function checkGroups(
  { cases, people }: RateParts,
  label: string,
  isOutside: boolean,
  setting: AgeSetting,
  { dataset }: ModelInput,
): void {
  const [ofCases, ofPeople] = [cases, people].map((name) => setting.columns.cubesIn(name));
  const classesIn = (cubes: Cube[], at: number) =>
    new Set(
      cubes.flatMap(({ layers }) => layers.map(({ classes }) => classes[at])).filter((own) => own >= 0),
    );
  dataset.records?.dimensions.forEach(({ name, groups }, at) => {
    const [caseClasses, peopleClasses] = [ofCases, ofPeople].map((cubes) => classesIn(cubes, at));
    if (isOutside && caseClasses.size > 0 && peopleClasses.size === 0 && !groups[0].years)
      throw new InputError(
        'by-outside-rates',
        say`${label}: the rates of ${ref.option('standard')} are not given by ${ref.column(name)}, so it cannot
          be in ${ref.option('by')}.`,
      );
    if (peopleClasses.size === 0) return;
    if (caseClasses.size === 0)
      return setting.log.doubt('cases-not-divided', cases, {
        finding: say`${label}: the people are given by ${ref.column(name)}, and the cases are not.`,
        remedy: say`Give the cases that column, or take it out of ${ref.option('by')}.`,
        reading: "divide all the cases by each group's people",
      });
    for (const cube of ofCases)
      checkShare(
        cube,
        cube.layers.filter(
          ({ classes }) =>
            !peopleClasses.has(classes[at]) && groups.some((group) => group.classes.includes(classes[at])),
        ),
        MOST_AGELESS,
        setting,
        {
          code: 'groups-without-people',
          what: `lie in groups of ${name} that have no people, and so have a count but no rate`,
          remedy: 'Write the values alike in both files.',
        },
      );
  });
}

export function checkRates(
  limits: { statistic: Statistic }[],
  stats: Statistic[],
  setting: AgeSetting,
  input: ModelInput,
): void {
  const { columns, standard, log } = setting;
  const { job, dataset } = input;
  if (!dataset.records) return;
  const rates = [...stats, ...limits.map(({ statistic }) => statistic)].flatMap((statistic) => {
    const parts = statisticType(statistic).rateOf?.(statistic);
    return parts ? [{ statistic, ...parts }] : [];
  });
  for (const rate of rates) {
    const { statistic, cases, people } = rate;
    const isOutside = statistic.kind === 'expected' && standard?.cases !== undefined;
    // A limit on the RSE shows the rate as a `--stat` of the same columns does.
    const isShownElsewhere =
      isLimitedByCv(statistic) &&
      !stats.includes(statistic) &&
      stats.some(({ names }) => names.join() === statistic.names.join());
    checkYears(
      rate,
      statistic.label,
      isOutside || (statistic.kind !== 'expected' && !isShownElsewhere),
      columns,
      log,
    );
    if (stats.includes(statistic)) checkGroups(rate, statistic.label, isOutside, setting, input);
    for (const cube of statistic.kind === 'rate'
      ? []
      : [...(isOutside ? [] : [cases]), people].flatMap((name) => columns.cube(name) ?? []))
      checkShare(
        cube,
        cube.layers.filter(({ band }) => band < 0),
        job.noData.length > 0 ? 1 : MOST_AGELESS,
        setting,
        {
          code: 'records-without-age',
          what: 'have no age. They count in totals and crude rates, but not in adjusted() or expected()',
          remedy: 'Write their ages as years or bands.',
        },
      );
  }
  for (const cube of dataset.records.cubes.filter(({ isPeople }) => isPeople)) {
    const own = rates.filter(({ people }) => columns.cubesIn(people).includes(cube));
    checkLacking(
      cube,
      own.map(({ cases }) => cases),
      setting,
      dataset.ids,
    );
    if (cube.years.length > 1)
      log.note(
        'mean-of-years',
        say`${ref.column(cube.name)} is the mean of ${counted(cube.years.length, 'year')}.`,
      );
  }
}
