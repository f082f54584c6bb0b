import { InputError } from '../../../messages/errors.js';
import { LinesBuilder } from '../../../geometry/lines.js';
import type { Shapes } from '../../../geometry/shapes.js';
import { checkLimit, LIMITS } from '../../limits.js';
import { counted } from '../../../messages/phrases.js';
import * as ref from '../../../messages/ref.js';
import { say } from '../../../messages/text.js';
import type { Reading } from '../../sources.js';
import type { Table } from '../../table.js';
import { type DeclaredCrs, resolveCrs } from './crs.js';
import { IntList } from '../int-list.js';
import { checkForStrayVertex } from './stray-vertex.js';
import { ogr2ogr } from '../unread.js';

/** Collects points into flat Shapes. Closes open rings, and drops those that have collapsed to a point or a line. */
export class ShapeCollector {
  private xy: Float64Array;
  private length = 0;
  private readonly rings = new IntList(0);
  private readonly polygons = new IntList(0);
  private readonly areas = new IntList(0);
  private lostOuterRing = false;
  private sawOther = false;
  private otherAreas = 0;
  private readonly spots: number[] = [];
  private readonly lines = new LinesBuilder();
  private readonly crowded = new Set<number>();

  constructor(
    private readonly reading: Pick<Reading, 'name' | 'log'>,
    expectedPoints = 0,
  ) {
    this.xy = new Float64Array(2 * Math.min(Math.ceil(expectedPoints) + 512, LIMITS.points));
  }

  point(x: number, y: number): void {
    if (!Number.isFinite(x) || !Number.isFinite(y)) throw this.invalid('a coordinate is not a number');
    if (this.length === this.xy.length) {
      checkLimit(this.reading.name, this.length / 2 + 1, LIMITS.points, 'points');
      const larger = new Float64Array(2 * Math.min(this.length, LIMITS.points));
      larger.set(this.xy);
      this.xy = larger;
    }
    this.xy[this.length++] = x;
    this.xy[this.length++] = y;
  }

  endRing(): void {
    const start = 2 * this.rings.last();
    const [x, y] = [this.xy[start], this.xy[start + 1]];
    if (this.length > start && (x !== this.xy[this.length - 2] || y !== this.xy[this.length - 1]))
      this.point(x, y);
    if (!this.lostOuterRing && this.hasThreeCorners(start)) return this.rings.push(this.length / 2);
    this.length = start;
    // Holes go with their outer ring.
    if (this.rings.length - 1 === this.polygons.last()) this.lostOuterRing = true;
  }

  endPolygon(): void {
    if (this.rings.length - 1 > this.polygons.last()) this.polygons.push(this.rings.length - 1);
    this.lostOuterRing = false;
  }

  /** The current area has something that is no polygon. */
  other(): void {
    this.sawOther = true;
  }

  /** Makes a line of the points since the last ring or line. Lines belong to the layer, and not to an area. */
  endLine(): void {
    this.other();
    this.lines.addLine(this.xy, this.rings.last(), this.length / 2);
    this.length = 2 * this.rings.last();
  }

  /** The current area is a point. Of several, the first counts. */
  spot(x: unknown, y: unknown): void {
    this.other();
    if (typeof x !== 'number' || typeof y !== 'number' || !Number.isFinite(x + y)) return;
    const at = 2 * (this.areas.length - 1);
    while (this.spots.length < at) this.spots.push(NaN);
    if (this.spots.length === at) this.spots.push(x, y);
    else this.crowded.add(at);
  }

  endArea(): void {
    if (this.sawOther && this.polygons.length - 1 === this.areas.last()) this.otherAreas++;
    this.sawOther = false;
    this.areas.push(this.polygons.length - 1);
  }

  invalid(cause: string): InputError {
    return new InputError(
      'bad-geometry',
      say`The geometry of feature ${this.areas.length} in ${ref.file(this.reading.name)} is not valid:
        ${cause}. Repair it, or export the map again.`,
    );
  }

  curved(): InputError {
    const { name } = this.reading;
    return new InputError(
      'bad-geometry',
      say`Feature ${this.areas.length} of ${ref.file(name)} has curves or surfaces. Convert them to plain
        polygons with GDAL: ${ogr2ogr(name, '-nlt', 'MULTIPOLYGON')}`,
    );
  }

  private hasThreeCorners(start: number): boolean {
    const { xy } = this;
    let second = start;
    for (let at = start + 2; at < this.length; at += 2) {
      if (xy[at] === xy[start] && xy[at + 1] === xy[start + 1]) continue;
      if (second === start) second = at;
      else if (xy[at] !== xy[second] || xy[at + 1] !== xy[second + 1]) return true;
    }
    return false;
  }

  /** A table's geometry: its polygons or, if it has none, its points, or else its lines. */
  geometry(crs: DeclaredCrs): Pick<Table, 'shapes' | 'points' | 'lines'> {
    if (this.length + this.spots.length === 0 && this.lines.lineCount > 0) {
      const lines = this.lines.finish();
      return { lines: { ...lines, crs: resolveCrs(crs, lines.xy) } };
    }
    if (this.length > 0 || this.spots.length === 0) return { shapes: this.finish(crs) };
    const xy = new Float64Array(2 * (this.areas.length - 1)).fill(NaN);
    xy.set(this.spots);
    if (this.crowded.size > 0) {
      const { name, log } = this.reading;
      log.doubt('several-points', name, {
        finding: say`${ref.file(name)} has several points in ${counted(this.crowded.size, 'feature')}.`,
        remedy: 'Give each feature one point, such as its centroid, or split it into a feature for each.',
        reading: 'use the first point of each',
      });
    }
    return { points: { xy, crs: resolveCrs(crs, xy) } };
  }

  /** Undefined if there is no polygon at all: such a file can still serve as a table. */
  finish(crs: DeclaredCrs): Shapes | undefined {
    if (this.length === 0) return undefined;
    if (this.otherAreas > 0) {
      this.reading.log.warn(
        'not-polygons',
        say`${ref.file(this.reading.name)} has points or lines in place of polygons in
          ${counted(this.otherAreas, 'feature')}, which count as having no geometry.`,
      );
    }
    const isSnug = this.length > 0.75 * this.xy.length;
    const xy = isSnug ? this.xy.subarray(0, this.length) : this.xy.slice(0, this.length);
    const shapes = {
      xy,
      ringOffsets: this.rings.view().slice(),
      polygonOffsets: this.polygons.view().slice(),
      areaOffsets: this.areas.view().slice(),
      crs: resolveCrs(crs, xy),
    };
    checkForStrayVertex(shapes, this.reading);
    return shapes;
  }
}
