// The language of --derive: numbers, columns, + − × ÷, parentheses and moe(a,b,…), or text from left() and concat().
// It is parsed into a tree of those few things, and no part of it ever runs as code.
import { InputError } from '../../messages/errors.js';
import { say, type Text } from '../../messages/text.js';
import { decimalsOf, roundToDecimals } from '../../solver/statistics/grid.js';
import { columnsInText, type TextExpression } from './text-expression.js';

type Operator = '+' | '-' | '*' | '/';
type Token = { column: string } | { number: number } | { symbol: string } | { literal: string };

export type Expression =
  | { column: string }
  | { number: number }
  | { operator: Operator; left: Expression; right: Expression }
  | { margins: Expression[] };

export type Derivation = Expression | { text: TextExpression };

const MOST_TOKENS = 2000;
const SYMBOLS = new Map([...'+-*/(),'].map((symbol) => [symbol, symbol]))
  .set('−', '-')
  .set('×', '*')
  .set('÷', '/');
const NUMBER = /^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?(?![\p{L}\p{N}_.])/iu;
const WORD = /^[\p{L}\p{N}_.]+/u;
const CALL = /^(moe|left|concat)\s*\(/i;
const LITERAL = /^'([^']+)'/;
const QUOTED = /^(?:`([^`]*)`|"([^"]*)")/;

/** The next token of `rest`, and its length. The longest column name that fits wins over any syntax. */
function nextToken(rest: string, names: string[]): [Token, number] | undefined {
  const name = names.find((candidate) => {
    const fits = rest.slice(0, candidate.length).toLowerCase() === candidate.toLowerCase();
    return fits && !(WORD.test(candidate.slice(-1)) && WORD.test(rest.slice(candidate.length)));
  });
  const call = CALL.exec(rest);
  if (call && (name?.length ?? 0) < call[0].length)
    return [{ symbol: `${call[1].toLowerCase()}(` }, call[0].length];
  if (name) return [{ column: rest.slice(0, name.length) }, name.length];
  const symbol = SYMBOLS.get(rest[0]);
  if (symbol) return [{ symbol }, 1];
  const number = NUMBER.exec(rest);
  if (number) return [{ number: Number(number[0]) }, number[0].length];
  const literal = LITERAL.exec(rest);
  if (literal) return [{ literal: literal[1] }, literal[0].length];
  const word = QUOTED.exec(rest) ?? WORD.exec(rest);
  return word ? [{ column: word[1] ?? word[2] ?? word[0] }, word[0].length] : undefined;
}

/** Whether a column's name, as it is typed, could as well be a number to multiply or divide by. A year would not be. */
const isFactor = (typed: string, before: Token | undefined, after: string): boolean =>
  /^(?!19\d\d$|20\d\d$)\d+$/.test(typed) &&
  (/^\s*[*×]/.test(after) || (before !== undefined && 'symbol' in before && /[*/]/.test(before.symbol)));

/** `context` opens any error message. */
export function parseExpression(text: string, columns: string[], context: Text): Derivation {
  const fail = (problem: Text): never => {
    throw new InputError(
      'bad-expression',
      say`${context}: ${problem}. Use columns, numbers, + - * /, parentheses and moe(a,b,…), or for text
        left(COL,N) and concat(A,'-',B).`,
    );
  };
  const names = columns.filter((name) => name.trim() !== '').sort((a, b) => b.length - a.length);
  const tokens: Token[] = [];
  for (let rest = text.trim(); rest !== '';) {
    const [token, length] = nextToken(rest, names) ?? fail(`cannot read "${rest}"`);
    if ('column' in token && isFactor(rest.slice(0, length), tokens.at(-1), rest.slice(length))) {
      throw new InputError(
        'bad-expression',
        say`${context}: ${token.column} is both a number and a column. Write ${token.column}.0 for the
          number, or "${token.column}" for the column.`,
      );
    }
    if (tokens.push(token) > MOST_TOKENS) fail('the expression is too long');
    rest = rest.slice(length).trimStart();
  }

  let at = 0;
  const take = (...symbols: string[]): string | undefined => {
    const token = tokens.at(at);
    if (!token || !('symbol' in token) || !symbols.includes(token.symbol)) return undefined;
    at++;
    return token.symbol;
  };
  const unexpected = (): never =>
    fail(at < tokens.length ? `did not expect "${Object.values(tokens[at]).join()}"` : 'it ends too soon');

  function chain(operand: () => Expression, ...operators: Operator[]): Expression {
    let left = operand();
    for (let operator = take(...operators); operator; operator = take(...operators)) {
      left = { operator: operator as Operator, left, right: operand() };
    }
    return left;
  }
  const sum = (): Expression => chain(() => chain(factor, '*', '/'), '+', '-');

  function factor(): Expression {
    const opening = take('+', '-', '(', 'moe(');
    if (opening === '+' || opening === '-')
      return { operator: opening, left: { number: 0 }, right: factor() };
    if (opening) {
      const margins = [sum()];
      while (opening === 'moe(' && take(',')) margins.push(sum());
      if (!take(')')) unexpected();
      return opening === '(' ? margins[0] : { margins };
    }
    const token = tokens.at(at);
    if (!token || 'symbol' in token || 'literal' in token) return unexpected();
    at++;
    return token;
  }

  function words(): TextExpression {
    const opening = take('left(', 'concat(');
    if (opening) {
      const joined = [words()];
      while (opening === 'concat(' && take(',')) joined.push(words());
      const made = opening === 'left(' ? { start: joined[0], length: length() } : { joined };
      return take(')') ? made : unexpected();
    }
    const token = tokens.at(at);
    if (!token || 'symbol' in token || 'number' in token) return unexpected();
    at++;
    const isIds =
      'column' in token && token.column === 'id' && !names.some((name) => name.toLowerCase() === 'id');
    return isIds ? { ids: true } : token;
  }

  function length(): number {
    const [value] = take(',') ? Object.values(tokens.at(at++) ?? {}) : [];
    return /^[1-9]\d*$/.test(String(value))
      ? Number(value)
      : fail('left() needs a number of characters, as in left(GEOID,5)');
  }

  const isText = tokens.some((token) => 'symbol' in token && ['left(', 'concat('].includes(token.symbol));
  const expression = isText ? { text: words() } : sum();
  return at < tokens.length ? unexpected() : expression;
}

export function columnsIn(expression: Derivation): string[] {
  if ('text' in expression) return columnsInText(expression.text);
  if ('column' in expression) return [expression.column];
  if ('number' in expression) return [];
  return ('margins' in expression ? expression.margins : [expression.left, expression.right]).flatMap(
    columnsIn,
  );
}

function apply(operator: Operator, left: Float64Array, right: Float64Array): Float64Array {
  const result = new Float64Array(left.length);
  for (let row = 0; row < result.length; row++) {
    const a = left[row];
    const b = right[row];
    const value = operator === '+' ? a + b : operator === '-' ? a - b : operator === '*' ? a * b : a / b;
    result[row] = Number.isFinite(value) ? value : NaN;
  }
  if (operator === '/') return result;
  const places = [decimalsOf(left), decimalsOf(right)];
  return roundToDecimals(result, operator === '*' ? places[0] + places[1] : Math.max(...places));
}

/** A missing operand or a division by zero gives a missing value. `margin` says that the result is one. */
export function evaluateExpression(
  expression: Expression,
  source: { rows: number; read(column: string, margin: boolean): Float64Array },
  margin: boolean,
): Float64Array {
  if ('column' in expression) return source.read(expression.column, margin);
  if ('number' in expression) return new Float64Array(source.rows).fill(expression.number);
  if ('operator' in expression) {
    const [left, right] = [expression.left, expression.right].map((side) =>
      evaluateExpression(side, source, margin),
    );
    return apply(expression.operator, left, right);
  }
  const squares = new Float64Array(source.rows);
  for (const part of expression.margins) {
    evaluateExpression(part, source, true).forEach((value, row) => (squares[row] += value * value));
  }
  return squares.map(Math.sqrt);
}
