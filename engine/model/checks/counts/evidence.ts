// Whether a column adds up over areas. The file's own label comes first, then its name, its values and its arithmetic.
import type { Dataset } from '../../../io/dataset.js';
import { cellText } from '../../../io/table.js';
import * as ref from '../../../messages/ref.js';
import { say, type Text } from '../../../messages/text.js';
import { decimalsOf } from '../../../solver/statistics/grid.js';
import type { Columns } from '../../columns/columns.js';
import type { Expression } from '../../columns/expression.js';
import { findQuotient, growsWith, type Quotient } from './arithmetic.js';
import {
  type Look,
  mayBeTypical,
  type Measure,
  measureIn,
  measureOfCode,
  namesAmount,
  namesPeople,
} from './words.js';

export interface Finding {
  measure: Measure;
  /** Reads on from "as". */
  because: Text;
  quotient?: Quotient;
}

export interface Data {
  columns: Columns;
  dataset: Dataset;
}

function lookOf(values: Float64Array): Look & { total: number } {
  const look = { areWhole: true, most: 0, total: 0 };
  for (const value of values) {
    if (Number.isNaN(value)) continue;
    look.areWhole &&= Number.isInteger(value);
    look.most = Math.max(look.most, Math.abs(value));
    look.total += value;
  }
  return look;
}

function inWords(name: string, labels: string[], look: Look): Finding | undefined {
  for (const label of labels) {
    const measure = measureIn(label, look);
    if (measure) return { measure, because: say`it is labelled ${ref.value(label)}` };
  }
  const measure = measureOfCode(name, look) ?? measureIn(name, look);
  return measure && { measure, because: 'its name says' };
}

function ofFileColumn(
  name: string,
  values: Float64Array,
  isEstimate: boolean,
  dataset: Dataset,
): Finding | undefined {
  const look = lookOf(values);
  const column = dataset.column?.(name);
  // A title over the whole table, such as "Median income by tract", can pass for a heading.
  const labels = [column?.label ?? [], column?.aliases?.filter((alias) => !/ by /i.test(alias)) ?? []].flat();
  const said = inWords(column?.name ?? name, labels, look);
  // Shares of the whole map's total do add up.
  const isPartOfMap = [1, 100].some((whole) => Math.abs(look.total - whole) < 0.01 * whole) && !isEstimate;
  if (isPartOfMap && (!said || said.measure === 'percentage')) return undefined;
  if (said)
    return /percentage|rate/.test(said.measure) ? { ...said, quotient: findQuotient(values, dataset) } : said;
  if (cellText(column?.cell(Math.max(0, values.findIndex(Boolean))) ?? null).includes('%'))
    return { measure: 'percentage', because: 'its cells have a % sign' };
  if (/^MP?_/.test(name) && dataset.find(`E${name.slice(1)}`) !== undefined)
    return { measure: 'margin of error', because: 'its name says' };
  const people = mayBeTypical(name) ? dataset.columns.find(namesPeople) : undefined;
  if (people !== undefined && !growsWith(values, people, dataset))
    return { measure: 'mean', because: say`it does not grow with ${ref.column(people)}` };
  if (look.areWhole || [name, ...labels].some(namesAmount)) return undefined;

  const quotient = findQuotient(values, dataset);
  if (quotient) {
    const { top, bottom, scale } = quotient;
    const because = say`it is close to ${scale > 1 ? `${scale} × ` : ''}${ref.column(top)} /
      ${ref.column(bottom)}`;
    return { measure: scale === 100 ? 'percentage' : 'rate', because, quotient };
  }
  // A survey counts in whole numbers, and prints its percentages with one decimal.
  const isPercent =
    look.most === 100 || (isEstimate && (look.most <= 1 || (look.most < 100 && decimalsOf(values) === 1)));
  return isPercent ? { measure: 'percentage', because: 'it has fractions, and never passes 100' } : undefined;
}

/** How a derived value grows with an area's size: 1 for a count, 0 for a rate, and undefined for a plain number. */
function degreeOf(expression: Expression, name: string, data: Data): number | undefined {
  if ('number' in expression) return undefined;
  if ('margins' in expression) return 0;
  if ('column' in expression) {
    const { columns, dataset } = data;
    const real = columns.resolve(expression.column, ref.option('derive', name));
    // In pop=pop*1000, the second is the file's column.
    const original = real === name ? dataset.find(name) : undefined;
    const values = original === undefined ? columns.numbers(real) : dataset.numbers(original);
    if (values.every((value) => value === values[0])) return undefined;
    return Number(
      !(original === undefined
        ? findMeasure(real, false, data)
        : ofFileColumn(original, values, false, dataset)),
    );
  }
  const [left, right] = [expression.left, expression.right].map((side) => degreeOf(side, name, data));
  if (left === undefined || right === undefined)
    return expression.operator === '/' && right ? -right : (left ?? right);
  if (expression.operator === '*') return left + right;
  return expression.operator === '/' ? left - right : Math.max(left, right);
}

/** What the column is, if it is no count. `isEstimate` says that it comes with a margin of error. */
export function findMeasure(name: string, isEstimate: boolean, data: Data): Finding | undefined {
  const derivation = data.columns.derivationOf(name);
  const values = data.columns.numbers(name);
  if (!derivation) return ofFileColumn(name, values, isEstimate, data.dataset);
  if ('text' in derivation) return undefined;
  const degree = degreeOf(derivation, name, data);
  if (degree === undefined) return undefined;
  const said = inWords(name, [], lookOf(values));
  // A quotient can be a count, as people / household size is, so a name can overrule the arithmetic.
  if (degree > 0 || (!said && namesAmount(name))) return degree === 1 ? said : undefined;
  return { measure: said?.measure ?? 'rate', because: say`${ref.option('derive')} makes it so` };
}
