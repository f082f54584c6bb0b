// What the page's script and the picture are given.
import type { TableFigure } from '../../model/figures/table.js';
import type { Drawing } from '../map/drawing.js';

/** A figure at one level: for each region, or for each area. */
export interface Level {
  values: Float64Array;
  /** 1 where `--suppress` has blanked the value. */
  suppressed?: Uint8Array;
  /** What stands beside each value: its 90% margin, or its 95% limits. */
  margin?: Float64Array;
  lower?: Float64Array;
  upper?: Float64Array;
  /** 1 where the value is only a lower bound. */
  open?: Float64Array;
}

export interface Measure extends Pick<TableFigure, 'name' | 'label' | 'kind' | 'role' | 'per'> {
  /** What a label of the user's stands for, such as `cases per 100,000 people`. */
  unit?: string;
  /** What an area's own value is called, where `label` would not do. */
  areaLabel?: string;
  /** It is shown as a percentage. */
  isShare: boolean;
  /** Such as `at least 50,000`. */
  limits: string[];
  regions: Level;
  areas?: Level;
}

/** Something to know about one region. */
export interface Mark {
  region: number;
  tag: 'new' | 'breaks a rule' | 'in far parts';
  words: string;
}

export interface PageChanges {
  /** As in `ChangeEvidence`. */
  changeByArea: Uint8Array;
  previousRegionByArea: string[];
  retiredIds: string[];
  reasonByArea?: string[];
}

export interface PageMap {
  drawing: Drawing;
  colorByRegion: Uint8Array;
  /** On a very large map each region is drawn as one shape, under the number of its first area. */
  isDissolved: boolean;
  /** The units that regions nest in. */
  units?: { column: string; unitByArea: Int32Array; names?: string[] };
}

export interface PageData {
  ids: string[];
  areaNames?: string[];
  regionIds: (number | string)[];
  regionNames?: string[];
  regionByArea: Int32Array;
  reasons: string[];
  /** An index into `reasons`, for the areas left out. */
  reasonByArea: Int32Array;
  measures: Measure[];
  marks: Mark[];
  /** The job's rules, in words. */
  rules: string[];
  /** What a legend says of suppressed values. */
  suppression: string;
  /** Where the data come from, as a picture's last line. */
  source: string;
  changes?: PageChanges;
  map?: PageMap;
}
