import { InputError } from '../../messages/errors.js';
import type { Dataset } from '../../io/dataset.js';
import type { Cube } from '../../io/records/cube.js';
import type { Log } from '../../messages/log.js';
import { nearestName } from '../../messages/suggest.js';
import * as ref from '../../messages/ref.js';
import { say, type Text } from '../../messages/text.js';
import type { Job } from '../../job/job.js';
import { columnsIn, type Derivation, evaluateExpression, parseExpression } from './expression.js';
import { tellOfNamesakes } from './namesakes.js';
import { checkFill } from './fill.js';
import { evaluateText, type TextExpression } from './text-expression.js';
import { tablesOf } from '../wording.js';

const NAMES_SHOWN = 15;
/** Above this, a sum of squares can pass the largest double. */
const LARGEST_VALUE = 1e150;

function refuseHuge(name: string, values: Float64Array): void {
  if (!values.some((value) => Math.abs(value) > LARGEST_VALUE)) return;
  throw new InputError(
    'huge-values',
    say`Column ${ref.column(name)} has values beyond ±1e150, too large to compute with. If they are a code
      for a missing value, name it with ${ref.option('noData')}; otherwise give the column in a larger unit.`,
  );
}

/** The dataset's columns as the job sees them: filled, and with the derived ones. Each is computed once. */
export class Columns {
  readonly rows: number;
  private readonly dataset: Dataset;
  private readonly expressionByName = new Map<string, Derivation>();
  private readonly log: Log;
  private readonly fillByName = new Map<string, number>();
  private readonly valuesByKey = new Map<string, Float64Array>();
  /** The derived columns that are being computed, innermost last. */
  private readonly deriving: string[] = [];

  constructor(dataset: Dataset, job: Pick<Job, 'fill' | 'derive'>, log: Log) {
    this.dataset = dataset;
    this.log = log;
    this.rows = dataset.ids.length;
    const names = [...dataset.columns, ...Object.keys(job.derive)];
    for (const [name, text] of Object.entries(job.derive)) {
      this.expressionByName.set(name, parseExpression(text, names, ref.setting('derive', name, text)));
    }
    for (const [name, expression] of this.expressionByName)
      for (const column of columnsIn(expression))
        this.resolve(column, ref.setting('derive', name, job.derive[name]));
    for (const [name, value] of Object.entries(job.fill)) {
      const column = this.resolve(name, ref.option('fill'));
      if ((this.fillByName.get(column) ?? value) !== value)
        throw new InputError(
          'bad-option',
          say`${ref.option('fill')} gives ${ref.column(column)} two values. Keep one.`,
        );
      this.fillByName.set(column, value);
    }
  }

  /** A column's real name, in any letter case. */
  find(name: string): string | undefined {
    if (this.expressionByName.has(name)) return name;
    const derived = [...this.expressionByName.keys()].find((key) => key.toLowerCase() === name.toLowerCase());
    return this.dataset.columns.includes(name) ? name : (derived ?? this.dataset.find(name));
  }

  /** As `find`, but an unknown column is an error, whose message opens with `context`. */
  resolve(name: string, context: Text): string {
    const found = this.find(name) ?? this.find(name.trim());
    if (found !== undefined) return found;
    const names = [...new Set([...this.dataset.columns, ...this.expressionByName.keys()])];
    const nearest = nearestName(name.trim(), names);
    const listed =
      names.slice(0, NAMES_SHOWN).join(', ') +
      (names.length > NAMES_SHOWN ? ', … (maxp inspect lists them all)' : '');
    const hint =
      nearest === undefined ? `Its columns are: ${listed || '(none)'}.` : `Did you mean "${nearest}"?`;
    throw new InputError(
      'no-such-column',
      say`${context}: ${tablesOf(this.dataset)} has no column ${ref.column(name.trim())}. ${hint}`,
    );
  }

  /** The values of a column that `resolve` named. Callers must not change them. */
  numbers(name: string, margin = false, degrees = false): Float64Array {
    const key = `${margin} ${name}`;
    let values = this.valuesByKey.get(key);
    if (!values) {
      const expression = this.expressionByName.get(name);
      values = this.filled(
        name,
        expression ? this.derive(name, expression, margin) : this.dataset.numbers(name, { margin, degrees }),
      );
      refuseHuge(name, values);
      if (!expression) tellOfNamesakes(name, this.dataset, this.log);
      this.valuesByKey.set(key, values);
    }
    return values;
  }

  isDerived(name: string): boolean {
    return this.expressionByName.has(name);
  }

  /** The sums of a column that `resolve` named, if it is one of the records' own. */
  cube(name: string): Cube | undefined {
    return this.isDerived(name) ? undefined : this.cubesIn(name).at(0);
  }

  /** Those of all the records' columns that it is made from. */
  cubesIn(name: string): Cube[] {
    const line = this.lineOf(name).map((column) => this.dataset.find(column));
    return this.dataset.records?.cubes.filter((cube) => line.includes(cube.name)) ?? [];
  }

  /** The column itself, and all that it is derived from, by way of those that `follows` is true of. */
  lineOf(name: string, follows: (name: string) => boolean = () => true): string[] {
    const line = new Set([name]);
    for (const member of line)
      if (follows(member)) for (const input of this.inputsOf(member)) line.add(input);
    return [...line];
  }

  /** With '' for missing values. */
  text(name: string): string[] {
    const expression = this.expressionByName.get(name);
    if (expression && !('text' in expression)) {
      return Array.from(this.numbers(name), (value) => (Number.isNaN(value) ? '' : String(value)));
    }
    const fill = this.fillByName.get(name);
    const cells = expression ? this.deriveText(name, expression.text) : this.dataset.text(name);
    return fill === undefined ? cells : cells.map((cell) => cell || String(fill));
  }

  /** How `--derive` makes this column, if it does. */
  expressionOf(name: string): Derivation | undefined {
    return this.expressionByName.get(name);
  }

  /** Its other names, and those of the columns that share its name in other files. */
  namesakesOf(name: string): string[] {
    const namesakes = this.dataset.namesakesOf?.(name);
    return namesakes ? [namesakes.plain, ...namesakes.names].filter((other) => other !== name) : [];
  }

  /** The columns that its expression names. */
  inputsOf(name: string): string[] {
    const expression = this.expressionByName.get(name);
    return expression ? columnsIn(expression).map((part) => this.resolve(part, ref.option('derive'))) : [];
  }

  derivationOf(name: string): Derivation | undefined {
    return this.expressionByName.get(name);
  }

  private filled(name: string, values: Float64Array): Float64Array {
    const fill = this.fillByName.get(name);
    if (fill === undefined || !values.some(Number.isNaN)) return values;
    for (const source of this.lineOf(name))
      if (this.dataset.columns.includes(source))
        checkFill({ name, value: fill, values }, source, this.dataset, this.log);
    return values.map((value) => (Number.isNaN(value) ? fill : value));
  }

  private whileDeriving<T>(name: string, compute: () => T): T {
    if (this.deriving.includes(name)) {
      const circle = [...this.deriving.slice(this.deriving.indexOf(name)), name].join(' → ');
      throw new InputError(
        'bad-expression',
        say`${ref.option('derive')} goes in a circle: ${circle}. Derive these from the file's own columns.`,
      );
    }
    this.deriving.push(name);
    const computed = compute();
    this.deriving.pop();
    return computed;
  }

  /** In pop=pop*1000, the second is the file's column, which is then `original`. */
  private operand(column: string, name: string): { real: string; original?: string } {
    const real = this.resolve(column, ref.option('derive', name));
    return { real, original: real === name ? this.dataset.find(name) : undefined };
  }

  private derive(name: string, expression: Derivation, margin: boolean): Float64Array {
    if ('text' in expression) {
      throw new InputError(
        'bad-expression',
        say`${ref.column(name)} is text, from left() or concat(), and a number is needed. Use it with
          ${ref.option('nest')}, ${ref.option('within')}, ${ref.option('keep')} or ${ref.option('exclude')}.`,
      );
    }
    const read = (column: string, asMargin: boolean): Float64Array => {
      const { real, original } = this.operand(column, name);
      if (original === undefined) return this.numbers(real, asMargin);
      return this.filled(name, this.dataset.numbers(original, { margin: asMargin }));
    };
    return this.whileDeriving(name, () => evaluateExpression(expression, { rows: this.rows, read }, margin));
  }

  private deriveText(name: string, expression: TextExpression): string[] {
    const read = (column: string): string[] => {
      const { real, original } = this.operand(column, name);
      return original === undefined ? this.text(real) : this.dataset.text(original);
    };
    const { log } = this;

    return this.whileDeriving(name, () =>
      evaluateText(expression, { ids: this.dataset.ids, name, read, log }),
    );
  }
}
