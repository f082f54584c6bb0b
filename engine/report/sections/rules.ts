import type { TableFigure, TableRule } from '../../model/figures/table.js';
import { breaks, histogram } from '../charts/histogram.js';
import { counted, formatNumber, formatPercent } from '../text/format.js';
import { html, type Markup } from '../text/markup.js';
import { ruleWords } from '../data/measures.js';
import type { ReportInput } from '../types.js';
import { CV_MEANING } from '../text/wording.js';
import { faultyRegions } from './faults.js';
import { section } from './section.js';

const UNSURE = 'See the faults above.';

function after(rule: TableRule, { byRegion, suppressed }: TableFigure, faulty: Set<number>): string {
  const hidden = suppressed?.reduce((count, flag) => count + flag, 0) ?? 0;
  const within = byRegion.filter((value) => !Number.isNaN(value) && !breaks(rule, value));
  const broken = [...faulty].filter((region) => breaks(rule, byRegion[region])).length;
  if (broken > 0) return `It is broken by ${counted(broken, 'region')}.`;
  if ([...faulty].some((region) => Number.isNaN(byRegion[region]))) return UNSURE;
  // The result was verified, so any other region beyond the limit is one that the rule exempts.
  const exempt = byRegion.length - within.length - hidden;
  if (within.length === 0) return exempt > 0 ? 'Every region is exempt.' : 'Every region meets it.';
  const closest = within.reduce((a, b) => (rule.side === 'min' ? Math.min(a, b) : Math.max(a, b)));
  const verdict =
    exempt === 0
      ? 'Every region meets it.'
      : `It is met by ${counted(within.length + hidden, 'region')}, and waived for ${formatNumber(exempt)}.`;
  return `${verdict} The ${rule.side === 'min' ? 'lowest' : 'highest'}${hidden > 0 ? ' that is not suppressed' : ''} is ${formatNumber(closest)}.`;
}

function beforeAndAfter(rule: TableRule, input: ReportInput, assigned: number): Markup {
  const measure = input.figures.find(({ name }) => name === rule.figure);
  const byArea = measure?.byArea?.filter((_, area) => input.regionByArea[area] >= 0);
  const rows = [
    ...(byArea ? [{ label: 'Areas', values: byArea }] : []),
    ...(measure ? [{ label: 'Regions', values: measure.byRegion }] : []),
  ];
  const failing = rule.areasFailingAlone;
  return html`<figure>
    <h3>${ruleWords(input, rule)}</h3>
    <dl class="steps">
      ${
        failing !== undefined &&
        html`<dt>Before</dt>
          <dd>
            ${formatNumber(failing)} of ${counted(assigned, 'area')} (${formatPercent(failing / assigned)})
            failed it alone.
          </dd>`
      }
      <dt>After</dt>
      <dd>${measure ? after(rule, measure, faultyRegions(input)) : 'Every region meets it.'}</dd>
    </dl>
    ${measure && histogram(rows, measure.kind === 'cv' ? 'CV' : measure.label, rule)}
  </figure>`;
}

export function rules(input: ReportInput): Markup | false {
  if (input.rules.length === 0) return false;
  const assigned = input.ids.length - input.unassigned.length;
  const isCvUnexplained =
    !input.surveyFigures?.length &&
    input.figures.some(({ kind, role }) => kind === 'cv' && role === 'constraint');
  return section(
    'rules',
    'Do the regions meet the rules?',
    html`<p>
        ${input.faults?.length ? 'Not all.' : 'Yes.'} Each region was checked from the input’s own values.
      </p>
      ${isCvUnexplained && html`<p class="aside">${CV_MEANING}</p>`}`,
    input.rules.map((rule) => beforeAndAfter(rule, input, assigned)),
  );
}
