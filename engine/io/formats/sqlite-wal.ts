/** Follows "The Write-Ahead Log" in SQLite's description of its file format. */
import { viewOf } from '../bytes.js';
import { checkLimit, LIMITS } from '../limits.js';

const [LOG_HEADER_BYTES, FRAME_HEADER_BYTES] = [32, 24];
const LITTLE_ENDIAN_LOG = 0x377f0682;

interface Frame {
  page: number;
  content: Uint8Array;
  /** The pages of the database if this frame ends a transaction, else 0. */
  pageCount: number;
}

/** Up to the first frame that is torn, or is left from an earlier use of the log. */
function soundFrames(log: Uint8Array, pageBytes: number): Frame[] {
  const view = viewOf(log);
  const isLittleEndian = view.getUint32(0) === LITTLE_ENDIAN_LOG;
  let [first, second] = [0, 0];
  const addToChecksum = (start: number, length: number): void => {
    for (let at = start; at < start + length; at += 8) {
      first = (first + view.getUint32(at, isLittleEndian) + second) >>> 0;
      second = (second + view.getUint32(at + 4, isLittleEndian) + first) >>> 0;
    }
  };
  addToChecksum(0, LOG_HEADER_BYTES - 8);
  const frames: Frame[] = [];
  const frameBytes = FRAME_HEADER_BYTES + pageBytes;
  for (let at = LOG_HEADER_BYTES; at + frameBytes <= log.length; at += frameBytes) {
    addToChecksum(at, 8);
    addToChecksum(at + FRAME_HEADER_BYTES, pageBytes);
    const hasSalt = view.getBigUint64(at + 8) === view.getBigUint64(16);
    if (!hasSalt || view.getUint32(at + 16) !== first || view.getUint32(at + 20) !== second) break;
    const content = log.subarray(at + FRAME_HEADER_BYTES, at + frameBytes);
    frames.push({ page: view.getUint32(at), pageCount: view.getUint32(at + 4), content });
  }
  return frames;
}

/** A copy of the database with the edits that were saved to its `-wal` file, as they are while QGIS has it open. */
export function withSavedEdits(
  database: Uint8Array,
  log: Uint8Array | undefined,
  pageBytes: number,
  file: string,
): Uint8Array {
  const frames = log && log.length > LOG_HEADER_BYTES ? soundFrames(log, pageBytes) : [];
  const last = frames.findLastIndex(({ pageCount }) => pageCount > 0);
  const length = last < 0 ? database.length : frames[last].pageCount * pageBytes;
  checkLimit(file, length, LIMITS.fileBytes, 'bytes');
  const copy = new Uint8Array(length);
  copy.set(database.subarray(0, length));
  for (const { page, content } of frames.slice(0, last + 1)) {
    if (page * pageBytes <= length) copy.set(content, (page - 1) * pageBytes);
  }
  return copy;
}
