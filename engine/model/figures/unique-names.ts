import type { TableFigure } from './table.js';

/** The columns that every result has, or may have. They keep their names whatever the user's are called. */
const RESERVED_NAMES = ['region', 'areas', 'ssd', 'compactness', 'compactness_nmi'];
const OWN_ROLES: TableFigure['role'][] = ['size', 'ssd', 'shape'];

const isRepeat = (a: TableFigure, b: TableFigure): boolean =>
  a.name === b.name && a.byRegion.every((value, region) => Object.is(value, b.byRegion[region]));

/**
 * Keeps one of each figure that comes twice, and numbers other figures of one name. Letter case is no difference to
 * a GeoPackage. `nameOf` tells what any of the given figures is called afterwards.
 */
export function withUniqueNames(
  given: TableFigure[],
  alsoReserved: string[],
): {
  figures: TableFigure[];
  nameOf(figure: TableFigure): string;
} {
  const taken = new Set([...RESERVED_NAMES, ...alsoReserved]);
  const keptByGiven = new Map<TableFigure, TableFigure>();
  const givenByName = new Map<string, TableFigure[]>();
  // A margin follows the figure that it belongs to, so that is the last one of its name.
  const lastByName = new Map<string | undefined, string>();
  const figures: TableFigure[] = [];

  for (const figure of given) {
    const namesakes = givenByName.get(figure.name) ?? [];
    const isOwn = OWN_ROLES.includes(figure.role);
    const twin = isOwn ? undefined : namesakes.find((other) => isRepeat(other, figure));
    let kept = twin && keptByGiven.get(twin);
    if (kept) {
      if (kept.title === undefined || (figure.role === 'constraint' && kept.role === 'stat'))
        kept.role = figure.role;
      kept.title ??= figure.title;
      if (figure.unit !== undefined) Object.assign(kept, { label: figure.label, unit: figure.unit });
      kept.sources = [...new Set([...kept.sources, ...figure.sources])];
    } else {
      let name = figure.name;
      for (let copy = 2; !isOwn && taken.has(name.toLowerCase()); copy++) name = `${figure.name}_${copy}`;
      taken.add(name.toLowerCase());
      kept = { ...figure, name, of: lastByName.get(figure.of) };
      figures.push(kept);
      givenByName.set(figure.name, [...namesakes, figure]);
    }
    keptByGiven.set(figure, kept);
    lastByName.set(figure.name, kept.name);
  }
  return { figures, nameOf: (figure) => keptByGiven.get(figure)?.name ?? figure.name };
}
