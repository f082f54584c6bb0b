import { featuresAt } from '../../geometry/rings.js';
import type { Points, Shapes } from '../../geometry/shapes.js';
import type { Column } from '../../io/write/columns.js';
import { LAYER_FORMATS, type LayerFormat, type LayerFormatName } from '../../io/write/formats.js';
import { count, counted } from '../../messages/phrases.js';
import * as ref from '../../messages/ref.js';
import { say } from '../../messages/text.js';
import type { FigureTable } from '../../model/figures/table.js';
import { where } from '../../solver/statistics/grouping.js';
import { areaLayerColumns, regionColumns } from './columns.js';
import type { Output } from './output.js';

function keptAreas(areas: Shapes | Points, table: FigureTable): [Shapes | Points, Column[]] {
  const columns = areaLayerColumns(table);
  const notKept = new Set(table.notKept);
  if (notKept.size === 0) return [areas, columns];
  const rows = where(table.ids.length, (row) => !notKept.has(row));
  const onRows = (column: Column) => ({ ...column, values: Array.from(rows, (row) => column.values[row]) });
  return [featuresAt(areas, rows), columns.map(onRows)];
}

/** The regions and the areas, in one of the formats of `--format`. */
export function layersIn(name: LayerFormatName): Output {
  const format: LayerFormat = LAYER_FORMATS[name];
  return {
    files: [`regions.${format.extension}`, `areas.${format.extension}`],
    isAsked: (job) => job.format.includes(name),
    async write({ table, polygons, log }) {
      if (!polygons) return [];
      const { extension, mostColumns } = format;
      const layer = (layerName: string, shapes: Shapes | Points, columns: Column[]) => {
        const room = mostColumns - columns.filter(({ isFlag }) => isFlag).length;
        const lost = columns.filter(({ isFlag }) => !isFlag).slice(room);
        if (lost.length > 0) {
          log.warn(
            'layer-lacks-column',
            say`${layerName}.${extension} can hold ${count(mostColumns)} columns, so it lacks
              ${counted(lost.length, 'column')} from
              ${ref.column(lost[0].name)} on. ${ref.option('format', 'parquet')} keeps them
              all.`,
          );
        }
        return format.write(
          shapes,
          columns.filter((column) => !lost.includes(column)),
          layerName,
          log,
        );
      };
      const areas = polygons.areCells ? polygons.points : polygons.areas;
      return [
        await layer('regions', polygons.regions, regionColumns(table)),
        areas && (await layer('areas', ...keptAreas(areas, table))),
      ];
    },
  };
}
