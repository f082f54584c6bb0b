// A task's question, and what is wrong with an answer to it.
export type Answers = Record<string, string>;

export interface Question {
  key: string;
  label: string;
  hint?: string;
  /** A number or a text is typed. The others are chosen: a column of numbers, or any column of the records. */
  kind: 'number' | 'text' | 'column' | 'record column';
  /** The option that a message about it names. */
  field: string;
  initial?: string;
  isOptional?: true;
  /** It is typed in percent, and its option takes a share. */
  isPercent?: true;
  isWhole?: true;
  /** The question that asks for this column's margin of error. */
  marginKey?: string;
  /** It is asked only once this question is answered, or this option set. */
  after?: string;
}

const percentIn = (text: string): number => Number(text.replace(/(?<=\d)\s*%$/, ''));
export const shareOf = (text: string): number => Number((percentIn(text) / 100).toPrecision(12));

/** Said in the question's own terms: the job's message would be about a formula or a share that the user never typed. */
export function faultIn({ kind, field, isPercent, isWhole }: Question, text: string): string | undefined {
  if (kind === 'text' && text.split('(').length !== text.split(')').length)
    return 'has a bracket without its pair.';
  if (kind !== 'number' || text === '') return undefined;
  const value = isPercent ? percentIn(text) : Number(text);
  if (!Number.isFinite(value))
    return `needs a number, not "${text}". Write it without commas or spaces, as in ${isPercent ? '7.5' : '20000 or 2.5'}.`;
  if (isPercent && (value <= 0 || value > 100)) return 'must be above 0, and at most 100.';
  if (isWhole && !Number.isInteger(value)) return 'must be a whole number.';
  if (field === 'min') return value < 0 ? 'cannot be negative.' : undefined;
  return value <= 0 ? 'must be above 0.' : undefined;
}

/** The margin that goes with an estimate, as the Census Bureau and the CDC name them. */
export function marginAmong(columns: string[], estimate: string): string | undefined {
  const name = estimate.toLowerCase();
  const stem = name.replace(/_est(imate)?$/, '');
  const likely = [
    `${stem}_moe`,
    `${stem} moe`,
    `${name}_m`,
    name.replace(/^e(p?_)/, 'm$1'),
    name.replace(/(?<=[\d_]p?)e$/, 'm'),
  ];
  return columns.find((column) => column !== estimate && likely.includes(column.toLowerCase()));
}
