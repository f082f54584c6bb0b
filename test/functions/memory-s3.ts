// Just enough of a versioned S3 to stage races that an emulator cannot be made to produce.
import { createHash } from 'node:crypto';
import { Readable } from 'node:stream';
import {
  type GetObjectCommand,
  ListObjectsV2Command,
  PutObjectCommand,
  S3Client,
  S3ServiceException,
} from '@aws-sdk/client-s3';
import { Bucket } from '../../functions/cloud/bucket.js';

export const s3Error = (name: string, httpStatusCode: number) =>
  new S3ServiceException({ name, $fault: 'client', $metadata: { httpStatusCode } });

/** Each of `beforeWrites` runs once, just before a write lands. Each of `readErrors` answers one read. */
export function memoryBucket({ lists = true } = {}) {
  const readErrors: Error[] = [];
  const versionsByKey = new Map<string, Buffer[]>();
  const modifiedByKey = new Map<string, Date>();
  const beforeWrites: (() => unknown)[] = [];
  const etagOf = (bytes?: Buffer) => bytes && `"${createHash('md5').update(bytes).digest('hex')}"`;

  async function write({ Key, Body, IfMatch, IfNoneMatch }: PutObjectCommand['input']) {
    await beforeWrites.shift()?.();
    const versions = versionsByKey.get(Key!) ?? [];
    if ((IfNoneMatch && versions.length > 0) || (IfMatch && IfMatch !== etagOf(versions.at(-1)))) {
      throw s3Error('PreconditionFailed', 412);
    }
    versionsByKey.set(Key!, [...versions, Buffer.from(Body as Uint8Array)]);
    modifiedByKey.set(Key!, new Date());
  }

  async function read({ Key, VersionId }: GetObjectCommand['input']) {
    if (readErrors.length > 0) throw readErrors.shift();
    const versions = versionsByKey.get(Key!);
    if (!versions) throw s3Error('NoSuchKey', 404);
    const at = VersionId ? Number(VersionId.split('#')[1]) : versions.length - 1;
    const bytes = versions[at];
    const Body = Object.assign(Readable.from([bytes]), {
      transformToByteArray: async () => bytes,
      transformToString: async () => bytes.toString(),
    });
    return {
      Body,
      ETag: etagOf(bytes),
      VersionId: `${Key}#${at}`,
      ContentLength: bytes.length,
      LastModified: modifiedByKey.get(Key!),
    };
  }

  async function list({ Prefix = '', Delimiter }: ListObjectsV2Command['input']) {
    const keys = [...versionsByKey.keys()].filter((key) => lists && key.startsWith(Prefix)).sort();
    const folderOf = (key: string) =>
      Delimiter ? key.slice(0, key.indexOf(Delimiter, Prefix.length) + 1) : '';
    return {
      Contents: keys.filter((key) => !folderOf(key)).map((Key) => ({ Key })),
      CommonPrefixes: [...new Set(keys.map(folderOf).filter(Boolean))].map((folder) => ({ Prefix: folder })),
    };
  }

  function send(command: PutObjectCommand | GetObjectCommand | ListObjectsV2Command) {
    if (command instanceof ListObjectsV2Command) return list(command.input);
    return command instanceof PutObjectCommand ? write(command.input) : read(command.input);
  }
  const bucket = new Bucket(Object.assign(Object.create(S3Client.prototype), { send }), 'bucket', 0);
  const upload = async (folder: string, files: Record<string, string | object>) => {
    for (const [name, content] of Object.entries(files)) {
      await bucket.put(
        folder + name,
        Buffer.from(typeof content === 'string' ? content : JSON.stringify(content)),
      );
    }
  };
  return Object.assign(bucket, { beforeWrites, readErrors, upload, versionsByKey });
}

export const CAPS = { maxEffort: 'normal', maxTasks: 500, maxAreas: 1000, maxInputMegabytes: 1 } as const;
