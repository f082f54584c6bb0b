// The options of the Python and R packages, written from the option table.
import { bindingOptions } from '../../apps/bridge/arguments.js';
import { snakeCase } from '../../apps/bridge/spelling.js';
import type { Shape } from '../../engine/job/values.js';

const NOTICE = 'Written by `npm run schema` from engine/job/options/.';

/** Options that take more than their shape tells. */
const PYTHON_TYPE_BY_FIELD: Record<string, string> = {
  neighbors: 'File | Neighbors',
  previous: 'Table | Result',
  nest: 'Table | Result',
  records: 'Table | Mapping[str, Table] | Sequence[Table | Mapping[str, Table]]',
  noData: 'str | float | Sequence[str | float]',
};

function pythonTypeOf(shape: Shape): string {
  switch (shape.kind) {
    case 'text':
    case 'column':
      return 'str';
    case 'file':
      return shape.mark ? 'str' : 'Table';
    case 'number':
      return shape.whole ? 'int' : 'float';
    case 'choice':
      return `Literal[${shape.words.map((word) => `"${word}"`).join(', ')}]`;
    case 'list':
      return `${pythonTypeOf(shape.of)} | Sequence[${pythonTypeOf(shape.of)}]`;
    case 'pairs':
      return `Mapping[str, ${pythonTypeOf(shape.of)}] | Series`;
    case 'switch':
      return 'bool';
    case 'object':
      return 'Mapping[str, object]';
  }
}

const withoutFlags = (help: string): string =>
  help.replace(
    /`--([a-z-]+)( N)?`/g,
    (_, flag: string, n = '') => `\`${flag.replaceAll('-', '_')}${n && '=N'}\``,
  );

export function pythonOptions(): string {
  const fields = bindingOptions().map(
    ({ field, shape, help }) =>
      `    ${snakeCase(field)}: ${PYTHON_TYPE_BY_FIELD[field] ?? pythonTypeOf(shape)} | None\n    """${withoutFlags(help)}."""\n`,
  );
  return `# ${NOTICE}
from collections.abc import Mapping, Sequence
from typing import Literal, TypedDict

from ._frames import File, Series, Table
from ._neighbors import Neighbors
from ._result import Result


class Options(TypedDict, total=False):
    """The fields of a job, in snake case. None stands for the default."""

${fields.join('')}`;
}

export function rOptions(): string {
  const items = bindingOptions().map(({ field, shape, help, default: preset }) => {
    const words = shape.kind === 'choice' ? ` One of \`${shape.words.join('`, `')}\`.` : '';
    const named = shape.kind === 'pairs' ? ' A named vector.' : '';
    const shown = ['string', 'number'].includes(typeof preset) ? ` Default: \`${preset}\`.` : '';
    const text = `${withoutFlags(help)}.${words}${named}${shown}`
      .replace(/[%{}\\]/g, '\\$&')
      .replaceAll('…', '...');
    return `\\item{\\code{${snakeCase(field)}}}{${text.replace(/`(.*?)`/g, '\\samp{$1}')}}\n`;
  });
  return `% ${NOTICE}
\\name{maxp-options}
\\alias{maxp-options}
\\title{Options of regionalize}
\\description{The fields of a job, which \\code{\\link{regionalize}} takes by name.}
\\section{Options}{
\\describe{
${items.join('')}}
}
`;
}
