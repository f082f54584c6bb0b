// The few pieces of SVG that the picture is made of. It uses attributes alone, which every editor reads.
import { type Content, html, type Markup, trusted } from '../text/markup.js';

export const INK = '#1c2530';
export const MUTED = '#505a66';
/** These fonts have the same widths, so text can be measured without a browser. */
export const FONTS = "Arial, Helvetica, 'Liberation Sans', sans-serif";
/** A machine with none of them falls back on DejaVu Sans, which must still fit. */
const WIDER_FONT = 1.15;

export type Attributes = Record<string, string | number | Markup | undefined>;

export function tag(name: string, attributes: Attributes, ...children: Content[]): Markup {
  const pairs = Object.entries(attributes).map(([key, value]) => {
    const written = typeof value === 'number' ? Number(value.toFixed(2)) : value;
    return value !== undefined && [` ${key}=`, trusted('"'), written, trusted('"')];
  });
  const rest = children.length > 0 ? [trusted('>'), children, trusted(`</${name}>\n`)] : trusted('/>\n');
  return html`${[trusted(`<${name}`), pairs, rest]}`;
}

export const text = (words: string, x: number, y: number, more: Attributes = {}): Markup =>
  tag('text', { x, y, ...more }, words);

/** A part of the picture, drawn from the origin. */
export interface Block {
  width: number;
  height: number;
  content: Content;
}

export const placed = ({ content }: Block, x: number, y: number, id?: string): Markup =>
  tag('g', { id, transform: `translate(${x.toFixed(1)} ${y.toFixed(1)})` }, content);

/** In ems, rounded up. */
function widthOfSign(sign: string): number {
  if (/[ ijlftI.,:;'’!|/]/.test(sign)) return 0.28;
  if (/[r()-]/.test(sign)) return 0.34;
  if (/[mwMW%@]/.test(sign)) return 0.9;
  if (sign >= '\u2e80') return 1;
  return sign === sign.toLowerCase() ? 0.56 : 0.72;
}

export function widthOf(words: string, size: number): number {
  let ems = 0;
  for (const sign of words) ems += widthOfSign(sign);
  return ems * size;
}

/** Lines of at most `room`, broken at spaces, and inside a word only where it is too long by itself. */
export function wrap(words: string, size: number, room: number): string[] {
  const lines = [''];
  for (const word of words.trim().split(/(?=\s)/)) {
    for (const piece of widthOf(word, size) > room ? word : [word]) {
      const longer = lines[lines.length - 1] + piece;
      if (widthOf(longer, size) <= room) lines[lines.length - 1] = longer;
      else lines.push(piece.trim());
    }
  }
  return lines.filter((line) => line !== '');
}

export function paragraph(words: string, size: number, room: number, more: Attributes = {}): Block {
  // Bold letters are up to a tenth wider.
  const measured = WIDER_FONT * (more['font-weight'] ? 1.1 * size : size);
  const lines = wrap(words, measured, room);
  return {
    width: Math.max(0, ...lines.map((line) => widthOf(line, measured))),
    height: 1.3 * size * lines.length,
    content: lines.map((line, at) => text(line, 0, size * (1 + 1.3 * at), { 'font-size': size, ...more })),
  };
}
