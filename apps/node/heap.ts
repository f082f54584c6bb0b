import { setFlagsFromString } from 'node:v8';
import type { Job } from '../../engine/index.js';

/**
 * V8 lets its heap grow to four times what is in use before it collects. Suppressing a large table makes enough garbage
 * to fill that, which nearly doubles the peak.
 */
export function limitHeapFor({ by }: Job): void {
  if (by.length > 0) setFlagsFromString('--heap-growing-percent=50');
}
