import { createHash } from 'node:crypto';
import type { Hasher } from '../../engine/index.js';

/** Copies nothing, which matters for a large map. */
export const nodeHasher: Hasher = async (parts) =>
  parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest('hex');
