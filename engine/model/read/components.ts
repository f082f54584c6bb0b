// --pca. The smaller of two matrices is decomposed: attributes by attributes, or areas by areas.
import { type Component, covariances, leadingScores } from '../../solver/pca.js';
import { InputError } from '../../messages/errors.js';
import { count, counted } from '../../messages/phrases.js';
import * as ref from '../../messages/ref.js';
import { say } from '../../messages/text.js';

/** The decomposition takes the cube of the matrix's side. */
const MOST_SIDE = 1000;
/** Building the matrix takes areas × attributes × its side. */
const MOST_PRODUCTS = 1e10;

function checkSize(areas: number, attributes: number): void {
  const most =
    areas <= MOST_SIDE ? MOST_PRODUCTS / areas ** 2 : Math.min(MOST_SIDE, Math.sqrt(MOST_PRODUCTS / areas));
  if (attributes <= most) return;
  throw new InputError(
    'over-limit',
    say`${ref.option('pca')} takes at most ${count(Math.floor(most))} attributes on
      ${counted(areas, 'area')}, and ${ref.option('attrs')} has ${count(attributes)}. Name fewer, or leave
      ${ref.option('pca')} out.`,
  );
}

async function decompose(columns: Float64Array[]): Promise<Component[]> {
  const { PCA } = await import('ml-pca');
  const analysis = new PCA(covariances(columns), { isCovarianceMatrix: true });
  const vectors = analysis.getEigenvectors();
  return analysis.getEigenvalues().map((variance, at) => ({ variance, loadings: vectors.getColumn(at) }));
}

/** The areas' matrix has the same variances, up to a factor, and the data turns its vectors into the loadings. */
async function decomposeByAreas(columns: Float64Array[]): Promise<Component[]> {
  const areas = columns[0].length;
  const rows = Array.from({ length: areas }, (_, area) =>
    Float64Array.from(columns, (values) => values[area] || 0),
  );
  return (await decompose(rows)).map(({ variance, loadings: byArea }) => {
    const loadings = new Array<number>(columns.length).fill(0);
    const length = Math.sqrt(variance * columns.length);
    rows.forEach((row, area) =>
      row.forEach((value, at) => (loadings[at] += (value * byArea[area]) / length)),
    );
    return { variance: (variance * columns.length) / areas, loadings };
  });
}

/** The scores that stand in for these scaled attributes. Areas count by `masses`. */
export async function principalComponents(
  scaled: Float64Array[],
  masses?: Float64Array,
): Promise<Float64Array[]> {
  if (scaled.length === 0) return [];
  const areas = scaled[0].length;
  checkSize(areas, scaled.length);
  const weighted = masses
    ? scaled.map((values) => values.map((value, area) => value * Math.sqrt(masses[area])))
    : scaled;
  return leadingScores(scaled, await (scaled.length > areas ? decomposeByAreas : decompose)(weighted));
}
