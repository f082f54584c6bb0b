import type * as z from 'zod/mini';
import { nearestName } from '../messages/suggest.js';
import * as ref from '../messages/ref.js';
import { joined, say, type Text } from '../messages/text.js';
import { JOB_FORMAT } from './format.js';
import { namesIn } from './schema.js';

/** How a message names a field: as it is in a job file, or by its flag. */
export type NameField = (field: string) => Text;

const WORDS_BY_TYPE: Record<string, string> = {
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list, such as ["a", "b"]',
  record: 'an object, such as {"name": 1}',
  object: 'an object',
};

function suggestion(name: unknown, candidates: string[]): string {
  const nearest = typeof name === 'string' ? nearestName(name, candidates) : undefined;
  return nearest === undefined ? '' : ` Did you mean "${nearest}"?`;
}

function requirement(issue: z.core.$ZodIssue): string {
  switch (issue.code) {
    case 'invalid_type':
      return `be ${WORDS_BY_TYPE[issue.expected] ?? issue.expected}`;
    case 'invalid_value':
      return `be ${issue.values.join(' or ')}`;
    case 'too_small':
      if (issue.origin === 'string' || issue.origin === 'array') return 'have some content';
      return `be ${issue.inclusive ? 'at least' : 'above'} ${issue.minimum}`;
    case 'too_big':
      return `be at most ${issue.maximum}`;
    case 'invalid_union':
      return issue.path.at(-1) === 'year' ? 'be a year or "latest"' : 'be text, or a list such as ["a", "b"]';
    default:
      return 'have a name';
  }
}

/** One sentence for a fault that the schema found, with the fix where there is a likely one. */
export function describeFault(issue: z.core.$ZodIssue, nameField: NameField): Text {
  const [field, ...inner] = issue.path.map(String);
  const keys = inner.filter((_, at) => typeof issue.path[at + 1] === 'string');
  const subject = field === undefined ? 'The job' : joined([nameField(field), ...keys], ' ');
  if (issue.code === 'unrecognized_keys') {
    const known = namesIn(field);
    const choices = field === undefined ? '' : ` Use ${known.join(', ')}.`;
    return joined(
      issue.keys.map(
        (key) => say`${subject} has no field ${ref.value(key)}.${suggestion(key, known) || choices}`,
      ),
      ' ',
    );
  }
  if (issue.input === undefined) return say`${subject} is missing.`;
  if (field === 'formatVersion' && Number(issue.input) > JOB_FORMAT) {
    return `The job is in format ${Number(issue.input)}, which needs a newer maxp.`;
  }
  const given = typeof issue.input === 'number' ? String(issue.input) : JSON.stringify(issue.input);
  const hint = issue.code === 'invalid_value' ? suggestion(issue.input, issue.values.map(String)) : '';
  return say`${subject} must ${requirement(issue)}, not ${given?.slice(0, 60)}.${hint}`;
}
