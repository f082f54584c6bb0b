// The report's map, as a component.
import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { type Geometry, overlayOf } from '../../../../engine/drawing.js';
import { MapView, type Pointing } from '../../../../engine/report/page/index.js';

import type { Paint } from '../state/paint.js';

export interface MapProps extends Omit<Pointing, 'onHover'> {
  geometry: Geometry;
  label: string;
  paint: Paint;
  describe(area: number): string;
  /** Maps that share this set move together. */
  linked?: Set<MapView>;
  region?: number[];
  area?: number;
  sought?: { areas: number[] };
  children?: ComponentChildren;
}

let isEchoing = false;

function lead(map: MapView, linked: Set<MapView> = new Set()): void {
  if (isEchoing || !linked.has(map) || map.camera.view.width === 0) return;
  isEchoing = true;
  for (const other of linked) {
    if (other !== map && other.camera.view.width > 0) other.camera.showBox(map.camera.box);
  }
  isEchoing = false;
}

const Legend = ({ paint: { title, legend } }: { paint: Paint }) =>
  legend.length === 0 ? null : (
    <div class="legend">
      {title && <strong>{title}</strong>}
      {legend.map(([color, label]) => (
        <div>
          {color.startsWith('#') ? <i style={{ background: color }} /> : <i class={color} />}
          {label}
        </div>
      ))}
    </div>
  );

export function RegionMap(props: MapProps) {
  const { geometry, paint, region, area, sought, linked } = props;
  const holder = useRef<HTMLDivElement>(null);
  const view = useRef<MapView>(null);
  const latest = useRef(props);
  latest.current = props;
  const [hovered, setHovered] = useState(-1);

  useLayoutEffect(() => {
    const element = holder.current!;
    const map = new MapView(element, geometry, {
      label: props.label,
      onHover: setHovered,
      onPick: (picked, event) => latest.current.onPick?.(picked, event),
      isBrush: (press) => latest.current.isBrush?.(press) ?? false,
      onBrush: (areas, isDone) => latest.current.onBrush?.(areas, isDone),
      onMove: () => view.current && lead(view.current, linked),
    });
    view.current = map;
    linked?.add(map);
    setHovered(-1);
    return () => {
      linked?.delete(map);
      element.replaceChildren();
    };
  }, [geometry]);
  useLayoutEffect(
    () =>
      view.current?.setOverlay(overlayOf(geometry, paint.regionByArea ?? new Int32Array(geometry.areaCount))),
    [geometry, paint.regionByArea],
  );
  useLayoutEffect(() => view.current?.setColors(paint.colors, paint.colorByArea), [geometry, paint]);
  useLayoutEffect(() => view.current?.highlight('region', region ?? []), [geometry, region]);
  useLayoutEffect(() => view.current?.highlight('area', area === undefined ? [] : [area]), [geometry, area]);
  useLayoutEffect(() => view.current?.highlight('hovered', hovered < 0 ? [] : [hovered]), [hovered]);
  useLayoutEffect(() => sought && view.current?.showAreas(sought.areas, 0.4), [sought]);

  return (
    <div class="map">
      <div ref={holder} />
      <div class="over">{props.children}</div>
      <Legend paint={paint} />
      {hovered >= 0 && <p class="hovered">{props.describe(hovered)}</p>}
    </div>
  );
}
