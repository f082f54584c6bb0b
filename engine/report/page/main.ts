import type { PageData } from '../data/types.js';
import { decodePayload } from '../data/payload.js';
import { type Address, FIRST_ADDRESS, onNewAddress, remember } from './address.js';
import { startAtlas } from './explorer/explorer.js';
import { byId } from './dom.js';
import { startFinder } from './panel/finder.js';
import { startPanel } from './panel/panel.js';
import { preparePrinting } from './table/print.js';
import { areaFinder, idsOf, ofRegion, type Select, type Selection, withIds } from './selection.js';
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
  const areasOf = areaFinder(data);
  const select: Select = (selection, shouldZoom) => {
    panel.show(selection);
    table.mark(selection.region);
    atlas?.show(selection, shouldZoom);
    remember(idsOf(data, selection));
  };
  /** From further down the page, where `origin` finds the way back. */
  const reveal = (selection: Selection, origin: () => HTMLElement | null) => {
    select(selection, true);
    byId(atlas ? 'explorer' : 'panel').scrollIntoView({ block: atlas ? 'start' : 'nearest' });
    panel.takeFocus(origin);
  };
  const panel = startPanel(data, areasOf, select);
  const table = startTable(data, (region) => reveal(ofRegion(region), () => table.buttonOf(region)));
  const atlas = data.map && startAtlas({ ...data, map: data.map }, areasOf, select);
  startFinder(data, select);
  preparePrinting(data, table.order);
  for (const button of document.querySelectorAll<HTMLElement>('[data-area], [data-region]')) {
    button.onclick = () => reveal(withIds(data, button.dataset), () => button);
  }
  const restore = (address: Address) => {
    select(withIds(data, address), false);
    atlas?.restore(address);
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
