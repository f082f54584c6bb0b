// What a message says, as data: words, and parts that refer to options, columns, files, areas and values. Each front
// end renders the references in its own way. These are public types of the library, so this file imports nothing.

/** `--min people=100` has the field `min`, the name `people` and the value `100`. */
export interface OptionPart {
  kind: 'option';
  field: string;
  name?: string;
  value?: string;
}

/** Where the content of a secret part comes from. */
export interface Origin {
  file?: string;
  columns?: readonly string[];
  /** The part quotes the file's first row, which in a file without a header is data. */
  isHeader?: boolean;
  /** The part is a whole region's total, and no area's own value. */
  isRegionTotal?: boolean;
}

/** It tells of someone's data. It reads as `instead` unless engine/model/disclosure/ puts `shown` in its place. */
export interface SecretPart {
  kind: 'secret';
  origin: Origin;
  shown: Text;
  instead: Text;
}

export type Part =
  | string
  | OptionPart
  | SecretPart
  | { kind: 'column'; name: string }
  | { kind: 'file'; name: string }
  | { kind: 'value'; text: string }
  /** The first ids of `count` areas. */
  | { kind: 'areas'; ids: string[]; count: number };

export type Text = Part | readonly Text[];

export interface Message {
  /** Such as `no-such-column`. It stays when the message is reworded. */
  code: string;
  level: 'note' | 'warning' | 'error';
  text: Text;
  /** The value of `accept` that lets the run go on. In a warning, it was given. */
  accept?: string;
}

/** The tag for a message's template. An indented line continues the one above. */
export const say = (words: TemplateStringsArray, ...values: (Text | number)[]): Text =>
  words.flatMap((word, at): Text[] => {
    const value = values[at] ?? [];
    return [word.replace(/\n +/g, ' '), typeof value === 'number' ? String(value) : value];
  });

const isList = (text: Text): text is readonly Text[] => Array.isArray(text);

export const partsOf = (text: Text): Part[] => (isList(text) ? text.flatMap(partsOf) : [text]);

export const joined = (texts: readonly Text[], separator: string): Text =>
  texts.flatMap((text, at) => (at === 0 ? [text] : [separator, text]));

/** The parts of one kind, those inside secret parts too. */
export function partsOfKind<Kind extends Exclude<Part, string>['kind']>(text: Text, kind: Kind) {
  return partsOf(text).flatMap((part): Extract<Part, { kind: Kind }>[] => {
    if (typeof part === 'string') return [];
    if (part.kind === kind) return [part as Extract<Part, { kind: Kind }>];
    return part.kind === 'secret' ? partsOfKind(part.shown, kind) : [];
  });
}
