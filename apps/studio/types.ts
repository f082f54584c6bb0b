// What the page and its worker say to each other. All of it survives structured cloning.
import type { Graph } from '../../engine/data.js';
import type { Drawing } from '../../engine/drawing.js';
import type {
  ColumnProfile,
  Fault,
  Message,
  RegionId,
  SearchRecord,
  TableFigure,
  TableRule,
  Text,
} from '../../engine/index.js';

/** A job as a form holds it: for each field, the text of each use of its flag. A switch is `true` or `false`. */
export type Settings = Record<string, string[]>;

/** A file that the user gave. Another of the same name has another stamp. */
export interface Source {
  name: string;
  stamp: number;
  blob: Blob;
}

/** A job and its files. Every request has both, so the worker keeps nothing that it cannot make again. */
export interface Work {
  settings: Settings;
  sources: Source[];
}

export interface Overview {
  ids: string[];
  idColumn?: string;
  columns: ColumnProfile[];
  /** The columns of the records, which are not read until a rule uses them. */
  recordColumns: { name: string; isNumber: boolean }[];
  /** What a table's id column can be chosen from, once the join has needed help. */
  tableColumns?: string[];
  /** Why the tables could not be joined. The rest is then of the map alone. */
  fault?: Message;
  /** Absent where there is nothing to find neighbours from. */
  graph?: Graph;
  pieces: number;
  /** The areas outside the largest piece. */
  islands: Int32Array;
  /** The areas for which some table has no row. */
  unmatched: Int32Array;
  messages: Message[];
}

export interface Preview {
  /** Absent until there is a rule. */
  bound?: number;
  rules: { label: string; failing?: Int32Array }[];
  leftOut: Int32Array;
  /** The columns that were summed from records. */
  sums: ColumnProfile[];
  obstacles: Message[];
  messages: Message[];
  /** Those of the messages that are about the files, not the rules. */
  aboutFiles: Message[];
}

export interface Regions {
  regionIds: RegionId[];
  /** Per input area: an index into `regionIds`, or -1. */
  regionByArea: Int32Array;
  /** An index into REGION_COLORS. */
  colorByRegion: Uint8Array;
}

/** Regions, with what the user has decided about them. */
export interface Draft extends Regions {
  locked: RegionId[];
  /** The user's own names, by region id. */
  names: Record<string, string>;
  /** The areas that were moved by hand. */
  moved: number[];
}

/** What a search came to. */
export interface Found {
  regions: Regions;
  /** By region id, as in a summary, but without the draft's own names and the plain `Region 7`. */
  regionNames: Record<string, string>;
  madeNameChecksums?: Record<string, number>;
  nextRegionId: number;
  bound: number;
  /** The share of variation left inside regions, where there are attributes. */
  ssdRatio: number | null;
  cutShare: number;
  isStopped: boolean;
  warnings: Text[];
  /** Only for a search that its job alone repeats, in that release. */
  search?: SearchRecord & { version: string };
  /** The decisions that did not hold, and why. */
  unkept?: string[];
}

/** A draft, and the search that it began as. */
export interface Edited {
  draft: Draft;
  found: Pick<Found, 'regionNames' | 'madeNameChecksums' | 'nextRegionId'>;
  /** The regions before any edit, which Solve the rest may since have followed. */
  searched?: Regions;
}

export interface Judgement {
  /** By region id, as the results would have them. */
  names: Record<string, string>;
  /** The regions that the job's own `lock` column fixes. */
  lockedByColumn: RegionId[];
  /** What Solve the rest would do that the user may not expect. */
  cautions: Text[];
  figures: TableFigure[];
  rules: TableRule[];
  faults: Fault[];
  ssdRatio: number | null;
}

export interface Outputs {
  files: Map<string, Blob>;
  /** By region id. Hiding a column can change them. */
  names: Record<string, string>;
  warnings: Message[];
}

export interface Progress {
  fraction: number;
  label: string;
  best?: Regions;
}

export interface Run {
  number: number;
  settings: Settings;
  found: Found;
  /** For "Solve the rest": the run that it went on from. */
  after?: number;
  draft: Draft;
}

/** The form: a task's questions, and every other option. */
export interface Setup {
  task: string;
  answers: Record<string, string>;
  options: Settings;
}

export interface Project {
  setup: Setup;
  sources: Source[];
  runs: Run[];
  shown?: number;
}

export interface Requests {
  /** Gives each of the `added` files its part in the job. */
  sortFiles(work: Work, added: string[]): Promise<Settings>;
  /** The files in a job or a result that the studio packed. Undefined for any other file. */
  unpack(source: Source): Promise<Omit<Source, 'stamp'>[] | undefined>;
  /** The columns that only these files have. */
  columnsOnlyIn(work: Work, names: string[]): Promise<string[]>;
  /** The distinct values of a column, unless they are too many to choose from. */
  valuesOf(work: Work, column: string): Promise<string[]>;
  /** Undefined if the file is no job. */
  readJob(source: Source): Promise<{ settings: Settings; unused: string[] } | undefined>;
  draw(work: Work): Promise<Drawing | undefined>;
  inspect(work: Work): Promise<Overview>;
  cells(work: Work, column: string, kind: 'number' | 'text'): Promise<Float64Array | string[]>;
  preview(work: Work): Promise<Preview>;
  /** With `rest`, it keeps that draft's decisions. */
  run(work: Work, rest?: Edited & { isAfresh: boolean }): Promise<Found>;
  stop(): Promise<void>;
  judge(work: Work, edited: Edited): Promise<Judgement>;
  /** What `maxp run` writes, for a search as it ended. */
  outputsOfSearch(work: Work, found: Found): Promise<Outputs>;
  /** What `maxp publish` writes, and the files that it reads the draft from. */
  outputsOfDraft(work: Work, edited: Edited): Promise<Outputs>;
  /** Without `edited`, the job searches again. */
  jobFiles(work: Work, edited?: Edited): Promise<Map<string, Blob>>;
  zip(files: Map<string, Blob>): Promise<Blob>;
  saveProject(project: Project): Promise<Blob>;
  openProject(source: Source): Promise<Project>;
}

/** What the page's worker exposes. A refusal is returned, since comlink passes on only an error's words. */
export interface PageWorker {
  useTaskScript(script: Blob): void;
  answer(method: keyof Requests, args: unknown[]): Promise<{ value?: unknown; refusal?: Message }>;
}
