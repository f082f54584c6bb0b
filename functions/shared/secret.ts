// Reads the Census key from Secrets Manager.
import { CensusOutage } from '../../engine/io/census/index.js';
import { InputError } from '../../engine/messages/errors.js';
import { NO_CENSUS_SECRET } from '../cloud/config.js';
import { clientOptions, config } from './environment.js';

const CHECK_THE_NAME = 'deploy the stack with the right censusKeySecret.';

/** By the name of AWS's error: the code of ours, and what mends it. */
const REMEDY_BY_ERROR: Record<string, [code: string, remedy: string]> = {
  ResourceNotFoundException: ['secret-missing', `Create it in the stack's region, or ${CHECK_THE_NAME}`],
  AccessDeniedException: [
    'secret-denied',
    "If it is under your own KMS key, the key's policy must let IAM grant its use, as the default one does. " +
      `Otherwise look for a denial in the secret's own policy, or ${CHECK_THE_NAME}`,
  ],
  DecryptionFailure: [
    'secret-key-unusable',
    'Enable the KMS key that it is under, or store it under another.',
  ],
  InvalidRequestException: [
    'secret-deleted',
    `If it is marked for deletion, restore it, or ${CHECK_THE_NAME}`,
  ],
};

export async function readSecret(): Promise<{ key: string; version?: string }> {
  const name = config.censusKeySecret;
  if (!name) throw new InputError(...NO_CENSUS_SECRET);
  const { GetSecretValueCommand, SecretsManagerClient } = await import('@aws-sdk/client-secrets-manager');
  const secret = await new SecretsManagerClient(clientOptions)
    .send(new GetSecretValueCommand({ SecretId: name }))
    .catch((error: Error) => {
      if (!(error.name in REMEDY_BY_ERROR)) throw error;
      const [code, remedy] = REMEDY_BY_ERROR[error.name];
      throw new CensusOutage(code, `The secret ${name} cannot be read (${error.message}). ${remedy}`);
    });
  const key = secret.SecretString?.trim();
  if (key && !key.startsWith('{')) return { key, version: secret.VersionId };
  throw new CensusOutage(
    'secret-not-a-key',
    `The secret ${name} must hold the Census key alone, as plain text and not as JSON.`,
  );
}
