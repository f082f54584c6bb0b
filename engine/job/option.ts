import type { ValueType } from './values.js';

/** The slow steps of reading a job's data. */
export type ReadStep = 'map' | 'tables' | 'records' | 'neighbors';

/** All that there is to say about one option. Its name is its key in the group, and its flag follows from that. */
export interface Option<T = unknown> {
  type: ValueType<T>;
  /** One line, for the help, the schema, the reference and forms. Backticks mark code. */
  help: string;
  /** What stands for the value in the help, where the type's own word is not enough. */
  placeholder?: string;
  /** A list, pairs and a switch are empty or off by themselves. Any other option may then be absent from a job. */
  default?: T;
  /** What happens when it is left out, in words. */
  otherwise?: string;
  /**
   * Whether it changes which partitions are feasible or best, and if so how `problemHash` learns of that.
   * - `no`: it steers only the search or the outputs.
   * - `model`: through what the hash reads of the model: the graph of solved areas, limits, attributes and criteria.
   * - `value`: its value is hashed, unless that is the default.
   * - `cells`: it names columns, whose cells are hashed.
   */
  changesProblem: 'no' | 'model' | 'value' | 'cells';
  /** The steps of the reader that act on it. A step sees no other option, and a cache redoes it when one of these changes. */
  readBy?: ReadStep[];
  /** It names columns that are read as numbers, in its keys or its text. Only such columns of `--records` are summed. */
  readsNumbers?: true;
  /** `maxp sweep` can vary it. */
  sweep?: true;
  /** It is about files that are read or written, so the library refuses it. A `file` type says so by itself. */
  needsFiles?: true;
  /** No flag is made for it. */
  flag?: false;
}

export interface Group {
  title: string;
  options: Record<string, Option>;
}

type ValueOf<O> = O extends { type: ValueType<infer T> } ? T : never;
type AlwaysSet<O> = O extends { default: unknown }
  ? true
  : O extends { flag: false; type: ValueType<object> }
    ? false
    : [ValueOf<O>] extends [boolean | object]
      ? true
      : false;

/** The values of these options, with defaults filled in. */
export type ValuesOf<Options> = {
  -readonly [K in keyof Options as AlwaysSet<Options[K]> extends true ? K : never]: ValueOf<Options[K]>;
} & {
  -readonly [K in keyof Options as AlwaysSet<Options[K]> extends true ? never : K]?: ValueOf<Options[K]>;
};

export function defaultOf(option: Option): unknown {
  const empty: Record<string, unknown> = { list: [], pairs: {}, switch: false };
  return option.default ?? empty[option.type.shape.kind];
}

export const isDefault = (option: Option, value: unknown): boolean =>
  JSON.stringify(value) === JSON.stringify(defaultOf(option));

export const namesFile = ({ type }: Option, value: unknown): boolean =>
  value !== undefined &&
  JSON.stringify(type.renameFiles?.(value, () => '') ?? value) !== JSON.stringify(value);
