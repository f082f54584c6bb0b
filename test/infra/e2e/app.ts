// The production stack, around the handlers in the folder that the command line names.
import { App } from 'aws-cdk-lib';
import { createStack } from '../../../infra/stack.js';

createStack(new App(), process.argv[2]);
