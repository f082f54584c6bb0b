// The "Colour by" list, the switch between regions and areas, and the legend.
import type { Measure } from '../../data/types.js';
import { type Key, keysOf, type MappedData, type Theme } from '../../themes/theme.js';
import { layersOf } from '../../themes/themes.js';
import { type Address, remember } from '../address.js';
import { byId, type Child, element, fill, swatch } from '../dom.js';

/** Longer tick labels alternate between two rows, or they would touch on a phone. */
const MOST_TICK_LETTERS = 5;

export interface Layers {
  theme: () => Theme;
  measure: () => Measure | undefined;
  /** Shows the group that is now chosen, in a figure that depends on it. */
  refresh: () => void;
  restore: (address: Address) => void;
}

function ramp({ colors, ticks }: NonNullable<Theme['ramp']>): HTMLElement {
  if (colors.length === 1) return element('span', {}, swatch(colors[0]), ticks[0]);
  const tick = (at: number) => element('span', { className: 'break' }, ticks[at]);
  const steps = colors.map((color, at) =>
    element('span', {}, swatch(color), tick(at), at === colors.length - 1 && tick(at + 1)),
  );
  const isWide = ticks.some(({ length }) => length > MOST_TICK_LETTERS);
  const made = element('span', { className: isWide ? 'ramp wide' : 'ramp' }, ...steps);
  made.setAttribute('role', 'img');
  made.setAttribute('aria-label', `From light to dark, the classes end at ${ticks.join('; ')}`);
  return made;
}

function keyOf({ color, label, sign }: Key): HTMLElement {
  const sample = swatch(color ?? '#ffffff');
  if (sign !== undefined) sample.append(sign > 0 ? '▲' : '▽');
  return element('span', {}, sample, label);
}

function legendOf(theme: Theme, { map }: MappedData): Child[] {
  const keys = keysOf(theme).map(keyOf);
  const lines = [
    theme.signByArea?.some(Boolean) && 'Zoom in for the triangles of small regions.',
    !map.isDissolved && 'White lines are the areas’ borders.',
    map.units && `Heavy and dashed lines are ${map.units.column} lines.`,
  ];
  return [
    (theme.ramp || theme.signByArea) &&
      element('p', { className: 'caption' }, element('strong', {}, theme.title), ` ${theme.subtitle}`),
    theme.ramp && ramp(theme.ramp),
    keys.length > 0 && element('span', { className: 'samples' }, ...keys),
    element('span', {}, [theme.note, ...lines].filter(Boolean).join(' ')),
  ];
}

export function startLayers(current: () => MappedData, show: (theme: Theme) => void): Layers {
  const data = current();
  let layers = layersOf(data);
  const usual = layers.find(({ measure }) => data.breakdown && measure === data.measures[0]) ?? layers[0];
  const list = byId<HTMLSelectElement>('layer');
  const [regionsButton, areasButton] = [byId('show-regions'), byId('show-areas')];
  fill(list, ...layers.map(({ id, label }) => element('option', { value: id }, label)));
  const withAreas = () => layers.filter(({ measure }) => measure?.areas);
  let [chosen, wantsAreas] = [usual, false];
  let theme: Theme;

  const choose = (id: string | undefined, atAreas: boolean) => {
    layers = layersOf(current());
    chosen = layers.find((layer) => layer.id === id) ?? layers.find((layer) => layer.id === usual.id)!;
    byId('levels').hidden = withAreas().length === 0;
    wantsAreas = atAreas;
    list.value = chosen.id;
    theme = chosen.theme(wantsAreas);
    show(theme);
    fill(byId('legend'), ...legendOf(theme, data));
    const showsAreas = wantsAreas && withAreas().includes(chosen);
    regionsButton.setAttribute('aria-pressed', String(!showsAreas));
    areasButton.setAttribute('aria-pressed', String(showsAreas));
    remember({
      color: chosen.id === usual.id ? undefined : chosen.id,
      level: showsAreas ? 'areas' : undefined,
    });
  };

  list.onchange = () => choose(list.value, wantsAreas);
  regionsButton.onclick = () => choose(chosen.id, false);
  areasButton.onclick = () => {
    const able = withAreas();
    const first = able.find(({ measure }) => measure?.role === 'attribute') ?? able[0];
    choose((able.includes(chosen) ? chosen : first).id, true);
  };
  for (const button of document.querySelectorAll<HTMLElement>('[data-layer]')) {
    button.onclick = () => {
      choose(button.dataset.layer, wantsAreas);
      list.focus({ preventScroll: true });
      byId('explorer').scrollIntoView();
    };
  }
  return {
    theme: () => theme,
    measure: () => chosen.measure,
    refresh: () => choose(chosen.measure?.group ? chosen.id : usual.id, wantsAreas),
    restore: ({ color, level }) => choose(color, level === 'areas'),
  };
}
