// A project is a zip file: project.json, and the user's files under data/. docs/reference/studio.md describes the format.
import { type Zippable, zipSync } from 'fflate';
import * as z from 'zod/mini';
import { openZip, utf8Text } from '../../../engine/data.js';
import { REGION_COLORS } from '../../../engine/drawing.js';
import { damaged, InputError, ref, render, say, VERSION } from '../../../engine/index.js';
import { checkFileSize } from '../limits.js';
import type { Requests, Source, Regions } from '../types.js';
import { fromFormat1 } from './format-1.js';
import { blobOf, bytesOf, madeSource } from './files.js';

const FORMAT_VERSION = 2;
const INDEX = 'project.json';
const PACKED = /\.(zip|gz|xlsx|parquet)$/i;

const texts = z.record(z.string(), z.string());
const settings = z.record(z.string(), z.array(z.string()));
const regionIds = z.array(z.union([z.number(), z.string()]));
const regions = {
  regionIds,
  regionByArea: z.pipe(
    z.array(z.int()),
    z.transform((values) => Int32Array.from(values)),
  ),
  colorByRegion: z.pipe(
    z.array(z.int()),
    z.transform((values) => Uint8Array.from(values)),
  ),
};
const score = { p: z.int(), objective: z.number() };
const round = z.object({
  ...score,
  round: z.int(),
  tasks: z.int(),
  tiles: z.int(),
  spread: z.array(z.object(score)),
});
const search = z.object({
  version: z.string(),
  exact: z.boolean(),
  seconds: z.number(),
  history: z.array(round),
});
const found = z.object({
  regions: z.object(regions),
  regionNames: texts,
  madeNameChecksums: z.optional(z.record(z.string(), z.number())),
  nextRegionId: z.int(),
  bound: z.number(),
  ssdRatio: z.nullable(z.number()),
  cutShare: z.number(),
  isStopped: z.boolean(),
  warnings: z.array(z.string()),
  // JSON has no infinite objective. Without its record, a run still opens whole.
  search: z.catch(z.optional(search), undefined),
  unkept: z.optional(z.array(z.string())),
});
const draft = z.object({ ...regions, locked: regionIds, names: texts, moved: z.array(z.int()) });
const index = z.object({
  formatVersion: z.literal([1, FORMAT_VERSION]),
  files: z.array(z.string()),
  setup: z.object({ task: z.string(), answers: texts, options: settings }),
  runs: z.array(z.object({ number: z.int(), settings, found, after: z.optional(z.int()), draft })),
  shown: z.optional(z.int()),
});

const isWhole = ({ regionIds, regionByArea, colorByRegion }: Regions): boolean =>
  colorByRegion.length === regionIds.length &&
  colorByRegion.every((color) => color < REGION_COLORS.length) &&
  regionByArea.every((region) => region >= -1 && region < regionIds.length);

export const zip: Requests['zip'] = async (files) => {
  const entries: Zippable = {};
  for (const [name, blob] of files)
    entries[name] = [await bytesOf({ name, blob }), { level: PACKED.test(name) ? 0 : 3 }];
  return blobOf(zipSync(entries));
};

export const saveProject: Requests['saveProject'] = ({ sources, ...rest }) => {
  const content = {
    formatVersion: FORMAT_VERSION,
    version: VERSION,
    files: sources.map(({ name }) => name),
    ...rest,
    runs: rest.runs.map((run) => ({
      ...run,
      found: { ...run.found, warnings: run.found.warnings.map((text) => render(text)) },
    })),
  };
  const text = JSON.stringify(content, (_, value: unknown) =>
    ArrayBuffer.isView(value) ? Array.from(value as Int32Array) : value,
  );
  return zip(
    new Map([[INDEX, blobOf(text)], ...sources.map(({ name, blob }) => [`data/${name}`, blob] as const)]),
  );
};

async function readProject(name: string, bytes: Uint8Array) {
  const archive = await openZip(bytes, name);
  const text = await archive.read(INDEX);
  if (!text)
    throw new InputError(
      'bad-project',
      say`${ref.file(name)} is not a project of the studio: it has no ${INDEX}.`,
    );
  const fields = JSON.parse(utf8Text(text)) as { formatVersion: number } & Parameters<typeof fromFormat1>[0];
  if (fields.formatVersion > FORMAT_VERSION)
    throw new InputError(
      'bad-project',
      say`${ref.file(name)} is in format ${fields.formatVersion}, which needs a newer maxp.`,
    );
  const { formatVersion, files, ...project } = index.parse(
    fields.formatVersion === 1 ? fromFormat1(fields) : fields,
  );
  if (!project.runs.every(({ draft, found }) => isWhole(draft) && isWhole(found.regions)))
    throw damaged(name, 'its regions do not add up');
  const sources: Source[] = [];
  for (const file of files) {
    const content = await archive.read(`data/${file}`);
    if (!content) throw damaged(name, say`it lacks ${ref.file(file)}`);
    checkFileSize(file, content.length);
    sources.push(madeSource(file, content));
  }
  return { ...project, sources };
}

export const openProject: Requests['openProject'] = async (source) => {
  try {
    return await readProject(source.name, await bytesOf(source));
  } catch (error) {
    throw error instanceof InputError ? error : damaged(source.name, 'it is not a valid project');
  }
};
