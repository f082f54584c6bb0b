// What a column's name or label says that it holds. Words alone mislead: "pop_below_median" and "30 percent or more"
// count people. So a word is weighed by its place, and by whether the values fit it.

/** A figure that does not add up over areas. */
export type Measure = 'median' | 'mean' | 'percentage' | 'rate' | 'margin of error';

/** What the values are like. */
export interface Look {
  areWhole: boolean;
  /** The largest, without its sign. */
  most: number;
}

const anyOf = (words: string): RegExp => new RegExp(`^(${words.trim().split(/\s+/).join('|')})$`);

const NUMBER_OF = anyOf('n num number count counts sum aggregate agg');
const AMOUNT =
  anyOf(`pop\\w* tot(al)?pop people persons residents inhabitants households dwellings cases deaths births
  visits jobs employment workers customers count area aland km km2 sqkm sqmi acres ha hectares length miles
  annual yearly monthly weekly daily`);
const PER_HEAD = anyOf('age income inc size rent value price earnings wages? salary time score cost');
const COMPARED = anyOf('below above under over than by with without in at as lt gt less more');
const UNIT =
  anyOf(`capita cent head person household hh thousand million sq square sqkm sqmi km km2 mi ha hectare acre
  pop population residents? inhabitants? 100k? 10+k 10000* 1`);

const MEDIAN = anyOf('median mediana mediane percentile gini');
const MEAN = anyOf('mean avg average moyenne promedio durchschnitt');
const PERCENT = anyOf('% pct percent percentage pourcentage porcentaje prozent');
const SHARE = anyOf('share prop proportion frac fraction perc pc anteil');
const RATE = anyOf('rate ratio density dens prevalence taux tasa quote dichte densidad densite');

const wordsOf = (text: string): string[] =>
  text
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .match(/km2|\d+k\b|\p{L}+|\d+(?:,\d{3})*|%/gu)
    ?.map((word) => word.replaceAll(',', '')) ?? [];

/** Words that are run together, as a shapefile's short names have them. */
function inShortName(word: string, { areWhole, most }: Look): Measure | undefined {
  if (/^med(ian)?(hh|fam)?(inc|age|rent|val|home|hous|earn)/.test(word)) return 'median';
  if (/^(avg|mean)(hh)?(inc|age|rent|val|size|sz)|^(percap|pcgdp)/.test(word)) return 'mean';
  if (/^(mhi|mhhi|pci)\d*$/.test(word) && most > 1000) return word.startsWith('m') ? 'median' : 'mean';
  if (/^(pct|percent)|pct\d*$/.test(word) && !areWhole && most <= 100) return 'percentage';
  return /^popdens|(birth|death|pov|crime|unemp)rate/.test(word) ? 'rate' : undefined;
}

function inPhrase(phrase: string, look: Look): Measure | undefined {
  const { areWhole, most } = look;
  const all = wordsOf(phrase);
  if (all.some((word, at) => word === 'per' && UNIT.test(all[at + 1] ?? ''))) return 'rate';
  // A year, or a unit in brackets, may trail.
  const words = all.slice(0, all.findLastIndex((word) => !/^(\d+|dollars|years)$/.test(word)) + 1);
  if (words.length === 0 || [words[0], words[words.length - 1]].some((word) => NUMBER_OF.test(word)))
    return undefined;
  /** The word's position, unless it only says who is counted. */
  const heading = (pattern: RegExp) => {
    const at = words.findIndex((word) => pattern.test(word));
    return words.slice(0, Math.max(at, 0)).some((word) => COMPARED.test(word) || /^\d{1,3}$/.test(word))
      ? -1
      : at;
  };
  const has = (pattern: RegExp) => words.some((word) => pattern.test(word));
  const last = words.length - 1;

  if (heading(MEDIAN) >= 0 && (heading(MEDIAN) === 0 || has(PER_HEAD) || !has(AMOUNT))) return 'median';
  // A count that is averaged over years still adds up.
  if (heading(MEAN) >= 0 && (has(PER_HEAD) || !has(AMOUNT))) return 'mean';
  if (!areWhole && most <= 100 && (has(PERCENT) || has(SHARE))) return 'percentage';
  if ([0, last].includes(heading(PERCENT)) && (most <= 100 || !areWhole)) return 'percentage';
  const isKindOfPlace = /^(high|low|medium|flat|fixed|standard)$/.test(words[last - 1] ?? '');
  if (
    (heading(RATE) === last && !isKindOfPlace) ||
    (!areWhole && heading(RATE) === 0 && !words.includes('to'))
  )
    return 'rate';
  if (!areWhole && words.includes('rate') && heading(RATE) > 0 && !isKindOfPlace) return 'rate';
  if (has(COMPARED)) return undefined;
  return [...words, words.join('')].map((word) => inShortName(word, look)).find(Boolean);
}

/** The Census Bureau's labels are paths: `Estimate!!Households!!Median income (dollars)`. Capitals head a section. */
export function measureIn(text: string, look: Look): Measure | undefined {
  const steps = text.split(/!!|; /).map((step) => step.trim());
  if (steps.some((step) => /^(margin of error|standard error)/i.test(step))) return 'margin of error';
  const own = steps.length > 1 ? steps.filter((step) => /\p{Ll}/u.test(step)) : steps;
  if (own.some((step) => /^(number$|aggregate )/i.test(step))) return undefined;
  return own.map((step) => inPhrase(step, look)).findLast(Boolean);
}

/** The much used tables of the American Community Survey that hold no counts, for files that come without labels. */
const MEASURE_BY_TABLE: [RegExp, Measure][] = [
  [/^B(01002|19013|19049|19113|20002|25035|25058|25064|25071|25077|25088|25105)[A-I]?_\d+E?$/i, 'median'],
  [/^B(19301|25010)[A-I]?_\d+E?$/i, 'mean'],
];
const CENSUS_ESTIMATE = /^(S\d{4}_C\d\d|DP\d\d|[BC]\d{5}[A-I]?)_\d+P?E$/i;

/** By the conventions of the Census Bureau, and of CDC's Social Vulnerability Index. */
export function measureOfCode(name: string, { areWhole, most }: Look): Measure | undefined {
  if (/_\d{3,4}P?M$|(^|[\s_.])moe$/i.test(name)) return 'margin of error';
  const isPercent = /^(EP|EPL|RPL)_/.test(name) || (!areWhole && CENSUS_ESTIMATE.test(name));
  const known = MEASURE_BY_TABLE.find(([pattern]) => pattern.test(name))?.[1];
  return known ?? (isPercent && most <= 100 ? 'percentage' : undefined);
}

/** Whether the words name something that adds up, though it has fractions: people in thousands, or an area. */
export const namesAmount = (text: string): boolean =>
  wordsOf(text).some((word) => AMOUNT.test(word) || NUMBER_OF.test(word));

/** Whether the name is that of a figure for a typical person, or else of everybody's together. */
export const mayBeTypical = (name: string): boolean =>
  /^((hh|household|family) )?(income|earnings|wage|salary|rent|price|age)( \d+)?$/.test(
    wordsOf(name).join(' '),
  );

export const namesPeople = (name: string): boolean =>
  /^(e )?(tot(al)? ?)?(pop|population|people|persons|households)( \d+)?$/.test(wordsOf(name).join(' '));
