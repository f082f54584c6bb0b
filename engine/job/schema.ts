// The schema of a job file, made from the option table. job.schema.json is its published form.
import * as z from 'zod/mini';
import { withoutMarkup } from './describe.js';
import { JOB_FORMAT } from './format.js';
import { defaultOf, type Option } from './option.js';
import { OPTIONS } from './options/index.js';
import { text } from './values.js';
import { ORDERED_FIELDS } from './order.js';

function schemaOf(option: Option): z.ZodMiniType {
  const { type, help, otherwise } = option;
  const preset = defaultOf(option);
  const schema = preset === undefined ? z.optional(type.schema) : z._default(type.schema, preset);
  return schema.check(z.describe(withoutMarkup(otherwise ? `${help}. If left out: ${otherwise}` : help)));
}

export const jobFileSchema = z.strictObject({
  $schema: z.optional(z.string()),
  hashes: z
    .optional(z.record(z.string(), z.string()))
    .check(z.describe("SHA-256 of the job's files, written by maxp submit")),
  order: z
    .optional(z.partialRecord(z.enum(ORDERED_FIELDS), z.array(z.string())))
    .check(z.describe('The order of the names in min or max, where one is a whole number. Written by maxp')),
  formatVersion: z
    .optional(z.literal([1, JOB_FORMAT]))
    .check(
      z.describe('Version of the job format. If left out: 1, in which compactness means the criterion cuts'),
    ),
  map: text.schema.check(z.describe('Polygons, or a plain table when neighbors names a file')),
  ...Object.fromEntries([...OPTIONS].map(([field, option]) => [field, schemaOf(option)])),
});

/** The names allowed in the job, or in the object that this field holds. */
export function namesIn(field?: string): string[] {
  const schema = field === undefined ? jobFileSchema : OPTIONS.get(field)?.type.schema;
  return schema instanceof z.ZodMiniObject ? Object.keys(schema.shape) : [];
}
