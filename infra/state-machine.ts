import { ArnFormat, Stack } from 'aws-cdk-lib';
import { Policy, PolicyDocument, Role, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import type { Function as Lambda } from 'aws-cdk-lib/aws-lambda';
import { DefinitionBody, StateMachine } from 'aws-cdk-lib/aws-stepfunctions';
import type { Construct } from 'constructs';
import { STATE_MACHINE_VARIABLE } from '../functions/cloud/config.js';
import { defineStateMachine } from '../statemachine/definition.js';
import { type FunctionName, type Step, STEPS } from '../statemachine/state.js';
import { acknowledge } from './acknowledge.js';
import { allow } from './grants.js';
import type { Settings } from './settings.js';

/** `:*` names the machine's own executions, and `/*` those of its Maps' tasks. */
export const executionsArn = (machine: StateMachine, suffix: string): string =>
  Stack.of(machine).formatArn({
    service: 'states',
    resource: 'execution',
    resourceName: machine.stateMachineName + suffix,
    arnFormat: ArnFormat.COLON_RESOURCE_NAME,
  });

export function createStateMachine(
  scope: Construct,
  functions: Record<FunctionName, Lambda>,
  { concurrency, settleSeconds }: Settings,
): StateMachine {
  const stack = Stack.of(scope);
  const arns = STEPS.map((step) => [step, functions[step].functionArn]);
  const arnByStep = Object.fromEntries(arns) as Record<Step, string>;
  const invoke = allow(['lambda:InvokeFunction'], ...Object.values(arnByStep));
  const role = new Role(scope, 'MachineRole', {
    assumedBy: new ServicePrincipal('states.amazonaws.com'),
    inlinePolicies: { invoke: new PolicyDocument({ statements: [invoke] }) },
  });
  const definition = defineStateMachine({ arnByStep, concurrency, settleSeconds });
  const machine = new StateMachine(scope, 'Machine', {
    role,
    definitionBody: DefinitionBody.fromString(stack.toJsonString(definition)),
  });
  acknowledge(
    machine,
    'SF1',
    'Step Functions keeps every history for 90 days, and each step logs with its run id.',
  );
  acknowledge(
    machine,
    'SF2',
    'Each step logs its own time; traces of a thousand like tasks would add only cost.',
  );

  const executions = (suffix: string): string => executionsArn(machine, suffix);
  const start = allow(['states:StartExecution'], machine.stateMachineArn);
  const describe = allow(['states:DescribeExecution'], executions(':*'));
  const steerChildren = allow(
    ['states:DescribeExecution', 'states:StopExecution'],
    executions(':*'),
    executions('/*'),
  );

  // These name the machine, which names the roles: as inline policies they would make a cycle.
  const policies = [
    new Policy(scope, 'MapPolicy', { roles: [role], statements: [start, steerChildren] }),
    new Policy(scope, 'ClaimPolicy', {
      roles: [functions.claim.role!, functions.queue.role!],
      statements: [describe],
    }),
    new Policy(scope, 'SchedulePolicy', { roles: [functions.schedule.role!], statements: [start, describe] }),
  ];
  for (const policy of policies)
    acknowledge(policy, 'IAM5', "The wildcard covers this machine's executions alone.");
  functions.schedule.addEnvironment(STATE_MACHINE_VARIABLE, machine.stateMachineArn);
  return machine;
}
