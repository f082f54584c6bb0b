// Written by `npm run schema` from engine/job/options/.

/** The fields of a job file that name no file. */
export interface JobOptions {
  /** Column of area ids, always read as text. */
  id?: string;
  /** Columns with each area's position: longitude and latitude by their names and range, else planar. */
  coords?: string[];
  /** Leave areas or rows of records out, by value or by a list of ids. */
  exclude?: string[];
  /** Leave out all others. Rules on one column add up; rules on different columns must all hold. */
  keep?: string[];
  /** A further value or word that means missing, in any column of numbers. */
  noData?: string | string[];
  /** Replace a column's missing values. */
  fill?: Record<string, number>;
  /** Add a column, from `+ - * /` and `moe(a,b,…)`, or text from `left(COL,N)` and `concat(A,B,…)`. */
  derive?: Record<string, string>;
  /** What to do with areas that lack a value. */
  missing?: 'ignore' | 'drop' | 'error';
  /** Go on past an error that only you can settle; the error gives its code. */
  accept?: string[];
  /** The records' column of ages, by each name that it has, and any further stratum such as sex. */
  strata?: string | string[];
  /** What numbered age groups mean. A file has a code and a band on each row. */
  ages?: 'years' | 'census' | 'seer';
  /** Break every statistic down in `table.csv`, by each value of a column of the records or by these groups. */
  by?: string | string[];
  /** Standard population of `adjusted()`. A file of cases and people also gives `expected()` its rates. */
  standard?: 'us2000' | 'esp2013' | 'who' | 'map';
  /** Shared borders, also shared corners, or a GAL or GWT file. */
  neighbors?: 'rook' | 'queen';
  /** Close gaps between polygons up to D metres; map units if the CRS is unknown. */
  snap?: number;
  /** Pieces too small for a region: link to the nearest area, also across `--within`, leave out, or refuse. */
  islands?: 'nearest' | 'link' | 'separate' | 'error';
  /** Inclusive floor on a column's sum, or on `mean()`, `ratio()`, `min()`, `max()`, `range()` or `expected()`. */
  min?: Record<string, number>;
  /** Inclusive ceiling, likewise, or on `distance()` or a margin of error, `moe(SURVEY)`. */
  max?: Record<string, number>;
  /** Fewest areas in a region. */
  minAreas?: number;
  /** Most areas in a region. */
  maxAreas?: number;
  /** Largest coefficient of variation of `EST:MOE`, `proportion(E:M,E:M)`, `ratio(E:M,E:M)` or `adjusted()`. */
  maxCv?: Record<string, number>;
  /** Error columns hold 90% margins, or standard errors. */
  errors?: 'moe90' | 'se';
  /** Which margins of zero estimates count. */
  zeroMoe?: 'all' | 'largest';
  /** Exempt proportions below this from their CV limit. */
  cvExemptBelow?: number;
  /** No region crosses a change in this column. */
  within?: string | string[];
  /** With `--max-regions`, `--target` or `--centers`: each region is within this share of the mean. */
  equal?: Record<string, number>;
  /** Regions of about this size: as many as the total over V, rounded. */
  target?: Record<string, number>;
  /** Make exactly this many regions; if fewer are found, those, with a warning. */
  maxRegions?: number;
  /** Regions nest in these larger units, or in the regions of an `assignments.csv`: large ones are split, and small ones grouped whole. */
  nest?: string;
  /** Areas that share a value are exactly one region, named by it; empty cells are free. */
  lock?: string;
  /** Areas that share a value are in one region; empty cells are free. */
  together?: string;
  /** Areas that share a value are in different regions; empty cells are free. */
  apart?: string;
  /** Columns that regions should be alike in. */
  attrs?: string[];
  /** An attribute's weight. */
  weight?: Record<string, number>;
  /** Areas count by this column, usually people, in scaling, SSD and means. */
  weightBy?: string;
  /** How attributes are scaled. */
  scale?: 'zscore' | 'range' | 'none';
  /** Use the components that hold 95% of the variance. */
  pca?: boolean;
  /** Weight of the regions' shapes; 1 makes them fit to publish. */
  compactness?: number;
  /** Weight of a criterion: `ssd`, `cuts`, `balance`, `inertia`, `compactness`, `target`. */
  criterion?: {
    ssd?: number;
    cuts?: number;
    balance?: number;
    inertia?: number;
    compactness?: number;
    target?: number;
  };
  /** How hard to search. */
  effort?: 'quick' | 'normal' | 'thorough' | 'extreme';
  /** Seed of every random choice. */
  seed?: number;
  /** From 0 (search afresh) to 1 (move only what must move). */
  stability?: number;
  /** One more figure for each region: a statistic, a survey figure, `rate()`, `adjusted()` or `median()`. */
  stat?: string[];
  /** Areas' names, to show and search by. Regions get a readable, unique `name` from them. */
  areaName?: string;
  /** Blank counts of COL under N, so that they cannot be worked out, and keep areas' own values out. */
  suppress?: Record<string, number>;
  /** Keep areas' own values out of every output and message, and suppress counts of records and rates' numerators under 16. */
  public?: boolean;
  /** This column is not confidential, so its values may be shown for each area. */
  reveal?: string[];
  /** Most threads to use; a short search starts none. */
  threads?: number;
  /** `paper` is the published algorithm and nothing more. */
  method?: 'fast' | 'paper';
  /** Tasks that grow a first partition, up to 1,000. */
  starts?: number;
  /** Tasks that improve the partition in each round, up to 1,000. */
  draws?: number;
  /** Moves for which the tabu search forbids a reversal. */
  tabuLength?: number;
  /** Stop the tabu search after this many new bests. */
  maxImproving?: number;
  /** End a stage of the tabu search after this many moves with no new best. */
  maxNonImproving?: number;
  /** End such a stage when ten new bests gain less than this share. */
  minImprovement?: number;
}
