import { acceptOf, covers, type DoubtCode } from './doubts.js';
import { InputError } from './errors.js';
import * as ref from './ref.js';
import { render } from './render.js';
import { type Message, partsOf, say, type Text } from './text.js';

export type Listener = (message: Message) => void;

/** Under `tell`, a doubt is a warning. */
type Accepted = readonly string[] | 'tell';

/** Takes what a run has to say. docs/development/architecture.md says when each level applies. */
export class Log {
  private readonly listener: Listener;
  private readonly accepted: Accepted;

  /** `accepted` holds the job's values of `accept`. */
  constructor(listener: Listener, accepted: Accepted = []) {
    this.listener = listener;
    this.accepted = accepted;
  }

  add(message: Message): void {
    this.listener(message);
  }

  /** maxp chose or did something, and any other plausible choice gives the same figures. */
  note(code: string, text: Text): void {
    this.add({ code, level: 'note', text });
  }

  /** The result is right, and something about it may surprise. */
  warn(code: string, text: Text): void {
    this.add({ code, level: 'warning', text });
  }

  /**
   * The result may be wrong, and only the user can know. Throws, unless the job accepts `code` or `code:name`.
   * `finding` says what was seen, `remedy` how to settle it, and `reading` what maxp does if the user accepts.
   * `name` is a column or a file.
   */
  doubt(code: DoubtCode, name: string | undefined, { finding, remedy, reading }: Doubt): void {
    if (this.accepted === 'tell') return this.warn(code, say`${finding} ${remedy}`);
    const accept = acceptOf(code, name);
    const option = ref.option('accept', accept);
    if (this.accepted.some((given) => covers(given, accept))) {
      const text = say`${finding} Accepted with ${option}, to ${reading}.`;
      return this.add({ code, level: 'warning', text, accept });
    }
    throw Object.assign(new InputError(code, say`${finding} ${remedy} Or, to ${reading}, add ${option}.`), {
      accept,
    });
  }

  /** The same log, for work that only describes the input, and so is not stopped by a doubt. */
  describing(): Log {
    return new Log(this.listener, 'tell');
  }

  /** A log whose messages also go to `listener`. */
  alsoTo(listener: Listener): Log {
    return new Log((message) => {
      listener(message);
      this.add(message);
    }, this.accepted);
  }
}

export interface Doubt {
  /** Whole sentences. */
  finding: Text;
  remedy: Text;
  /** Reads on from "to": `use -99 as a number`. */
  reading: Text;
}

/** For work whose messages, and doubts, have been reported already. */
export const SILENT = new Log(() => {}, 'tell');

/** Keeps each distinct message in `messages`, and passes it on. */
export function collecting(messages: Message[], listener?: Listener): Listener {
  const keyOf = ({ text }: Message) => JSON.stringify(partsOf(text));
  const seen = new Set(messages.map(keyOf));
  return (message) => {
    if (seen.size === seen.add(keyOf(message)).size) return;
    messages.push(message);
    listener?.(message);
  };
}

export const warningsIn = (messages: readonly Message[]): Message[] =>
  messages.filter(({ level }) => level === 'warning');

/** As summary.json lists them. */
export const warningTexts = (messages: readonly Message[]): string[] =>
  warningsIn(messages).map(({ text }) => render(text));
