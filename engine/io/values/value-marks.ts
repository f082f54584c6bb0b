/** What statistical offices print beside a number, or in its place. */

/** Letters for provisional, estimated, revised, a break in the series and the like. None is a multiplier, as `k`, `m` and `bn` are. */
const LETTERS = '(?!bn)(?:[bcdefnprsuz]{1,3}|[EPRU])';
const WORDS = '[Uu]nreliable|[Pp]rovisional|[Ee]stimated?|[Rr]evised';
const FLAG = new RegExp(
  `(?<=[\\d%:])(?:\\s+${LETTERS}|\\s*(?:\\((?:${LETTERS}|${WORDS})\\)|\\[(?!(?:k|m|bn)\\])[a-z][a-z\\d ,]{0,9}\\]|[*†‡ᵉᵖʳᴱ]))+$`,
);
const SIGNS = /^([:/#^~!?†‡…·•×_]{1,3}|:[a-z]|[cdfsuxz]|xx+|\[[a-z]{1,3}\]|\(([a-z]|na|n\/a|-|\*)\))$/i;
const PHRASES =
  /^((data )?(suppressed|withheld|not (available|applicable|published|reported))|unreliable|missing|masked|redacted|confidential|unavailable|no data|n\.?[dp]\.?|n\.a|n\/d)$/i;

/** `1350 p` and `680 [r]` without their status. */
export const withoutFlags = (text: string): string => (text.length > 60 ? text : text.replace(FLAG, ''));

/** Stands for a value that is hidden or unknown. Only among numbers: elsewhere `F` or `x` is just text. */
export const isHiddenMark = (text: string): boolean => SIGNS.test(withoutFlags(text)) || PHRASES.test(text);
