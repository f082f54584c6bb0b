import type { Camera } from './camera.js';

interface Surface {
  canvas: HTMLCanvasElement;
  camera: Camera;
  areaAt: (x: number, y: number) => number;
}

/** The map's callbacks. An area is -1 off the map, and positions are on the canvas. */
export interface Pointing {
  onHover?: (area: number, x: number, y: number) => void;
  /** A click, a tap, or Enter for what is in the middle. */
  onPick?: (area: number, event: MouseEvent | KeyboardEvent) => void;
  /** Whether a drag that starts with this press brushes areas. Any other moves the map. */
  isBrush?: (press: PointerEvent) => boolean;
  /** The areas brushed so far, in order: whenever there are more, and once more at the end. */
  onBrush?: (areas: ReadonlySet<number>, isDone: boolean) => void;
}

/** A press that moves less than this, in pixels, is a click. */
const CLICK_SLACK = 5;

/** The wheel does not zoom the map while the reader is scrolling the page. */
let lastScroll = -Infinity;
addEventListener('scroll', (event) => (lastScroll = event.timeStamp));

const distance = (a: PointerEvent, b: PointerEvent): number =>
  Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);

function placeOn({ canvas }: Surface, event: MouseEvent): [number, number] {
  const { left, top } = canvas.getBoundingClientRect();
  return [event.clientX - left, event.clientY - top];
}

/** Adds every area on the way, as a quick stroke passes several between two events. */
function brush(map: Surface, from: PointerEvent, to: PointerEvent, areas: Set<number>): void {
  const [[x0, y0], [x1, y1]] = [placeOn(map, from), placeOn(map, to)];
  const steps = Math.ceil(distance(from, to)) || 1;
  for (let step = 0; step <= steps; step++) {
    const area = map.areaAt(x0 + ((x1 - x0) * step) / steps, y0 + ((y1 - y0) * step) / steps);
    if (area >= 0) areas.add(area);
  }
}

function listenToPointers(map: Surface, { onHover, onPick, isBrush, onBrush }: Pointing): void {
  const { canvas, camera } = map;
  const pressed = new Map<number, PointerEvent>();
  let hasMoved = false;
  let brushed: Set<number> | undefined;
  const endBrush = () => {
    if (brushed?.size) onBrush?.(brushed, true);
    brushed = undefined;
  };

  canvas.onpointerdown = (event) => {
    if (event.button !== 0) return;
    endBrush();
    if (pressed.size === 0 && isBrush?.(event)) brushed = new Set();
    hasMoved = pressed.size > 0;
    pressed.set(event.pointerId, event);
    canvas.setPointerCapture(event.pointerId);
  };
  canvas.onpointermove = (event) => {
    const last = pressed.get(event.pointerId);
    if (!last) return onHover?.(map.areaAt(...placeOn(map, event)), ...placeOn(map, event));
    if (!hasMoved && distance(last, event) < CLICK_SLACK) return;
    pressed.set(event.pointerId, event);
    hasMoved = true;
    onHover?.(-1, 0, 0);
    const other = [...pressed.values()].find((each) => each !== event);
    if (brushed) {
      const before = brushed.size;
      brush(map, last, event, brushed);
      if (brushed.size > before) onBrush?.(brushed, false);
    } else if (other)
      camera.zoom(distance(event, other) / (distance(last, other) || 1), ...placeOn(map, other));
    else camera.pan(event.clientX - last.clientX, event.clientY - last.clientY);
  };
  canvas.onpointerup = canvas.onpointercancel = (event) => {
    const isClick = pressed.delete(event.pointerId) && !hasMoved && event.type === 'pointerup';
    endBrush();
    if (isClick) onPick?.(map.areaAt(...placeOn(map, event)), event);
  };
  canvas.onpointerleave = () => onHover?.(-1, 0, 0);
  canvas.ondblclick = (event) => camera.zoom(2, ...placeOn(map, event));
}

function listenToWheel(map: Surface): void {
  const { canvas, camera } = map;
  const onWheel = (event: WheelEvent) => {
    if (!event.ctrlKey && (event.timeStamp - lastScroll < 300 || (camera.isWhole && event.deltaY > 0)))
      return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    camera.zoom(2 ** Math.max(-1, Math.min(1, -pixels / (event.ctrlKey ? 80 : 240))), ...placeOn(map, event));
  };
  canvas.addEventListener('wheel', onWheel, { passive: false });
}

function listenToKeys(map: Surface, { onPick }: Pointing): void {
  const { camera } = map;
  const pickCentre = (event: KeyboardEvent) =>
    onPick?.(map.areaAt(camera.view.width / 2, camera.view.height / 2), event);
  const move = (right: number, down: number) => (event: KeyboardEvent) => {
    // The whole map is always centred, so it cannot be moved until it is zoomed in.
    if (camera.isWhole) camera.zoom(2);
    const step = event.shiftKey ? 10 : 60;
    camera.pan(-right * step, -down * step);
  };
  const actions = new Map<string, (event: KeyboardEvent) => void>([
    ['ArrowLeft', move(-1, 0)],
    ['ArrowRight', move(1, 0)],
    ['ArrowUp', move(0, -1)],
    ['ArrowDown', move(0, 1)],
    ['+', () => camera.zoom(2)],
    ['=', () => camera.zoom(2)],
    ['-', () => camera.zoom(0.5)],
    ['0', () => camera.showAll()],
    ['Enter', pickCentre],
    [' ', pickCentre],
    ['Escape', (event) => onPick?.(-1, event)],
  ]);
  map.canvas.onkeydown = (event) => {
    const action = actions.get(event.key);
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action(event);
  };
}

export function listenToGestures(map: Surface, pointing: Pointing): void {
  listenToPointers(map, pointing);
  listenToWheel(map);
  listenToKeys(map, pointing);
}
