// The interactive map. It makes its own elements, so a page may hold several.
import { roundStep } from '../../charts/scale.js';
import { formatNumber } from '../../text/format.js';
import { boxOf, emptyBox } from '../../map/arcs.js';
import { type Geometry, metresPerPixel, type View, type Overlay, overlayOf } from '../../map/geometry.js';
import { placeSigns, type Sign } from '../../map/signs.js';
import { NO_VALUE_COLOR } from '../../themes/palette.js';
import { element } from '../dom.js';
import { drawSign, outlineOf, strokeArcs } from './borders.js';
import { Camera } from './camera.js';
import { listenToGestures, type Pointing } from './gestures.js';
import { type Coloring, contextOf, Painter, pixelRatio } from './painter.js';

/** A map that paints faster than this is repainted as it moves. A slower one is scaled as an image until the movement stops. */
const LIVE_MS = 45;
const REST_MS = 120;
const HALO = { color: '#fff', alpha: 1, width: 6 };
const HIGHLIGHTS = {
  hovered: { color: '#111820', alpha: 1, width: 1.8 },
  area: { color: '#111820', alpha: 1, width: 1.2 },
  region: { color: '#111820', alpha: 1, width: 2.8 },
};
const KEYS = 'Arrows move · + and − zoom · Enter selects · 0 shows all';

export interface MapOptions extends Pointing {
  /** What a screen reader calls the map. */
  label: string;
  onMove?: (camera: Camera) => void;
}

export class MapView {
  readonly camera: Camera;
  readonly canvas = element('canvas', { tabIndex: 0 });
  private readonly scaleBar = element('div', { className: 'scale' });
  private readonly painter: Painter;
  private overlay: Overlay;
  private coloring: Coloring;
  private outlines = { hovered: [] as number[], area: [] as number[], region: [] as number[] };
  private signByArea?: Int8Array;
  /** Where the triangles lie on the painter's picture. */
  private signs: Sign[] = [];
  private isStale = true;
  private lastCost = 0;
  private frame = 0;
  private rest?: ReturnType<typeof setTimeout>;

  /** Fills `holder`, whose size the page sets. At first it shows plain areas. */
  constructor(
    holder: HTMLElement,
    readonly geometry: Geometry,
    options: MapOptions,
  ) {
    this.painter = new Painter(geometry);
    this.overlay = overlayOf(geometry, new Int32Array(geometry.areaCount));
    this.coloring = { colors: [NO_VALUE_COLOR], colorByArea: new Uint8Array(geometry.areaCount) };
    this.camera = new Camera(geometry, () => {
      this.canvas.classList.toggle('zoomed', !this.camera.isWhole);
      this.schedule();
      options.onMove?.(this.camera);
    });
    this.canvas.setAttribute('role', 'application');
    this.canvas.setAttribute('aria-label', `${options.label}. ${KEYS}`);
    holder.append(element('div', { className: 'map-view' }, this.canvas, ...this.controls()));
    listenToGestures(this, options);
    new ResizeObserver(() => this.resize()).observe(this.canvas);
    this.camera.resize(this.canvas.clientWidth, this.canvas.clientHeight);
  }

  /** Sets which borders are drawn, and how. */
  setOverlay(overlay: Overlay): void {
    this.overlay = overlay;
    this.repaint();
  }

  /** `signByArea` puts triangles on regions, as in a theme. */
  setColors(colors: string[], colorByArea: Uint8Array, signByArea?: Int8Array): void {
    this.signByArea = signByArea;
    this.coloring = { colors, colorByArea };
    this.repaint();
  }

  /** Outlines a set of areas, in place of the last set of that kind. */
  highlight(kind: keyof typeof HIGHLIGHTS, areas: Iterable<number>): void {
    this.outlines[kind] = outlineOf(this.geometry, areas);
    this.schedule();
  }

  /** Moves to some areas, so that they take up `share` of the view. */
  showAreas(areas: Iterable<number>, share: number): void {
    const { boxByArea } = this.geometry;
    let box = emptyBox();
    for (const area of areas) {
      if (boxByArea[4 * area] < Infinity) box = boxOf(boxByArea, 2 * area, 2 * area + 2, box);
    }
    this.camera.showBox(box, share);
  }

  /** The area at a position on the canvas, or -1. */
  areaAt(x: number, y: number): number {
    const { view } = this.camera;
    return this.painter.areaAt((x - view.x) / view.scale, (y - view.y) / view.scale);
  }

  private controls(): HTMLElement[] {
    const button = (text: string, title: string, onclick: () => void) => {
      const made = element('button', { type: 'button', title, onclick }, text);
      made.setAttribute('aria-label', title);
      return made;
    };
    const zoom = element(
      'div',
      { className: 'zoom' },
      button('+', 'Zoom in', () => this.camera.zoom(2)),
      button('−', 'Zoom out', () => this.camera.zoom(0.5)),
      button('All', 'Show the whole map', () => this.camera.showAll()),
    );
    return [
      element('div', { className: 'crosshair' }),
      element('p', { className: 'keys' }, KEYS),
      zoom,
      this.scaleBar,
    ];
  }

  private resize(): void {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    if (width === 0 || height === 0) return;
    Object.assign(this.canvas, {
      width: Math.round(width * pixelRatio()),
      height: Math.round(height * pixelRatio()),
    });
    const { view } = this.camera;
    if (width !== view.width || height !== view.height) this.camera.resize(width, height);
    // A resized canvas is blank, and a page that is being printed gets no further frame.
    this.present(this.painter.view === undefined);
  }

  private repaint(): void {
    this.isStale = true;
    this.schedule();
  }

  private schedule(): void {
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      if (this.camera.view.width > 0 && this.camera.view.height > 0)
        this.present(this.isStale || this.lastCost < LIVE_MS);
    });
  }

  private present(mayPaint: boolean): void {
    const {
      painter,
      camera: { view },
    } = this;
    const start = performance.now();
    const needsPaint = this.isStale || painter.view !== view;
    clearTimeout(this.rest);
    if (needsPaint && mayPaint) {
      painter.paint(view, this.overlay, this.coloring);
      this.signs = placeSigns(this.geometry, this.overlay.regionByArea, view, this.signByArea);
    } else if (needsPaint) this.rest = setTimeout(() => this.present(true), REST_MS);
    this.compose(painter.view ?? view);
    if (!needsPaint || !mayPaint) return;
    this.isStale = false;
    this.lastCost = performance.measure('map-draw', {
      start,
      detail: { areas: painter.areasInView },
    }).duration;
  }

  private compose(painted: View): void {
    const { view } = this.camera;
    const context = contextOf(this.canvas);
    const stretch = view.scale / painted.scale;
    context.setTransform(this.canvas.width / view.width, 0, 0, this.canvas.height / view.height, 0, 0);
    context.clearRect(0, 0, view.width, view.height);
    context.imageSmoothingEnabled = false;
    const [x, y] = [view.x - painted.x * stretch, view.y - painted.y * stretch];
    context.drawImage(this.painter.canvas, x, y, painted.width * stretch, painted.height * stretch);
    strokeArcs(context, this.geometry, view, this.outlines.region, HALO);
    for (const kind of ['hovered', 'area', 'region'] as const) {
      strokeArcs(context, this.geometry, view, this.outlines[kind], HIGHLIGHTS[kind]);
    }
    for (const sign of this.signs)
      drawSign(context, { ...sign, x: x + sign.x * stretch, y: y + sign.y * stretch });
    this.showScale();
  }

  private showScale(): void {
    const perPixel = metresPerPixel(this.geometry, this.camera.view);
    if (!perPixel) return;
    const metres = roundStep(45 * perPixel);
    this.scaleBar.textContent =
      metres >= 1000 ? `${formatNumber(metres / 1000)} km` : `${formatNumber(metres)} m`;
    this.scaleBar.style.width = `${metres / perPixel}px`;
  }
}
