import type { Output } from './output.js';

export const report: Output = {
  files: ['report.html', 'map.svg'],
  isAsked: (job) => job.report,
  async write({ table, facts, polygons }) {
    const { renderReport } = await import('../../report/index.js');
    const { html, svg } = await renderReport(
      {
        ...table,
        ...facts(),
        shapes: polygons?.areas,
        areCells: polygons?.areCells,
        points: polygons?.points,
      },
      polygons?.topology,
    );
    return [html, svg].map((text) => (text === undefined ? undefined : new TextEncoder().encode(text)));
  },
};
