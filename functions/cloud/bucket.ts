import { createHash } from 'node:crypto';
import type { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  DeleteObjectsCommand,
  GetObjectCommand,
  HeadObjectCommand,
  ListObjectsV2Command,
  ListObjectVersionsCommand,
  type ListObjectVersionsOutput,
  paginateListObjectsV2,
  PutObjectCommand,
  type PutObjectCommandInput,
  type S3Client,
  S3ServiceException,
} from '@aws-sdk/client-s3';
import { InputError } from '../../engine/messages/errors.js';
import type { Store } from '../../engine/pipeline/storage/store.js';

export interface ObjectVersion {
  version: string;
  etag: string;
  size: number;
  modified: Date;
  /** Known for what `putIfChanged` wrote. */
  sha256?: string;
}

export interface Tagged<T> {
  value: T;
  etag: string;
}

const MOST_CONFLICTS = 8;
const DELETIONS_PER_CALL = 1000;

/** How many times a 404 is doubted. A bucket gives false ones for up to 15 minutes after versioning is turned on. */
const DOUBTS = { mayLack: 0, seldomLacks: 2, mustHave: 7 };

const TYPE_BY_EXTENSION: Record<string, string> = {
  csv: 'text/csv; charset=utf-8',
  geojson: 'application/geo+json',
  html: 'text/html; charset=utf-8',
  json: 'application/json',
  svg: 'image/svg+xml',
};

const statusOf = (error: unknown): number | undefined =>
  error instanceof S3ServiceException ? error.$metadata.httpStatusCode : undefined;

export const isDenied = (error: unknown): boolean => statusOf(error) === 403;

export const jsonBytes = (value: unknown): Uint8Array => Buffer.from(`${JSON.stringify(value, null, 2)}\n`);

/** A versioned S3 bucket. A key that is absent reads as undefined. */
export class Bucket {
  constructor(
    private readonly client: S3Client,
    readonly name: string,
    /** The wait after a first 404 that is doubted, which then doubles. */
    private readonly retryMs = 100,
  ) {}

  private async isListed(key: string): Promise<boolean> {
    const command = new ListObjectsV2Command({ Bucket: this.name, Prefix: key, MaxKeys: 1 });
    return (await this.client.send(command)).Contents?.[0]?.Key === key;
  }

  /** Takes a key for absent only when the bucket's listing agrees. */
  private async read<T>(key: string, doubts: number, send: () => Promise<T>): Promise<T | undefined> {
    for (let tried = 0; ; tried++) {
      try {
        return await send();
      } catch (error) {
        // S3 may answer 403 for an absent key to someone who can list only some prefixes.
        if (isDenied(error) && !(await this.isListed(key).catch(() => true))) return undefined;
        if (statusOf(error) !== 404 || (error as Error).name === 'NoSuchBucket') throw error;
        if (tried >= doubts && !(await this.isListed(key))) return undefined;
        if (tried === DOUBTS.mustHave) throw error;
        await sleep(this.retryMs * 2 ** tried);
      }
    }
  }

  private open(key: string, doubts: number, version?: string) {
    const input = { Bucket: this.name, Key: key, VersionId: version };
    return this.read(key, doubts, () => this.client.send(new GetObjectCommand(input)));
  }

  async head(key: string): Promise<ObjectVersion | undefined> {
    const input = { Bucket: this.name, Key: key };
    const head = await this.read(key, DOUBTS.mayLack, () => this.client.send(new HeadObjectCommand(input)));
    if (!head) return undefined;
    return {
      version: head.VersionId!,
      etag: head.ETag!,
      size: head.ContentLength!,
      modified: head.LastModified!,
      sha256: head.Metadata?.sha256,
    };
  }

  async get(key: string, version?: string): Promise<Uint8Array | undefined> {
    const doubts = version ? DOUBTS.mustHave : DOUBTS.seldomLacks;
    return (await this.open(key, doubts, version))?.Body!.transformToByteArray();
  }

  async getJson<T>(key: string, doubts = DOUBTS.mayLack): Promise<Tagged<T> | undefined> {
    const object = await this.open(key, doubts);
    return object && { value: JSON.parse(await object.Body!.transformToString()) as T, etag: object.ETag! };
  }

  /** For a key that is known to have been written. */
  async requireJson<T>(key: string): Promise<T> {
    const found = await this.getJson<T>(key, DOUBTS.mustHave);
    if (!found) throw new Error(`s3://${this.name}/${key} has expired or was deleted`);
    return found.value;
  }

  async sha256(key: string, version: string): Promise<string | undefined> {
    const object = await this.open(key, DOUBTS.mustHave, version);
    if (!object) return undefined;
    const hash = createHash('sha256');
    for await (const chunk of object.Body as Readable) hash.update(chunk as Buffer);
    return hash.digest('hex');
  }

  async put(
    key: string,
    bytes: Uint8Array,
    more?: Pick<PutObjectCommandInput, 'IfMatch' | 'IfNoneMatch' | 'Metadata'>,
  ) {
    const ContentType = TYPE_BY_EXTENSION[/\.([a-z]{3,7})$/.exec(key)?.[1] ?? ''];
    await this.client.send(
      new PutObjectCommand({ Bucket: this.name, Key: key, Body: bytes, ContentType, ...more }),
    );
  }

  /** Spares a large upload, and a new version. The ETag would not do: under a KMS key it is no hash of the content. */
  async putIfChanged(key: string, bytes: Uint8Array): Promise<void> {
    const sha256 = createHash('sha256').update(bytes).digest('hex');
    if ((await this.head(key))?.sha256 !== sha256) await this.put(key, bytes, { Metadata: { sha256 } });
  }

  /** Writes only if the key still has `etag`, or is still absent. Returns false if another writer came first. */
  async swapJson(key: string, etag: string | undefined, value: unknown): Promise<boolean> {
    for (let conflicts = 0; ; conflicts++) {
      try {
        await this.put(key, jsonBytes(value), etag ? { IfMatch: etag } : { IfNoneMatch: '*' });
        return true;
      } catch (error) {
        const status = statusOf(error);
        if (status === 412 || (status === 404 && etag)) return false;
        // 409: another write to the key was in flight, and may yet fail.
        if (status !== 409 || conflicts === MOST_CONFLICTS) throw error;
        await sleep(50 * conflicts);
      }
    }
  }

  /** The names of the files and folders directly inside `folder`, that begin with `start`. */
  async list(folder: string, start = ''): Promise<{ files: string[]; folders: string[] }> {
    const files: string[] = [];
    const folders: string[] = [];
    const query = { Bucket: this.name, Prefix: folder + start, Delimiter: '/' };
    for await (const page of paginateListObjectsV2({ client: this.client }, query)) {
      for (const { Key } of page.Contents ?? []) if (Key !== folder) files.push(Key!.slice(folder.length));
      for (const { Prefix } of page.CommonPrefixes ?? []) folders.push(Prefix!.slice(folder.length, -1));
    }
    return { files, folders };
  }

  /** Every version and delete marker under `folder`, at any depth. */
  async listVersions(folder: string): Promise<{ Key: string; VersionId: string }[]> {
    const versions: { Key: string; VersionId: string }[] = [];
    let from: { KeyMarker?: string; VersionIdMarker?: string } | undefined = {};
    while (from) {
      const query = { Bucket: this.name, Prefix: folder, ...from };
      const page: ListObjectVersionsOutput = await this.client.send(new ListObjectVersionsCommand(query));
      for (const { Key, VersionId } of [...(page.Versions ?? []), ...(page.DeleteMarkers ?? [])]) {
        versions.push({ Key: Key!, VersionId: VersionId! });
      }
      from = page.IsTruncated
        ? { KeyMarker: page.NextKeyMarker, VersionIdMarker: page.NextVersionIdMarker }
        : undefined;
    }
    return versions;
  }

  /** Removes all that is under `folder`, for good. Returns the number of versions. */
  async erase(folder: string): Promise<number> {
    const versions = await this.listVersions(folder);
    for (let first = 0; first < versions.length; first += DELETIONS_PER_CALL) {
      const Delete = { Objects: versions.slice(first, first + DELETIONS_PER_CALL), Quiet: true };
      const { Errors: [refused] = [] } = await this.client.send(
        new DeleteObjectsCommand({ Bucket: this.name, Delete }),
      );
      if (refused)
        throw new InputError(
          'aws',
          `AWS refused to delete s3://${this.name}/${refused.Key} (${refused.Code}).`,
        );
    }
    return versions.length;
  }

  storeIn(folder: string): Store {
    return { get: (key) => this.get(folder + key), put: (key, bytes) => this.put(folder + key, bytes) };
  }
}
