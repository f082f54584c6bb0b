// The runs' maps side by side, and one of where they disagree.
import { counted, formatExact, formatNumber, formatPercent } from '../text/format.js';
import { colorRegions, regionGraph } from '../map/colors.js';
import { drawMap } from '../map/drawing.js';
import { type Content, html, type Markup } from '../text/markup.js';
import { CHANGE_COLORS, REGION_COLORS } from '../themes/palette.js';
import { section } from '../sections/section.js';
import { SmallMaps } from './small-map.js';
import type { ComparedMap, Comparison, SweepInput } from './types.js';

const describeDissent = (name: string, dissent: number, rivals: number): string =>
  `${name}: ${dissent} of ${counted(rivals, 'other run')} disagree`;

const SIDE = 400;
/** Beyond this, areas are too small to point at, and borders between them would hide the map. */
const MOST_AREAS_SHOWN = 4000;
/** The first is for areas on which all agree. The others are from ColorBrewer's Oranges, by Cynthia Brewer. */
const DISSENT_COLORS = [CHANGE_COLORS.stayed, '#fdd0a2', '#fdae6b', '#fd8d3c', '#e6550d'];

const STRIPES = html`<svg class="definitions" aria-hidden="true">
  <pattern id="differs" width="50" height="50" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
    <rect width="13" height="50" fill="#1c2530" fill-opacity="0.75" />
  </pattern>
</svg>`;

/**
 * A region has the colour of its partner in the reference.
 * If it has none, or a larger neighbour has that colour, it takes the rarest around it.
 */
function colorsLike(
  reference: Uint8Array,
  map: ComparedMap,
  { graph }: Comparison,
  maps: SmallMaps,
): Int32Array {
  const { offsets, neighbors } = regionGraph(
    map.regionByArea,
    map.partnerByRegion.length,
    graph,
    maps.geometry,
  );
  const { partnerByRegion } = map;
  const sizes = new Int32Array(partnerByRegion.length);
  for (const region of map.regionByArea) if (partnerByRegion[region] >= 0) sizes[region]++;
  const colors = new Int32Array(sizes.length).fill(-1);
  for (const region of [...sizes.keys()].sort((a, b) => sizes[b] - sizes[a])) {
    const around = neighbors.subarray(offsets[region], offsets[region + 1]);
    const usesOf = (color: number, colorOf: (other: number) => number) =>
      around.filter((other) => colorOf(other) === color).length;
    const wanted = reference[partnerByRegion[region]] ?? -1;
    if (wanted >= 0 && usesOf(wanted, (other) => colors[other]) === 0) colors[region] = wanted;
    else {
      const uses = REGION_COLORS.map((_, color) =>
        usesOf(color, (other) => (colors[other] >= 0 ? colors[other] : reference[partnerByRegion[other]])),
      );
      colors[region] = uses.indexOf(Math.min(...uses));
    }
  }
  return colors;
}

const weightOf = (groups: number): string => (groups > 1500 ? 'hair' : groups > 150 ? 'thin' : '');

function regionsMap(maps: SmallMaps, map: ComparedMap, colors: Int32Array, label: string): Markup {
  const fills = maps.faces(
    map.regionByArea.map((region) => colors[region] ?? -1),
    REGION_COLORS.length,
  );
  const [differing] = maps.faces(
    Int32Array.from(map.differs, (flag) => flag - 1),
    1,
  );
  return maps.picture(label, [
    fills.map((path, color) => html`<path fill="${REGION_COLORS[color]}" d="${path}" />`),
    html`<path class="differs" fill="url(#differs)" d="${differing}" />`,
    html`<path class="borders ${weightOf(colors.length)}" d="${maps.borders(map.regionByArea)}" />`,
  ]);
}

function dissentMap(maps: SmallMaps, comparison: Comparison, rivals: number): Markup {
  const { ids, areaNames, dissentByArea, reference } = comparison;
  const steps = Math.min(rivals, DISSENT_COLORS.length - 1);
  const classOf = (dissent: number) => Math.ceil((dissent * steps) / rivals);
  const colorOf = (step: number) => DISSENT_COLORS[step === 0 ? 0 : step + Number(steps < 3)];
  const classByArea = dissentByArea.map((dissent, area) =>
    dissent === 0 && reference.regionByArea[area] < 0 ? -1 : classOf(dissent),
  );
  const named = (area: number) =>
    areaNames?.[area] ? `${areaNames[area]} (${ids[area]})` : `Area ${ids[area]}`;
  const fills: Content =
    ids.length > MOST_AREAS_SHOWN
      ? maps
          .faces(classByArea, steps + 1)
          .map((path, step) => html`<path fill="${colorOf(step)}" d="${path}" />`)
      : maps
          .faces(
            classByArea.map((step, area) => (step < 0 ? -1 : area)),
            ids.length,
          )
          .map(
            (path, area) =>
              classByArea[area] >= 0 &&
              html`<path class="area" fill="${colorOf(classByArea[area])}" d="${path}"
                ><title>${describeDissent(named(area), dissentByArea[area], rivals)}</title></path
              >`,
          );
  const keys = Array.from({ length: steps + 1 }, (_, step) => {
    const [least, most] = [
      Math.floor(((step - 1) * rivals) / steps) + 1,
      Math.floor((step * rivals) / steps),
    ];
    const words = step === 0 ? 'None' : least === most ? String(most) : `${least} to ${most}`;
    return html`<span
      ><svg viewBox="0 0 1 1" aria-hidden="true"><rect width="1" height="1" fill="${colorOf(step)}" /></svg
      >${words}</span
    >`;
  });
  const borders = html`<path
    class="borders ${weightOf(reference.partnerByRegion.length)}"
    d="${maps.borders(reference.regionByArea)}"
  />`;
  return html`<figure class="large">
    <h3>Runs that group the area otherwise, out of ${formatNumber(rivals)}</h3>
    <p class="keys">${keys}</p>
    ${maps.picture('The areas on which the runs disagree', [fills, borders])}
    <figcaption>
      Dark lines are the borders of the most typical run. <code>disagreement.csv</code> has every area's
      count.
    </figcaption>
  </figure>`;
}

function disagreement(maps: SmallMaps, comparison: Comparison, typical: string, runs: number): Markup {
  const { dissentByArea, reference } = comparison;
  const inRegions = reference.regionByArea.filter(
    (region, area) => region >= 0 || dissentByArea[area] > 0,
  ).length;
  const agreed = inRegions - dissentByArea.filter((dissent) => dissent > 0).length;
  return section(
    'disagreement',
    'Where they disagree',
    html`<p>
        ${runs === 2 ? 'Both' : `All ${formatNumber(runs)}`} runs agree on
        <strong
          >${formatNumber(agreed)} of ${counted(inRegions, 'area')}
          (${formatPercent(agreed / inRegions)})</strong
        >. The most typical run is ${typical}.
      </p>
      <p class="aside">
        Each run's regions are paired with those of the most typical run, by the areas that they share. An
        area is grouped otherwise when its region is not the partner of the one that holds it there.
      </p>`,
    dissentMap(maps, comparison, runs - 1),
  );
}

export function comparedMaps({ comparison, parameter, rows }: SweepInput): Content {
  const drawing = comparison && drawMap(comparison.topology, comparison.ids.length);
  if (!drawing) return false;
  const maps = new SmallMaps(drawing, SIDE);
  const { reference, others, graph } = comparison;
  const runs = rows.filter(({ p }) => p !== undefined).length;
  const nameOf = ({ value }: ComparedMap) => `${parameter} ${formatExact(value)}`;
  const colors = colorRegions(
    regionGraph(reference.regionByArea, reference.partnerByRegion.length, graph, drawing),
  );
  const figures = [reference, ...others]
    .sort((a, b) => a.value - b.value)
    .map((map) => {
      const { ssdRatio = 0, assignments } = rows.find(({ value }) => value === map.value) ?? {};
      const kept = ssdRatio > 0 && `, ${formatPercent(1 - ssdRatio)} of the variance kept`;
      const standing =
        map === reference
          ? html`<strong>The most typical run.</strong>`
          : `${counted(map.differing, 'area')} grouped otherwise.`;
      return html`<figure>
        <h3>${nameOf(map)}</h3>
        ${regionsMap(maps, map, colorsLike(colors, map, comparison, maps), `The regions at ${nameOf(map)}`)}
        <figcaption>
          ${counted(map.partnerByRegion.length, 'region')}${kept}. ${standing} <code>${assignments}</code>
        </figcaption>
      </figure>`;
    });
  return html`<section id="maps" class="wide" aria-labelledby="maps-heading">
      <div class="words">
        <h2 id="maps-heading">Side by side</h2>
        <p>
          Where it can, a region has the colour of the one most like it in the most typical run.
          ${figures.length < runs && `These are ${figures.length} of the ${runs} runs.`}
        </p>
        ${
          runs > 1 &&
          html`<p>
            <label
              ><input id="mark" type="checkbox" checked /> Stripe the areas that a run groups otherwise</label
            >
          </p>`
        }
      </div>
      <div class="maps">${STRIPES}${figures}</div>
    </section>
    ${runs > 1 && disagreement(maps, comparison, nameOf(reference), runs)}`;
}
