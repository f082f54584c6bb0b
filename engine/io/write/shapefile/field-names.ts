// A shapefile's column names have ten ASCII characters. Plain cutting would make `cases_rate_lower` and
// `cases_rate_upper` the same, so words are shortened and the last one stays: `cas_rat_lo`, `cas_rat_hi`.

const MOST_LETTERS = 10;
const MOST_WORDS = 3;
const SHORT_WORDS = new Map([
  ['adjusted', 'adj'],
  ['compactness', 'compact'],
  ['expected', 'exp'],
  ['households', 'hh'],
  ['lower', 'lo'],
  ['mean', 'avg'],
  ['median', 'med'],
  ['population', 'pop'],
  ['region', 'reg'],
  ['upper', 'hi'],
]);
const FILLER = /^(pct|percent|fraction|of)$/i;
/** These endings say what kind of figure it is, so they are never cut. */
const ENDING = /_(moe|rse|sir|se|cv|lo|hi)$/;

function inAscii(name: string): string {
  const plain = name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/\W+/g, '_')
    .replace(/^_+|_+$/g, '');
  return /^[a-z]/i.test(plain) ? plain : `${plain ? 'f' : 'field'}${plain}`;
}

/** Takes the last letter off the longest word, until the name fits. Digits stay, as they tell years apart. */
function trimWords(name: string, room: number): string {
  const runs = name.split(/([a-z]+)/i);
  for (let excess = name.length - room; excess > 0; excess--) {
    const lengths = runs.map((run) => (/^[a-z]/i.test(run) ? run.length : 0));
    const longest = lengths.lastIndexOf(Math.max(...lengths));
    if (lengths[longest] <= 2) break;
    runs[longest] = runs[longest].slice(0, -1);
  }
  const trimmed = runs.join('');
  return trimmed.length <= room ? trimmed : trimmed.replaceAll('_', '').slice(0, room);
}

function shorten(name: string): string {
  if (name.length <= MOST_LETTERS) return name;
  const abbreviated = name
    .replace(/_share_of_.*?(?=(_moe|_se|_cv)?$)/, '_sh')
    .replace(/[a-z]+/gi, (word) => SHORT_WORDS.get(word.toLowerCase()) ?? word);
  if (abbreviated.length <= MOST_LETTERS) return abbreviated;
  const ending = ENDING.exec(abbreviated)?.[0] ?? '';
  // A lone letter, as in E_POV, belongs to the next word.
  const words = abbreviated
    .slice(0, abbreviated.length - ending.length)
    .replace(/(?<=^|_)([a-z])_/gi, '$1')
    .split(/_+/)
    .filter((word, at) => at === 0 || !FILLER.test(word));
  const most = MOST_WORDS - Number(ending !== '');
  const kept = words.length > most ? [words[0], ...words.slice(1 - most)] : words;
  const room = MOST_LETTERS - ending.length;
  // After a capital or a digit, the next word shows without a line before it.
  const closed = kept.join('_').replace(/(?<=[A-Z\d])_/g, '');
  return (closed.length <= room ? closed : trimWords(kept.join('_'), room)) + ending;
}

/** Names that are distinct in any letter case. One that fits as it is keeps its place. */
export function fieldNames(names: string[]): string[] {
  const fields = new Array<string>(names.length);
  const taken = new Set<string>();
  const wanted = names.map((name) => shorten(inAscii(name)));
  const order = [...names.keys()].sort(
    (a, b) => Number(wanted[a] !== names[a]) - Number(wanted[b] !== names[b]),
  );
  for (const at of order) {
    let field = wanted[at];
    const ending = ENDING.exec(field)?.[0] ?? '';
    const stem = field.slice(0, field.length - ending.length);
    for (let copy = 2; taken.has(field.toLowerCase()); copy++)
      field = `${stem.slice(0, MOST_LETTERS - `${copy}${ending}`.length)}${copy}${ending}`;
    taken.add(field.toLowerCase());
    fields[at] = field;
  }
  return fields;
}
