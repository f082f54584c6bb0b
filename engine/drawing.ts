// The entry for apps that draw regions as the report does. report/page/index.ts has the part that needs a browser.
export { classify, classOf } from './report/themes/classes.js';
export { counted, formatExact, formatNumber, formatPercent } from './report/text/format.js';
export { colorRegions, regionGraph } from './report/map/colors.js';
export { type Drawing, drawMap } from './report/map/drawing.js';
export { type Geometry, indexGeometry, overlayOf } from './report/map/geometry.js';
export {
  CHANGE_COLORS,
  DOTTED,
  FAULT_COLOR,
  HATCHED,
  NO_VALUE_COLOR,
  REGION_COLORS,
} from './report/themes/palette.js';
