// The selection beside the map: its figures, what they mean, and its areas.
import { counted, formatNumber } from '../../text/format.js';
import type { PageData } from '../../data/types.js';
import { explain, regionName, shortAreaNamer } from '../../text/wording.js';
import { about, describe, describeTypical, describeWhole, heading } from './details.js';
import { byId, type Child, element, fill } from '../dom.js';
import {
  type AreasOf,
  isNothing,
  NOTHING,
  ofArea,
  ofRegion,
  type Select,
  type Selection,
} from '../selection.js';

const FIRST_CHIPS = 60;
const MORE_CHIPS = 1000;

export interface Panel {
  show: (selection: Selection) => void;
  /** Moves the keyboard's focus to the panel, and shows a button that returns it to `origin`. */
  takeFocus: (origin: () => HTMLElement | null) => void;
}

function areaChips(data: PageData, areas: Int32Array, chosen: number, select: Select): HTMLElement {
  const list = element('p', { className: 'chips' });
  const more = element('button');
  const nameOf = shortAreaNamer(data);
  let shown = 0;
  const add = (count: number) => {
    for (const area of areas.subarray(shown, shown + count)) {
      const onclick = () => select(ofArea(data, area), false);
      const chip = element('button', { onclick, title: data.ids[area] }, nameOf(area));
      chip.setAttribute('aria-pressed', String(area === chosen));
      list.append(chip);
    }
    shown += count;
    more.textContent = `${formatNumber(areas.length - shown)} more`;
    if (shown < areas.length) list.append(more);
    else more.remove();
  };
  more.onclick = () => add(MORE_CHIPS);
  add(Math.max(FIRST_CHIPS, Math.min(MORE_CHIPS, areas.indexOf(chosen) + 1)));
  return list;
}

function describeRetired(data: PageData, retired: number, areas: Int32Array, select: Select): Child[] {
  const countByRegion = new Map<number, number>();
  for (const region of areas.map((area) => data.regionByArea[area]))
    if (region >= 0) countByRegion.set(region, (countByRegion.get(region) ?? 0) + 1);
  const heirs = [...countByRegion]
    .sort((a, b) => b[1] - a[1])
    .map(([region, count]) =>
      element(
        'button',
        { onclick: () => select(ofRegion(region), true) },
        `${regionName(data, region)}: ${counted(count, 'area')}`,
      ),
    );
  return [
    heading(
      `Region ${data.changes?.retiredIds[retired]} `,
      element('span', { className: 'tag warm' }, 'retired'),
    ),
    about(
      heirs.length > 0
        ? 'This update retired it. Its areas are now in:'
        : 'This update retired it. None of its areas is in a region.',
    ),
    element('p', { className: 'chips' }, ...heirs),
  ];
}

export function startPanel(current: () => PageData, areasOf: AreasOf, select: Select): Panel {
  const [panel, details, back, clear] = ['panel', 'details', 'back', 'clear'].map(byId);
  const sentences = explain(current().measures);
  const meanings =
    sentences.length > 0 &&
    element(
      'details',
      { id: 'meanings' },
      element('summary', {}, 'How to read these'),
      ...sentences.map(about),
    );
  const focus = (selector: string) =>
    details.querySelector<HTMLElement>(selector)?.focus({ preventScroll: true });
  const profile = document.getElementById('profile');
  const showProfile = () => {
    profile?.scrollIntoView();
    byId('profile-heading').focus({ preventScroll: true });
  };
  const toProfile = profile
    ? element('button', { id: 'to-profile', onclick: showProfile }, 'See its profile')
    : undefined;
  const contentOf = (selection: Selection): Child[] => {
    const data = current();
    if (isNothing(selection))
      return [...(data.breakdown ? describeWhole(data) : describeTypical(data)), meanings];
    const areas = areasOf(selection);
    const isRetired = selection.retired >= 0;
    const hasList = areas.length > 0 && (isRetired || selection.region >= 0);
    return [
      ...(isRetired
        ? describeRetired(data, selection.retired, areas, select)
        : describe(data, selection, data.measures, toProfile)),
      !isRetired && meanings,
      hasList && element('h4', {}, `Its ${areas.length === 1 ? 'area' : counted(areas.length, 'area')}`),
      hasList && areaChips(data, areas, selection.area, select),
    ];
  };
  clear.onclick = () => {
    select(NOTHING, false);
    focus('h3');
  };
  return {
    show(selection) {
      const hadFocus = details.contains(document.activeElement);
      fill(details, ...contentOf(selection));
      panel.classList.toggle('chosen', !isNothing(selection));
      back.hidden = true;
      if (hadFocus) focus(selection.area < 0 || selection.region < 0 ? 'h3' : '[aria-pressed=true]');
      else panel.scrollTop = 0;
    },
    takeFocus(origin) {
      back.hidden = false;
      back.onclick = () => {
        origin()?.scrollIntoView({ block: 'center' });
        origin()?.focus();
      };
      focus('h3');
    },
  };
}
