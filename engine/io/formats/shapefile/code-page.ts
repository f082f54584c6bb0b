import * as ref from '../../../messages/ref.js';
import { say } from '../../../messages/text.js';
import type { Reading } from '../../sources.js';
import { isUtf8, utf8Text } from '../../bytes.js';

/** The language byte of a .dbf header, for the code pages other than Windows-1252. */
const LANGUAGE_BYTES: Record<string, number[]> = {
  cp437: [0x01, 0x09, 0x0b, 0x0d, 0x0f, 0x11, 0x15, 0x18, 0x19, 0x1b],
  cp737: [0x6a, 0x86],
  cp850: [0x02, 0x0a, 0x0e, 0x10, 0x12, 0x14, 0x16, 0x1a, 0x1d, 0x25, 0x37],
  cp852: [0x1f, 0x22, 0x23, 0x40, 0x64, 0x87],
  cp857: [0x6b, 0x88],
  cp860: [0x24],
  cp861: [0x67],
  cp863: [0x1c, 0x6c],
  cp865: [0x08, 0x17, 0x66],
  cp866: [0x26, 0x65],
  cp874: [0x50, 0x7c],
  cp932: [0x13, 0x7b],
  cp936: [0x4d, 0x7a],
  cp949: [0x4e, 0x79],
  cp950: [0x4f, 0x78],
  cp1250: [0xc8],
  cp1251: [0xc9],
  cp1253: [0xcb],
  cp1254: [0xca],
  cp1255: [0x7d],
  cp1256: [0x7e],
  cp1257: [0xcc],
};

/** A .cpg file names its encoding as ArcGIS does: `ANSI 1252`, `88591`, `65001`. */
function standardLabel(cpg: string): string {
  const label = cpg.replace(/^(ANSI|OEM)\s*/i, '');
  if (label === '65001') return 'utf8';
  if (/^8859/.test(label)) return `iso-8859-${label.slice(4).replace(/^\D/, '')}`;
  return /^\d+$/.test(label) ? `cp${label}` : label;
}

function isAscii(bytes: Uint8Array): boolean {
  for (let at = 0; at < bytes.length; at++) if (bytes[at] > 0x7f) return false;
  return true;
}

/** Decodes the text of a .dbf: by its .cpg file, else as UTF-8 if it is valid as such, else by its language byte. */
export async function textDecoder(
  { cpg, languageByte, content }: { cpg?: Uint8Array; languageByte: number; content: Uint8Array[] },
  { name, log }: Pick<Reading, 'name' | 'log'>,
): Promise<(bytes: Uint8Array) => string> {
  const declared = standardLabel(cpg ? utf8Text(cpg, 0, 100).trim() : '');
  if (content.every((part) => isAscii(part))) return utf8Text;
  const fitsUtf8 = () => content.every((part) => isUtf8(part));
  if (/^utf-?8$/i.test(declared) || (declared === '' && fitsUtf8())) return utf8Text;

  // The web's decoders lack the code pages of DOS.
  const iconv = (await import('iconv-lite')).default;
  const isKnown: boolean = iconv.encodingExists(declared);
  if (isKnown) return (bytes) => iconv.decode(bytes, declared);
  if (fitsUtf8()) return utf8Text;
  const page = Object.keys(LANGUAGE_BYTES).find((each) => LANGUAGE_BYTES[each].includes(languageByte));
  if (declared !== '' && !page) {
    log.doubt('unknown-encoding', name, {
      finding: say`The .cpg file of ${ref.file(name)} names the unknown encoding ${ref.value(declared)}, so
        its names and ids may be garbled.`,
      remedy: 'Write the right one in it, such as 1250, or export the map as UTF-8.',
      reading: 'read it as Windows-1252',
    });
  }
  return (bytes) => iconv.decode(bytes, page ?? 'cp1252');
}
