/** The share of the variance that the components which are kept must hold. */
const VARIANCE_KEPT = 0.95;

export interface Component {
  variance: number;
  loadings: number[];
}

const withMeanForMissing = (centred: Float64Array): Float64Array => centred.map((value) => value || 0);

/** The population covariances of centred columns, whose missing values count as the mean. */
export function covariances(centred: Float64Array[]): number[][] {
  const columns = centred.map(withMeanForMissing);
  const matrix = columns.map(() => columns.map(() => 0));
  columns.forEach((a, row) => {
    columns.slice(0, row + 1).forEach((b, column) => {
      let sum = 0;
      for (let area = 0; area < a.length; area++) sum += a[area] * b[area];
      matrix[row][column] = sum / a.length;
      matrix[column][row] = sum / a.length;
    });
  });
  return matrix;
}

/** The areas' scores, of variance 1, on the fewest leading components that hold 95% of the variance. */
export function leadingScores(centred: Float64Array[], components: Component[]): Float64Array[] {
  const columns = centred.map(withMeanForMissing);
  const total = components.reduce((sum, { variance }) => sum + variance, 0);
  const kept: Float64Array[] = [];
  let held = 0;
  for (const { variance, loadings } of components.toSorted((a, b) => b.variance - a.variance)) {
    if (held >= total * VARIANCE_KEPT * (1 - 1e-12)) break;
    held += variance;
    const scores = new Float64Array(columns[0].length);
    columns.forEach((values, at) => {
      const loading = loadings[at] / Math.sqrt(variance);
      for (let area = 0; area < scores.length; area++) scores[area] += loading * values[area];
    });
    kept.push(scores);
  }
  return kept;
}
