// Writes a generated map's files, once.
import { appendFileSync, existsSync, mkdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import type { Bench } from '../bench.js';
import { CACHE } from '../options.js';
import { filesIn, type Problem } from '../problems.js';
import { floor } from '../rules.js';
import { generateColumns, type GeneratedMap, generateMap } from './map.js';

/** Raise it when the generator changes, so that no stale map is used. */
const EDITION = 1;
const LINES_PER_WRITE = 10_000;
const POLYGONS = 'map.geojson';

export interface Recipe {
  case: string;
  areas: number;
  attributes?: number;
  polygons?: boolean;
  relink?(map: GeneratedMap): number[][];
}

const idOf = (area: number) => String(area + 1).padStart(11, '0');

function writeLines(
  path: string,
  head: string,
  count: number,
  lineOf: (at: number) => string,
  tail = '',
): void {
  appendFileSync(path, `${head}\n`);
  for (let from = 0; from < count; from += LINES_PER_WRITE) {
    const length = Math.min(LINES_PER_WRITE, count - from);
    appendFileSync(path, Array.from({ length }, (_, at) => `${lineOf(from + at)}\n`).join(''));
  }
  appendFileSync(path, tail);
}

function toLonLat([x, y]: [number, number]): number[] {
  return [20 * x, 35 + 15 * y].map((degrees) => Math.round(degrees * 1e7) / 1e7);
}

function writeMap(folder: string, recipe: Recipe, attrs: string[]): void {
  const { areas } = recipe;
  const map = generateMap(areas);
  const columns = generateColumns(map, attrs.length);
  const header = ['id', 'population', ...attrs];
  const cellsOf = (area: number) => [idOf(area), ...columns.map((values) => values[area])];
  const neighbors = recipe.relink?.(map) ?? map.neighbors;
  const { table, gal } = filesIn(folder);
  writeLines(table, header.join(), areas, (area) => cellsOf(area).join());
  writeLines(
    gal,
    `0 ${areas} generated id`,
    areas,
    (area) => `${idOf(area)} ${neighbors[area].length}\n${neighbors[area].map(idOf).join(' ')}`,
  );
  if (!recipe.polygons) return;

  function featureOf(area: number): string {
    const properties = Object.fromEntries(cellsOf(area).map((cell, at) => [header[at], cell]));
    const geometry = { type: 'Polygon', coordinates: [map.outline(area).map(toLonLat)] };
    return JSON.stringify({ type: 'Feature', properties, geometry }) + (area + 1 < areas ? ',' : '');
  }
  writeLines(join(folder, POLYGONS), '{"type":"FeatureCollection","features":[', areas, featureOf, ']}\n');
}

export function generatedProblem(bench: Bench, recipe: Recipe): Problem {
  const areas = Math.ceil(recipe.areas / bench.options.shrink);
  const attrs = Array.from({ length: recipe.attributes ?? 5 }, (_, at) => `a${at + 1}`);
  const maps = join(CACHE, `maps-${EDITION}`);
  const folder = join(maps, `${recipe.case}-${areas}`);
  if (!existsSync(folder)) {
    console.error(`Generating ${folder}`);
    const staged = bench.newFolder();
    writeMap(staged, { ...recipe, areas }, attrs);
    mkdirSync(maps, { recursive: true });
    renameSync(staged, folder);
  }
  const map = recipe.polygons ? join(folder, POLYGONS) : undefined;
  return {
    name: recipe.case,
    map,
    ...filesIn(folder),
    id: 'id',
    attrs,
    rules: [floor('population', 20_000)],
  };
}
