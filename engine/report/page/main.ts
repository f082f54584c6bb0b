import type { PageData } from '../data/types.js';
import { inGroup } from '../data/groups.js';
import { decodePayload } from '../data/payload.js';
import { type Address, FIRST_ADDRESS, onNewAddress, remember } from './address.js';
import { startChooser } from './atlas/chooser.js';
import { startProfile } from './atlas/profile.js';
import { startExplorer } from './explorer/explorer.js';
import { byId } from './dom.js';
import { startFinder } from './panel/finder.js';
import { startPanel } from './panel/panel.js';
import { preparePrinting } from './table/print.js';
import { areaFinder, idsOf, NOTHING, ofRegion, type Select, type Selection, withIds } from './selection.js';
import { startTable } from './table/table.js';

async function readData(): Promise<PageData> {
  const holder = byId('data');
  const text = atob(holder.textContent);
  const packed = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) packed[at] = text.charCodeAt(at);
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream('deflate'));
  return decodePayload(new Uint8Array(await new Response(stream).arrayBuffer()));
}

function start(data: PageData): void {
  const { map, breakdown } = data;
  const areasOf = areaFinder(data);
  let [selected, group, shown] = [NOTHING, 0, inGroup(data, 0)];
  const select: Select = (selection, shouldZoom) => {
    selected = selection;
    panel.show(selection);
    table.mark(selection.region);
    profile?.show(selection.region, group);
    explorer?.show(selection, shouldZoom);
    remember(idsOf(data, selection));
  };
  const showGroup = (chosen: number) => {
    [group, shown] = [chosen, inGroup(data, chosen)];
    panel.show(selected);
    table.refresh();
    profile?.show(selected.region, group);
    explorer?.refresh();
  };
  /** Selects from further down the page, and scrolls to the map. `origin` gives the element to return to. */
  const reveal = (selection: Selection, origin: () => HTMLElement | null) => {
    select(selection, true);
    byId(explorer ? 'explorer' : 'panel').scrollIntoView({ block: explorer ? 'start' : 'nearest' });
    panel.takeFocus(origin);
  };
  const panel = startPanel(() => shown, areasOf, select);
  const table = startTable(
    () => shown,
    (region) => reveal(ofRegion(region), () => table.buttonOf(region)),
  );
  const explorer = map && startExplorer(() => ({ ...shown, map }), areasOf, select);
  const chooser = breakdown && startChooser(breakdown, showGroup);
  const profile = breakdown && chooser && startProfile(data, breakdown, chooser.choose);
  startFinder(data, select);
  preparePrinting(() => shown, table.order);
  for (const button of document.querySelectorAll<HTMLElement>('[data-area], [data-region]')) {
    button.onclick = () => reveal(withIds(data, button.dataset), () => button);
  }
  const restore = (address: Address) => {
    chooser?.restore(address);
    select(withIds(data, address), false);
    explorer?.restore(address);
  };
  restore(FIRST_ADDRESS);
  onNewAddress(restore);
}

const status = byId('status');
status.textContent = 'Loading…';
readData()
  .then(start)
  .then(() => (status.hidden = true))
  .catch((error: unknown) => {
    status.textContent =
      'The map and table could not be shown. The file may be cut short, or the browser older than 2023.';
    reportError(error);
  });
