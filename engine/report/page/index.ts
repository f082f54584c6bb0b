// The entry for a page that shows the report's map.
export type { Pointing } from './map/gestures.js';
export { MapView } from './map/map-view.js';
