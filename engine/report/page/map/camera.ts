import type { Box } from '../../map/arcs.js';
import type { Geometry, View } from '../../map/geometry.js';
import { quantile, sortedFinite } from '../../quantiles.js';

const PADDING = 16;

/** The part of a map that is in view. Positions are in CSS pixels, and boxes in the units of the drawing. */
export class Camera {
  view: View = { scale: 1, x: 0, y: 0, width: 0, height: 0 };
  private readonly smallAreaSize: number;

  constructor(
    private readonly geometry: Geometry,
    private readonly onMove: () => void,
  ) {
    const sizes = sortedFinite(
      geometry.sizeByArea.filter((size) => size > 0),
      20_000,
    );
    this.smallAreaSize = quantile(sizes, 0) || geometry.width;
  }

  get isWhole(): boolean {
    return this.view.scale <= this.wholeScale() * 1.001;
  }

  /** What is in view. */
  get box(): Box {
    const { scale, x, y, width, height } = this.view;
    return [-x / scale, -y / scale, (width - x) / scale, (height - y) / scale];
  }

  pan(right: number, down: number): void {
    this.look(this.view.scale, this.view.x + right, this.view.y + down);
  }

  /** The point at (x, y) stays where it is. */
  zoom(factor: number, x = this.view.width / 2, y = this.view.height / 2): void {
    const scale = this.allowedScale(this.view.scale * factor);
    const change = scale / this.view.scale;
    this.look(scale, x - (x - this.view.x) * change, y - (y - this.view.y) * change);
  }

  showAll(): void {
    this.look(this.wholeScale(), 0, 0);
  }

  /** The box takes up `share` of the view. An empty one, of an area without a shape, moves nothing. */
  showBox([x0, y0, x1, y1]: Box, share = 1): void {
    if (!(x0 <= x1 && y0 <= y1)) return;
    const { width, height } = this.view;
    const scale = this.allowedScale(share * Math.min(width / (x1 - x0), height / (y1 - y0)));
    this.look(scale, (width - (x0 + x1) * scale) / 2, (height - (y0 + y1) * scale) / 2);
  }

  resize(width: number, height: number): void {
    const old = this.view;
    const wasWhole = old.width === 0 || this.isWhole;
    this.view = { ...old, width, height };
    if (wasWhole) return this.showAll();
    this.look(
      this.allowedScale(old.scale),
      old.x + (width - old.width) / 2,
      old.y + (height - old.height) / 2,
    );
  }

  private wholeScale(): number {
    const room = (side: number) => Math.max(1, side - 2 * PADDING);
    return Math.min(
      room(this.view.width) / this.geometry.width,
      room(this.view.height) / this.geometry.height,
    );
  }

  private allowedScale(scale: number): number {
    const whole = this.wholeScale();
    return Math.max(whole, Math.min(scale, Math.max(8 * whole, 400 / this.smallAreaSize)));
  }

  /** Limits panning. The whole map is centred, and from twice that zoom any edge can reach the middle. */
  private look(scale: number, x: number, y: number): void {
    const freedom = Math.min(1, scale / this.wholeScale() - 1);
    const held = (shift: number, side: number, extent: number) => {
      const centred = (side - extent * scale) / 2;
      const reach = (freedom * extent * scale) / 2;
      return Math.max(centred - reach, Math.min(centred + reach, shift));
    };
    const { width, height } = this.view;
    this.view = {
      scale,
      x: held(x, width, this.geometry.width),
      y: held(y, height, this.geometry.height),
      width,
      height,
    };
    this.onMove();
  }
}
