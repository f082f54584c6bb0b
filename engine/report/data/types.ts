// What the page's script and the picture are given.
import type { FigureTable, TableFigure } from '../../model/figures/table.js';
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

export interface Measure extends Pick<TableFigure, 'name' | 'label' | 'role' | 'per' | 'of'> {
  kind: TableFigure['kind'] | 'compared';
  /** What it is called where it stands with the figure that it belongs to. */
  shortLabel?: string;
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
  /** For a figure of table.csv: its cells, ordered as there. Only the first group's, if every group has the same. */
  cells?: Level;
  /** For such a figure: the whole map's value, as a level of one. */
  whole?: Level;
  /** The group that the values are for, in words, if they depend on it. */
  group?: string;
}

export type Breakdown = NonNullable<FigureTable['breakdown']>;

/** The groups of `--by` that the page holds. */
export interface PageBreakdown extends Pick<Breakdown, 'dimensions' | 'groups' | 'rowsPerGroup'> {
  /** Set if the table is too large for a page, which then holds the groups of at most this many columns. */
  mostColumns?: number;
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
  /** In an atlas, the first is the one that it opens with. */
  measures: Measure[];
  /** Makes the page an atlas. */
  breakdown?: PageBreakdown;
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
