import { Duration } from 'aws-cdk-lib';
import {
  Dashboard,
  GraphWidget,
  type IMetric,
  LogQueryWidget,
  Metric,
  SingleValueWidget,
} from 'aws-cdk-lib/aws-cloudwatch';
import type { IFunction } from 'aws-cdk-lib/aws-lambda';
import type { IStateMachine } from 'aws-cdk-lib/aws-stepfunctions';
import type { Construct } from 'constructs';
import { DIMENSION, type MetricName, NAMESPACE } from '../functions/cloud/metrics.js';
import type { FunctionName } from '../statemachine/state.js';

const WORKERS: FunctionName[] = ['prepare', 'initialize', 'reduce', 'improve', 'select', 'publish'];
const [HALF, WHOLE] = [12, 24];

interface Drawn {
  /** The value of the metrics' dimension. */
  pipeline: string;
  logGroupName: string;
  machine: IStateMachine;
  functions: Record<FunctionName, IFunction>;
}

/** Most executions find nothing to run, so runs are counted by the functions' own metrics. */
export function createDashboard(
  scope: Construct,
  { pipeline, logGroupName, machine, functions }: Drawn,
): Dashboard {
  const period = Duration.hours(1);
  const ofRuns = (metricName: MetricName, statistic: string, label: string): IMetric =>
    new Metric({
      namespace: NAMESPACE,
      metricName,
      dimensionsMap: { [DIMENSION]: pipeline },
      statistic,
      label,
      period,
    });
  const ofWorkers = (metricName: string, statistic: string): IMetric[] =>
    WORKERS.map((label) => functions[label].metric(metricName, { statistic, label, period }));
  const graph = (title: string, left: IMetric[]): GraphWidget =>
    new GraphWidget({ title, left, width: HALF });

  const runs = [
    ofRuns('Solved', 'Sum', 'Solved'),
    ofRuns('Failed', 'Sum', 'Failed'),
    machine.metricAborted({ label: 'Cancelled or aborted', period }),
  ];
  const cost = ofRuns('CostUsd', 'Sum', 'Estimated cost in US dollars');
  const durations = [ofRuns('RunSeconds', 'Average', 'Mean'), ofRuns('RunSeconds', 'Maximum', 'Longest')];
  const failures = new LogQueryWidget({
    title: 'Latest failures: maxp status NAME says why',
    width: WHOLE,
    logGroupNames: [logGroupName],
    queryLines: [
      'filter Failed = 1',
      'fields @timestamp, job, run, exitCode, cause',
      'sort @timestamp desc',
      'limit 20',
    ],
  });
  return new Dashboard(scope, 'Overview', {
    defaultInterval: Duration.days(14),
    widgets: [
      [new SingleValueWidget({ metrics: [...runs, cost], setPeriodToTimeRange: true, width: WHOLE })],
      [graph('Runs', runs), graph('Estimated cost of solved and failed runs', [cost])],
      [
        graph('Duration of a run', durations),
        graph('Longest call, of 900 s allowed', ofWorkers('Duration', 'Maximum')),
      ],
      [
        graph('Failed calls', ofWorkers('Errors', 'Sum')),
        graph('Throttled calls', ofWorkers('Throttles', 'Sum')),
      ],
      [failures],
    ],
  });
}
