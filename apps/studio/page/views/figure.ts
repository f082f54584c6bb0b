import { formatNumber, formatPercent } from '../../../../engine/drawing.js';
import type { TableFigure } from '../../../../engine/index.js';
import type { Found, Judgement } from '../../types.js';

export const isPercent = ({ isShare, kind }: TableFigure): boolean => isShare ?? kind === 'cv';

export const percent = (share: number): string => `${formatNumber(100 * share)}%`;

export function figureText(figure: TableFigure, region: number): string {
  const { byRegion, suppressed } = figure;
  if (suppressed?.[region]) return 'withheld';
  const value = byRegion[region];
  return isPercent(figure) && !Number.isNaN(value) ? percent(value) : formatNumber(value ?? NaN);
}

/** What rules limit, then the other figures, without the margins and limits that come with them. */
export function mainFigures({ figures, rules }: Judgement): TableFigure[] {
  const isRuled = ({ name }: TableFigure) => rules.some(({ figure }) => figure === name);
  return [
    ...figures.filter(isRuled),
    ...figures.filter((figure) => !isRuled(figure) && !figure.of && figure.role !== 'ssd'),
  ];
}

export const breaks = ({ faults, rules }: Judgement, region: number, { name }: TableFigure): boolean =>
  faults.some(
    (fault) =>
      fault.region === region && rules.some(({ rule, figure }) => rule === fault.rule && figure === name),
  );

/** One figure to compare runs by. Higher is better. */
export const scoreOf = ({ ssdRatio, cutShare }: Found) =>
  ssdRatio === null
    ? {
        value: formatPercent(1 - cutShare),
        label: 'of neighbours share a region',
        meaning: 'The higher the share, the more compact the regions.',
      }
    : {
        value: formatPercent(1 - ssdRatio),
        label: 'of the variation is kept',
        meaning: 'The higher the share, the more alike a region’s areas are.',
      };
