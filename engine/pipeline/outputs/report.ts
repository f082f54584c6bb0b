import { utf8Bytes } from '../../io/bytes.js';
import type { Output } from './output.js';

export const report: Output = {
  files: ['report.html', 'map.svg'],
  isAsked: (job) => job.report,
  async begin({ table, facts, polygons, reportParts }) {
    const { beginReport } = await import('../../report/index.js');
    const finish = await beginReport(
      {
        ...table,
        ...facts(),
        shapes: polygons?.areas,
        areCells: polygons?.areCells,
        points: polygons?.points,
      },
      polygons?.topology,
      reportParts,
    );
    return async () => {
      const { html, svg } = await finish(facts().warnings);
      return [html, svg].map((text) => (text === undefined ? undefined : utf8Bytes(text)));
    };
  },
};
