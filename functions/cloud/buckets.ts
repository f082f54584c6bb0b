import type { S3Client } from '@aws-sdk/client-s3';
import { Bucket } from './bucket.js';
import type { Config } from './config.js';

export interface Buckets {
  input: Bucket;
  results: Bucket;
  scratch: Bucket;
}

export const openBuckets = (client: S3Client, config: Config): Buckets => ({
  input: new Bucket(client, config.inputBucket),
  results: new Bucket(client, config.resultsBucket),
  scratch: new Bucket(client, config.scratchBucket),
});
