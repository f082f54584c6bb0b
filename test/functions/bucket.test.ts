import { expect, test } from 'vitest';
import { memoryBucket, s3Error } from './memory-s3.js';

async function bucketThatAnswers(status: number, times: number, { lists = true } = {}) {
  const bucket = memoryBucket({ lists });
  await bucket.upload('', { key: '"value"' });
  bucket.readErrors.push(...Array(times).fill(s3Error('Refusal', status)));
  return bucket;
}

test('a 404 for a key that the listing has is retried, and is an error if it lasts', async () => {
  expect((await (await bucketThatAnswers(404, 5)).getJson('key'))?.value).toBe('value');
  expect(await (await bucketThatAnswers(404, 5)).head('key')).toMatchObject({ size: 7 });
  await expect((await bucketThatAnswers(404, 99)).get('key')).rejects.toMatchObject({ name: 'Refusal' });
});

test('a 404 for what must exist is retried though the listing lacks it too', async () => {
  const unlisted = (times: number) => bucketThatAnswers(404, times, { lists: false });
  expect(await (await unlisted(6)).requireJson('key')).toBe('value');
  expect(await (await unlisted(6)).get('key', 'key#0')).toHaveLength(7);
  expect(await (await unlisted(2)).storeIn('').get('key')).toHaveLength(7);
  await expect((await unlisted(99)).requireJson('key')).rejects.toThrow('has expired or was deleted');
});

test('a key that is absent reads as undefined, after a 404 or a 403, and a denial stays one', async () => {
  expect(await (await bucketThatAnswers(404, 0)).getJson('ke')).toBeUndefined();
  expect(await (await bucketThatAnswers(403, 1)).getJson('ke')).toBeUndefined();
  await expect((await bucketThatAnswers(403, 1)).getJson('key')).rejects.toMatchObject({ name: 'Refusal' });
});
