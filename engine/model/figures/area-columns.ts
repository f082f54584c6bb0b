import { isCodeColumn } from '../../io/ids/code-columns.js';
import type { Dataset } from '../../io/dataset.js';
import { InputError } from '../../messages/errors.js';
import type { Log } from '../../messages/log.js';
import { say } from '../../messages/text.js';
import { DRAFT_COLUMNS } from '../decisions/read.js';
import type { AreaColumn } from './table.js';

const NUMBER = /^-?\d{1,15}(\.\d+)?(e[+-]?\d{1,2})?$/i;

/** Numbers where every cell is a plain one and the column is no code; else text as it was written. */
function cellsOf(name: string, dataset: Dataset): AreaColumn['values'] {
  const texts = dataset.text(name);
  const isNumeric = texts.some(Boolean) && texts.every((text) => text === '' || NUMBER.test(text));
  if (!isNumeric || name === dataset.idColumn || isCodeColumn(name, texts))
    return texts.map((text) => text || null);
  return texts.map((text) => (text === '' ? null : Number(text)));
}

/** The input's columns, for the areas layer. That has its own `id`. */
export function readAreaColumns(dataset: Dataset, log: Log): AreaColumn[] {
  const names = dataset.columns.filter(
    (name) => !DRAFT_COLUMNS.includes(name) && (name !== dataset.idColumn || name.toLowerCase() !== 'id'),
  );
  return names.flatMap((name) => {
    try {
      return { name, values: cellsOf(name, dataset) };
    } catch (error) {
      // A fault in a column that the job does not use must not stop it.
      if (!(error instanceof InputError)) throw error;
      log.warn('layer-lacks-column', say`The areas layer lacks a column. ${error.text}`);
      return [];
    }
  });
}
