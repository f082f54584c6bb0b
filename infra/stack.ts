import { App, Stack, Validations } from 'aws-cdk-lib';
import { AwsSolutionsChecks } from 'cdk-nag';
import { DEFAULT_STACK } from '../functions/cloud/config.js';
import { createResources } from './resources.js';
import { settingsFromContext } from './settings.js';

/** One stack, named and set by the app's context. An open cdk-nag finding fails its synthesis. */
export function createStack(app: App, codeFolder: string): Stack {
  const { stackName = DEFAULT_STACK, ...context } = app.node.getAllContext() as Record<string, string>;
  const stack = new Stack(app, stackName, { description: 'maxp: regionalizes the jobs in an S3 bucket' });
  createResources(stack, settingsFromContext(context), codeFolder);
  Validations.of(app).addPlugins(new AwsSolutionsChecks(app));
  return stack;
}
