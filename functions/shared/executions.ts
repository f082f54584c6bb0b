// Apart from the environment, so that search tasks do not load this client.
import { SFNClient } from '@aws-sdk/client-sfn';
import { Executions } from '../cloud/executions.js';
import { clientOptions } from './environment.js';

export const executions = new Executions(new SFNClient(clientOptions));
