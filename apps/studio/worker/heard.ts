import type { Dataset } from '../../../engine/io/index.js';
import { collecting, type Warn } from '../../../engine/messages/warnings.js';

/** What was said while something was read, kept so that it can be said again when the result is reused. */
export class Heard {
  readonly warnings: string[] = [];
  readonly notes: string[] = [];
  readonly hashByName = new Map<string, string>();
  private readonly warningsByColumn = new Map<string, string[]>();
  private ofColumn?: string[];

  readonly warn: Warn = (message) => collecting(this.ofColumn ?? this.warnings)(message);
  readonly note: Warn = collecting(this.notes);

  repeatTo(other: Heard): void {
    this.warnings.forEach(other.warn);
    this.notes.forEach(other.note);
    this.hashByName.forEach((hash, name) => other.hashByName.set(name, hash));
  }

  /** A dataset warns of a column when it is first read. With this, `other` hears of just the columns that it reads. */
  forward(dataset: Dataset, other: Heard): Dataset {
    const numbers: Dataset['numbers'] = (column, options) => {
      const key = `${options?.margin ?? false} ${dataset.find(column)}`;
      const warnings = this.warningsByColumn.get(key) ?? [];
      this.warningsByColumn.set(key, (this.ofColumn = warnings));
      try {
        return dataset.numbers(column, options);
      } finally {
        this.ofColumn = undefined;
        warnings.forEach(other.warn);
      }
    };
    return { ...dataset, numbers };
  }
}
