import { plot } from '../charts/plot.js';
import { counted, formatNumber } from '../text/format.js';
import { html, type Markup } from '../text/markup.js';
import type { Progress, ReportInput } from '../types.js';
import { section } from './section.js';

function spread(record: Progress | undefined, noun: string, objective: string): Markup | false {
  if (!record || record.spread.length < 2) return false;
  const points = record.spread.map((score) => ({ x: score.p, y: score.objective }));
  const best = points.reduce((a, b) => ((b.x - a.x || a.y - b.y) > 0 ? b : a));
  const where =
    record.tiles > 1 ? ` on the largest of the ${formatNumber(record.tiles)} tiles of the map` : '';
  return plot({
    title: record.round === 0 ? 'Spread over the starts' : `Spread over the draws of round ${record.round}`,
    xLabel: 'Regions',
    yLabel: objective,
    series: [
      { points, style: 'cloud' },
      { points: [best], style: 'chosen' },
    ],
    note: `${counted(points.length, noun)}${where}. The best is orange.`,
  });
}

export function progress({ history, scores }: ReportInput): Markup | false {
  if (history.length === 0) return false;
  const [first, last] = [history[0], history[history.length - 1]];
  const isSsd = Math.abs(last.objective - scores.ssd.ratio) < 1e-6;
  const objective = isSsd ? 'SSD ratio' : 'Objective';
  const score = (record: Progress) =>
    `${counted(record.p, 'region')} and an ${isSsd ? objective : 'objective'} of ${formatNumber(record.objective)}`;
  const byRound = (title: string, yLabel: string, key: 'p' | 'objective') =>
    history.length > 1 &&
    plot({
      title,
      xLabel: 'Round (0 is the start)',
      yLabel,
      series: [{ points: history.map((record) => ({ x: record.round, y: record[key] })), style: 'line' }],
    });
  const draws = history.findLast((record) => record.round > 0 && record.spread.length > 1);
  return section(
    'progress',
    'How did the search go?',
    html`<p>
        The best start had ${score(first)}.
        ${history.length > 1 && `After ${counted(history.length - 1, 'round')} of improvement it had ${score(last)}.`}
      </p>
      <p class="aside">
        More regions always come first, so the ${isSsd ? objective : 'objective'} can rise while the search
        looks for more. Among equals, the lower
        ${isSsd ? 'SSD ratio wins: its regions are more alike inside.' : 'objective wins: it is the weighted sum of the criteria, such as the SSD ratio and the share of links cut.'}
        A start grows regions at random; a draw improves the best result with its own search settings.
        ${history.length > 1 && !draws && 'No round had several draws to compare.'}
      </p>`,
    [
      byRound('Number of regions', 'Regions', 'p'),
      byRound(`${objective} (lower is better)`, objective, 'objective'),
      first.round === 0 && spread(first, 'start', objective),
      spread(draws, 'draw', objective),
    ],
  );
}
