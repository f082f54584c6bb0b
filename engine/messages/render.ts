// From a message's parts to plain text.
import { count, printable, shellWord } from './phrases.js';
import { type OptionPart, type Part, partsOf, type Text } from './text.js';

export type SpellOption = (option: OptionPart) => string;

/** `maxCv` becomes `--max-cv`. */
export const flagOf = (field: string): string =>
  `--${field.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

const asFlag: SpellOption = ({ field, name, value }) =>
  value === undefined
    ? flagOf(field)
    : `${flagOf(field)} ${shellWord(name === undefined ? value : `${name}=${value}`)}`;

function renderPart(part: Part, spell: SpellOption): string {
  if (typeof part === 'string') return part;
  switch (part.kind) {
    case 'option':
      return spell(part);
    case 'secret':
      return render(part.instead, spell);
    case 'column':
      return `"${printable(part.name)}"`;
    case 'value':
      return `"${printable(part.text)}"`;
    case 'file':
      return part.name;
    case 'areas':
      return (
        part.ids.join(', ') +
        (part.count > part.ids.length ? ` and ${count(part.count - part.ids.length)} more` : '')
      );
  }
}

/** Options are spelt as the command's flags, unless the front end has its own way. */
export const render = (text: Text, spell = asFlag): string =>
  partsOf(text)
    .map((part) => renderPart(part, spell))
    .join('');
