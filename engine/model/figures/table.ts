// The table of figures, on which every output draws. What may not be shown is not in it: see disclosure/withhold.ts.
import type { Ssd } from '../../solver/score.js';
import type { Figure } from '../../solver/statistics/figure.js';
import type { Grouping } from '../../solver/statistics/grouping.js';
import type { Text } from '../../messages/text.js';
import type { Breakdown } from '../breakdown/table.js';

/** Our own ids are whole numbers. Another tool's text labels stay text. */
export type RegionId = number | string;

/** The regions of a level above this one, over the input areas. */
export interface Level extends Grouping {
  ids: RegionId[];
}

/** Regions' names, by their ids. */
export interface Names {
  /** By a person: in a lock, in the studio or in a summary. */
  given: Record<string, string>;
  /** By maxp. */
  made: Record<string, string>;
}

/** One number for each region. NaN is an empty cell. */
export interface TableFigure {
  /** Unique in any letter case. It heads the figure's column in the files. */
  name: string;
  /** In words, such as `cases per 100,000 people`. */
  label: string;
  /** Where `label` is the user's own: what it would have said otherwise. */
  unit?: string;
  /** A proportion, which reads best as a percentage. */
  isShare?: true;
  /** A rate is for this many people. */
  per?: number;
  /** As the job writes it, such as `rate(cases,people)`. The figures that come with another have none. */
  title?: string;
  kind: Figure['kind'] | 'score';
  /** Why it is there: the number of areas, a limit, `--stat`, `--attrs`, or the region's SSD or compactness. */
  role: 'size' | 'constraint' | 'stat' | 'attribute' | 'ssd' | 'shape';
  /** For a margin, CV or confidence limit: the name of the figure that it belongs to. */
  of?: string;
  /** The input columns that it is made from. */
  sources: string[];
  /** False for what only the report shows. */
  isColumn: boolean;
  byRegion: Float64Array;
  /** Flags the regions whose cell is blank because it is withheld, and not because it has no value. */
  suppressed?: Uint8Array;
  /** Each input area's own value, where those were asked for and may be shown. */
  byArea?: Float64Array;
}

/** A rule that a partition breaks. */
export interface Fault {
  /** The region's index, or -1 for a fault of the whole partition. */
  region: number;
  /** A limit's label, or `connected`, `within`, `assigned`, `maxRegions`, `lock`, `together`, `apart` or `nest`. */
  rule: string;
  /** Reads on from the region's name, as `is not connected: it has 2 parts` does, or stands alone for region -1. */
  text: Text;
}

/** A limit of the job. */
export interface TableRule {
  /** As a fault names it. */
  rule: string;
  label: string;
  /** The name of the figure that it limits. */
  figure: string;
  side: 'min' | 'max';
  limit: number;
  /** Unless it is withheld. */
  areasFailingAlone?: number;
}

/** The largest CVs of Esri's high and medium reliability for the American Community Survey. */
export const RELIABLE_CV = 0.12;
export const USABLE_CV = 0.4;

/** How many estimates have each reliability. The median is null if it is that of an estimate of 0, or there is none. */
export interface Reliability {
  medianCv: number | null;
  high: number;
  medium: number;
  low: number;
}

/** A figure that has a margin of error. What would tell of areas' confidential values is left out. */
export interface SurveyFigure {
  name: string;
  label: string;
  areas?: Reliability;
  regions: Reliability;
  varianceKept?: number;
}

/** A column of the input, with a cell for each input area. */
export interface AreaColumn {
  name: string;
  values: (number | string | null)[];
}

/** The figures of the whole map. Those of the SSD are NaN where they are withheld. */
export interface Scores {
  ssd: Ssd;
  intraAreaCorrelation: number | null;
  objective: number;
  cutShare: number;
}

export interface FigureTable {
  /** Every input area, in input order. */
  ids: string[];
  /** Per input area: an index into `regionIds`, or -1 for an area left out. */
  regionByArea: Int32Array;
  regionIds: RegionId[];
  /** With `--area-name`. Empty for an area that has none. */
  areaNames?: string[];
  /** Unique. With `--area-name`, `--nest` or `--lock`, or where a person has named a region. */
  regionNames?: string[];
  /** The same, by who gave them. */
  names?: Names;
  /** With `--nest`, per input area: an index into `unitNames`, or -1. */
  unitByArea?: Int32Array;
  unitNames?: string[];
  /** With `--nest FILE`, the nearest first. */
  parents?: Level[];
  unassigned: { id: string; reason: string }[];
  /** The input rows of those that `--keep` leaves out. They are only counted, and are in no map layer. */
  notKept?: Int32Array;
  /** In the order of regions.csv. */
  figures: TableFigure[];
  rules: TableRule[];
  /** For each `--stat`, the name of the figure that it stands for. That may have been withheld. */
  stats: string[];
  /** With `--by`. */
  breakdown?: Breakdown;
  /** What a given partition breaks. */
  faults?: Fault[];

  /** The share of each attribute's variance that lies between regions, if it has any. */
  attributes: { name: string; figure?: string; varianceKept?: number }[];
  surveyFigures?: SurveyFigure[];
  /** With `--format`. */
  areaColumns?: AreaColumn[];
  scores: Scores;
  /** Areas' own values are withheld, which a page tells its reader. */
  regionsOnly: boolean;
  /** In a result for publication: flags the regions that have a blank count. */
  suppressed?: Uint8Array;
  /** The counts of records that it shows though they are small, so that it is not for publication. */
  smallCounts?: string[];
  /** The rules of `--suppress` that have blanked some cell. */
  suppression?: { column: string; below: number }[];
  /** Sentences that explain the blanks. */
  notes?: string[];
}

/** The areas without a region, as a summary gives them: those that `--keep` leaves out are only counted. */
export function listUnassigned({
  ids,
  unassigned,
  notKept = new Int32Array(),
}: Pick<FigureTable, 'ids' | 'unassigned' | 'notKept'>): Pick<FigureTable, 'unassigned'> & {
  notKept: number;
} {
  const counted = new Set(Array.from(notKept, (row) => ids[row]));
  return { unassigned: unassigned.filter(({ id }) => !counted.has(id)), notKept: notKept.length };
}
