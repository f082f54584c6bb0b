// What the end of each run reports to CloudWatch, and the dashboard draws.
export const NAMESPACE = 'maxp';

/** Its value is the results bucket's name, which tells the pipelines of one account apart. */
export const DIMENSION = 'Pipeline';

export const UNIT_BY_METRIC = { Solved: 'Count', Failed: 'Count', RunSeconds: 'Seconds', CostUsd: 'None' };

export type MetricName = keyof typeof UNIT_BY_METRIC;

/** Fields that make a log line a set of metrics too, in CloudWatch's embedded format. */
export function asMetrics(pipeline: string, values: Record<MetricName, number>): Record<string, unknown> {
  const Metrics = Object.entries(UNIT_BY_METRIC).map(([Name, Unit]) => ({ Name, Unit }));
  const CloudWatchMetrics = [{ Namespace: NAMESPACE, Dimensions: [[DIMENSION]], Metrics }];
  return { _aws: { Timestamp: Date.now(), CloudWatchMetrics }, [DIMENSION]: pipeline, ...values };
}
