// The report's map, with its tooltip, its controls and its place in the address.
import type { Box } from '../../map/arcs.js';
import { indexGeometry, overlayOf } from '../../map/geometry.js';
import type { MappedData } from '../../themes/theme.js';
import { type Address, remember } from '../address.js';
import { describe } from '../panel/details.js';
import { byId, fill } from '../dom.js';
import { startLayers } from './layers.js';
import { MapView } from '../map/map-view.js';
import { startSaving } from './save.js';
import { type AreasOf, ofArea, ofRegion, type Select, type Selection } from '../selection.js';

const TIP_GAP = 16;
const MOST_TIP_ROWS = 6;
/** An atlas's rows are wider, and its first two are the rate and the comparison. */
const MOST_ATLAS_TIP_ROWS = 2;

export interface Explorer {
  show: Select;
  /** Shows the group that is now chosen. */
  refresh: () => void;
  restore: (address: Address) => void;
}

/** Beside the pointer, on whichever side has room. */
function placeTip(tip: HTMLElement, { camera }: MapView, x: number, y: number): void {
  const place = (at: number, size: number, room: number) =>
    `${Math.max(0, at + TIP_GAP + size < room ? at + TIP_GAP : at - TIP_GAP - size)}px`;
  tip.style.left = place(x, tip.offsetWidth, camera.view.width);
  tip.style.top = place(y, tip.offsetHeight, camera.view.height);
}

export function startExplorer(current: () => MappedData, areasOf: AreasOf, select: Select): Explorer {
  const data = current();
  const { drawing, isDissolved, units } = data.map;
  const [stage, tip] = [byId('stage'), byId('tip')];
  const hasOwnShape = ({ region, area }: Selection) => area >= 0 && (region < 0 || !isDissolved);
  const under = (area: number) => {
    const selection = ofArea(data, area);
    return hasOwnShape(selection) ? selection : ofRegion(selection.region);
  };
  let hovered = -1;
  const hover = (area: number, x = 0, y = 0) => {
    if (area !== hovered) {
      hovered = area;
      map.highlight('hovered', areasOf(under(area)));
      const most = data.breakdown ? MOST_ATLAS_TIP_ROWS : MOST_TIP_ROWS;
      const measures = current().measures.filter(
        ({ name }, at) => at < most || name === layers.measure()?.name,
      );
      if (area >= 0) fill(tip, ...describe(current(), under(area), measures));
    }
    tip.hidden = area < 0;
    if (area >= 0) placeTip(tip, map, x, y);
  };

  stage.style.setProperty('--shape', String(drawing.width / drawing.height));
  const geometry = indexGeometry(drawing);
  const overlay = overlayOf(geometry, data.regionByArea, units?.unitByArea);
  const map: MapView = new MapView(stage, geometry, {
    label: 'Map of the regions',
    onHover: hover,
    onPick(area) {
      select(under(area), false);
      // On a phone the panel covers the bottom of the screen, so the map is scrolled above it.
      if (area >= 0 && getComputedStyle(byId('panel')).position === 'sticky')
        stage.scrollIntoView({ block: 'nearest' });
    },
    isBrush: (press) => press.shiftKey,
    onBrush(areas, isDone) {
      map.highlight('hovered', isDone ? [] : areas);
      if (isDone) map.showAreas(areas, 0.95);
    },
    onMove(camera) {
      hover(-1);
      remember({ view: camera.isWhole ? undefined : camera.box.map(Math.round).join('_') });
    },
  });
  map.setOverlay(overlay);
  const layers = startLayers(current, (theme) => {
    hover(-1);
    map.setColors(
      theme.fills.map(({ color }) => color),
      theme.fillByArea,
      theme.signByArea,
    );
  });
  startSaving(() => ({
    scene: { data: current(), geometry, overlay, theme: layers.theme() },
    box: map.camera.isWhole ? undefined : map.camera.box,
  }));

  return {
    show(selection, shouldZoom) {
      const areas = areasOf(selection);
      hover(-1);
      map.highlight('region', areas);
      map.highlight('area', hasOwnShape(selection) ? [selection.area] : []);
      if (shouldZoom) map.showAreas(areas, 0.5);
    },
    refresh: layers.refresh,
    restore(address) {
      layers.restore(address);
      const box = address.view?.split('_').map(Number);
      if (box?.length === 4 && box.every(Number.isFinite)) map.camera.showBox(box as Box);
      else map.camera.showAll();
    },
  };
}
