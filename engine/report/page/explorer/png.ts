// From a picture in SVG to one in PNG.
import { element } from '../dom.js';

const SCALE = 4;
/** An SVG pixel is a 96th of an inch. */
const DOTS_PER_METRE = Math.round((SCALE * 96) / 0.0254);
/** The signature and the IHDR chunk, which must come first. */
const HEADER_BYTES = 33;

/** The page's policy lets an image come from a data URL, and from nowhere else. */
export const dataUrlOf = (file: Blob): Promise<string> =>
  new Promise((resolve) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.readAsDataURL(file);
  });

function crcOf(bytes: Uint8Array): number {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc;
}

/** A canvas writes no pHYs chunk, and without one a word processor takes the picture to be 32 inches wide. */
function resolutionChunk(): Uint8Array<ArrayBuffer> {
  const chunk = new Uint8Array(21);
  const fields = new DataView(chunk.buffer);
  fields.setUint32(0, 9);
  chunk.set(new TextEncoder().encode('pHYs'), 4);
  fields.setUint32(8, DOTS_PER_METRE);
  fields.setUint32(12, DOTS_PER_METRE);
  fields.setUint8(16, 1);
  fields.setInt32(17, crcOf(chunk.subarray(4, 17)));
  return chunk;
}

export async function toPng(svg: Blob): Promise<Blob> {
  const image = element('img', { src: await dataUrlOf(svg) });
  await image.decode();
  const canvas = element('canvas', { width: SCALE * image.width, height: SCALE * image.height });
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!png) throw new Error('The canvas gave no picture');
  return new Blob([png.slice(0, HEADER_BYTES), resolutionChunk(), png.slice(HEADER_BYTES)], {
    type: png.type,
  });
}
