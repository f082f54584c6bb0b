// What every handler shares, made once per Lambda instance.
import { Logger } from '@aws-lambda-powertools/logger';
import { S3Client } from '@aws-sdk/client-s3';
import { openBuckets } from '../cloud/buckets.js';
import { type Config, CONFIG_VARIABLE } from '../cloud/config.js';

export const config = JSON.parse(process.env[CONFIG_VARIABLE]!) as Config;

// A stalled connection would otherwise be billed until the function times out.
export const clientOptions = {
  maxAttempts: 6,
  requestHandler: { connectionTimeout: 10_000, socketTimeout: 60_000 },
};

export const buckets = openBuckets(new S3Client(clientOptions), config);
export const logger = new Logger({ serviceName: 'maxp' });
