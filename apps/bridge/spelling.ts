// Options in a message, as the caller would type them.
import { OPTIONS, type SpellOption } from '../../engine/index.js';
import type { Language } from './request.js';

export const snakeCase = (field: string): string => field.replace(/[A-Z]/g, (at) => `_${at.toLowerCase()}`);

const quoted = (text: string): string => JSON.stringify(text);

const SYNTAX = {
  python: {
    equals: '=',
    list: (items: string) => `[${items}]`,
    pair: (name: string, value: string) => `{${quoted(name)}: ${value}}`,
  },
  r: {
    equals: ' = ',
    list: (items: string) => `c(${items})`,
    pair: (name: string, value: string) =>
      `c(${/^[a-z][\w.]*$/i.test(name) ? name : quoted(name)} = ${value})`,
  },
};

/** `--missing drop` is `missing="drop"` in Python, and `--fill pop=0` is `fill = c(pop = 0)` in R. */
export const spellingIn =
  (language: Language): SpellOption =>
  ({ field, name, value }) => {
    // A result is saved to `dir`.
    const argument = field === 'out' ? 'dir' : snakeCase(field);
    if (value === undefined) return `\`${argument}\``;
    const { equals, list, pair } = SYNTAX[language];
    const shape = OPTIONS.get(field)?.type.shape;
    const literal = (text: string, kind?: string) => (kind === 'number' ? text : quoted(text));
    const whole = name === undefined ? value : `${name}=${value}`;
    if (shape?.kind === 'list' && shape.commas && whole.includes(','))
      return `${argument}${equals}${list(whole.split(',').map(quoted).join(', '))}`;
    const at = name?.length ?? whole.indexOf('=');
    const given =
      shape?.kind === 'pairs' && at > 0
        ? pair(whole.slice(0, at), literal(whole.slice(at + 1), shape.of.kind))
        : literal(whole, shape?.kind);
    return `${argument}${equals}${given}`;
  };
