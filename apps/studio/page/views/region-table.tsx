import { useState } from 'preact/hooks';
import { compareRegionIds, count } from '../../../../engine/index.js';
import { locksOf, nameOf } from '../state/regions.js';
import { selectRegion } from '../state/editing.js';
import { shownRun } from '../state/runs.js';
import { breaks, figureText, mainFigures } from './figure.js';
import type { View } from './message.js';

/** Every edit draws the rows again. */
const PAGE = 50;

export function RegionTable({ state }: View) {
  const [wantedFirst, setFirst] = useState(0);
  const [sort, setSort] = useState<{ name: string; sign: number }>();
  const [run, judgement] = [shownRun(state), state.answers.judgement.value];
  if (!run || !judgement) return null;
  const { regionIds, faults } = judgement;
  const locked = locksOf(state, run);
  const figures = mainFigures(judgement);
  const broken = new Set(faults.map(({ region }) => region));
  const sorted = figures.find(({ name }) => name === sort?.name)?.byRegion;
  const order = [...regionIds.keys()].sort(
    (a, b) =>
      Number(broken.has(b)) - Number(broken.has(a)) ||
      (sorted && sort ? sort.sign * (sorted[a] - sorted[b]) || 0 : 0) ||
      compareRegionIds(regionIds[a], regionIds[b]),
  );
  const first = wantedFirst < order.length ? wantedFirst : 0;
  const end = Math.min(first + PAGE, order.length);
  function sortBy(name: string): void {
    setSort({ name, sign: sort?.name === name ? -sort.sign : 1 });
    setFirst(0);
  }
  return (
    <section class="sheet" aria-label="Regions" tabIndex={0}>
      <table>
        <thead>
          <tr>
            <th>Region</th>
            {figures.map(({ name, label }) => (
              <th
                class="number"
                aria-sort={sort?.name !== name ? undefined : sort.sign > 0 ? 'ascending' : 'descending'}
              >
                <button class="link" title={`Sort by ${label}`} onClick={() => sortBy(name)}>
                  {label}
                </button>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {order.slice(first, end).map((region) => {
            const id = regionIds[region];
            return (
              <tr key={id} class={state.selected.region === id ? 'chosen' : undefined}>
                <th scope="row">
                  <button class="link name" title={nameOf(state, run, id)} onClick={() => selectRegion(id)}>
                    {nameOf(state, run, id)}
                  </button>
                  {locked.includes(id) && <span class="tag">locked</span>}
                  {broken.has(region) && <span class="tag bad">breaks a rule</span>}
                </th>
                {figures.map((figure) => (
                  <td
                    class={broken.has(region) && breaks(judgement, region, figure) ? 'number bad' : 'number'}
                  >
                    {figureText(figure, region)}
                  </td>
                ))}
              </tr>
            );
          })}
        </tbody>
      </table>
      {order.length > PAGE && (
        <p class="row more">
          <button disabled={first === 0} onClick={() => setFirst(first - PAGE)}>
            Earlier rows
          </button>
          <button disabled={end === order.length} onClick={() => setFirst(end)}>
            Further rows
          </button>
          {count(first + 1)} to {count(end)} of {count(order.length)} regions
        </p>
      )}
    </section>
  );
}
