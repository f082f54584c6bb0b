/** Paul Tol's "light" scheme, made for colour-blind readers. The last two are used only where six colours are too few. */
export const REGION_COLORS = [
  '#77aadd',
  '#eedd88',
  '#44bb99',
  '#ffaabb',
  '#99ddff',
  '#ee8866',
  '#bbcc33',
  '#aaaa00',
];
export const USUAL_REGION_COLORS = 6;

/**
 * ColorBrewer's YlGnBu, by Cynthia Brewer: ordered by lightness, so colour-blind readers can tell the order. Of its nine
 * steps the three darkest are not used, as borders vanish on them.
 */
export const RAMP = ['#ffffd9', '#edf8b1', '#c7e9b4', '#7fcdbb', '#41b6c4', '#1d91c0'];

/** The hues are Okabe and Ito's. */
export const CHANGE_COLORS = { stayed: '#e9e7e1', moved: '#e69f00', added: '#56b4e9', founded: '#cc79a7' };
/** Lower, similar and higher. The ends are from ColorBrewer's PuOr. */
export const COMPARISON_COLORS = ['#998ec3', '#f7f4ea', '#f1a340'];
export const FAULT_COLOR = '#d55e00';

/** In place of a colour: stripes for what is left out, and dots for what is suppressed. Both show in grey print. */
export const HATCHED = 'hatched';
export const DOTTED = 'dotted';
export const PATTERN_INK = '#7c8591';
export const DOTTED_GROUND = '#ececec';

export const NO_VALUE_COLOR = '#c9c9c9';
export const LEFT_OUT_COLOR = '#5b6470';
export const BORDER_COLOR = '#161d26';
