// What agencies call things. Arithmetic comes first: these words only decide what it leaves open.
import { nameKey } from '../table.js';

const plain = (text: string): string =>
  nameKey(text.replace(/(?<=[a-z])(?=[A-Z])/g, ' '))
    .normalize('NFD')
    .replace(/\p{M}/gu, '');

const whole = (words: string) => {
  const pattern = new RegExp(`^(${words})$`);
  return (text: string): boolean => pattern.test(plain(text));
};
const anyWord = (words: string) => whole(`(.*[^a-z])?(${words})([^a-z].*)?`);

const YEAR = 'years?|yr|annee|jahr|jaar|anno|ano|rok|vuosi';

export const namesYear = whole(`(${YEAR})( code)?`);
export const namesCount = whole('n|count|freq(uency)?|(n |num(ber)? (of )?)?(cases|deaths)|anzahl.*');
export const mentionsTime = anyWord(`${YEAR}|time|period|periode?n?|date`);
export const mentionsBirth = anyWord('birth\\w*|born|dob|yob|byear|cohort|geburt\\w*|naissance|nacimiento');
export const mentionsAge = anyWord(
  'ages?|age(grp|group|band|cat|gp|dx)s?|alter\\w*|edad|eta|leeftijd|idade|alder',
);
export const mentionsSex = anyWord('sex|gender|sexe|sexo|sesso|geschlecht|geslacht');
export const mentionsRace = anyWord('race|ethnic\\w*|origin|hispanic');
export const mentionsMeasure = anyWord('measures?|indicator|unit|variable|statistic|metric');
export const mentionsVersion = anyWord('quarter|qtr|month|variant|scenario|series|vintage|version|source');
export const mentionsUncertainty = anyWord(
  'margins?_of_error|moe|(standard|std)_err(or)?|confidence|(lower|upper)_(95_)?(ci|limit|bound)'.replaceAll(
    '_',
    '[^a-z]+',
  ),
);
export const mentionsPeople = anyWord(
  '(tot|total)?pop(ulation|est\\w*)?s?|people|persons|residents|inhabitants|households|einwohner|bevolkerung|poblacion|b01001',
);
export const mentionsEvents = anyWord('cases?|deaths?|births?|events?|admissions|visits|observed');
export const mentionsShare = anyWord(
  'pct|percent\\w*|share|rate|ratio|fraction|proportion|median|mean|average|avg|index',
);

const namesTotal = whole(
  '(t: ?|total: ?)?(grand )?(totals?|all|both|overall|insgesamt|gesamt|zusammen|ensemble|totaal|totale|totalt|todos|ambos)' +
    '( - .*|:|,? (ages?|races?|sexes|sexos|genders?|causes?( of death)?|sites|cancers|persons|people|population|origins|years|ethnicities|categories.*)( combined)?)?',
);
const namesBothSexes = whole('t|b|p|btsx|persons?|people|male and female');

export const isTotalWord = (label: string, column: string): boolean =>
  namesTotal(label) || (mentionsSex(column) && namesBothSexes(label));

export const isUnknownWord = whole(
  '|[-.?]|u|ns|na|n/a|nan|null|none|unk|(age )?(unknown|missing|not stated|not known|not reported|unspecified)( age)?',
);

const YEAR_FIRST = /^((?:19|20)\d\d)[-/][01]?\d(?:[-/][0-3]?\d(?:[T ].*)?)$/;
const YEAR_LAST =
  /^(?:\d\d?[-/.]\d\d?[-/.]|\d\d?[- ]?[a-z]{3,9}[- ]?|[a-z]{3,9} \d\d?, )((?:19|20)\d\d)(?:[ :].*)?$/i;
/** A case's number may look the same, so the column's name must say that it is a date. */
const DIGITS_ONLY = /^((?:19|20)\d\d)[01]\d(?:[0-3]\d)?$/;

export const yearOfDate = (text: string, column: string): string | undefined =>
  (YEAR_FIRST.exec(text) ??
    YEAR_LAST.exec(text) ??
    (/date/i.test(column) ? DIGITS_ONLY.exec(text) : null))?.[1];
