// The one place that decides which secret parts of a message are shown.
import { type Listener, Log } from '../../messages/log.js';
import { type Origin, partsOf, type Text } from '../../messages/text.js';
import { mayTell, type Secrecy } from './secrecy.js';

function mayShow({ file, columns, isHeader, isRegionTotal }: Origin, secrecy: Secrecy): boolean {
  // A file inside an archive is named as if that were its folder.
  if (secrecy.recordFiles.some((name) => file === name || file?.startsWith(`${name}/`))) return false;
  if (isHeader) return true;
  if (!secrecy.isStrict && (file !== undefined || isRegionTotal)) return true;
  return columns ? mayTell(secrecy, columns) : !secrecy.isStrict;
}

/** The text with each secret part replaced, by what it tells or by its stand-in. */
export const disclose = (text: Text, secrecy: Secrecy): Text =>
  partsOf(text).flatMap((part) =>
    typeof part !== 'string' && part.kind === 'secret'
      ? disclose(mayShow(part.origin, secrecy) ? part.shown : part.instead, secrecy)
      : part,
  );

/** Its listener hears only what may be shown, and nothing of a message that is secret as a whole. */
export class ScreenedLog extends Log {
  constructor(
    listener: Listener,
    accepted: readonly string[],
    public secrecy: Secrecy,
  ) {
    super((message) => {
      const text = this.screen(message.text);
      if (partsOf(text).some((part) => part !== '')) listener({ ...message, text });
    }, accepted);
  }

  screen(text: Text): Text {
    return disclose(text, this.secrecy);
  }
}

/** Until the columns are known, a log takes any of them to come from the records. */
export function informLog(log: Log, secrecy: Secrecy): void {
  if (log instanceof ScreenedLog) log.secrecy = secrecy;
}
