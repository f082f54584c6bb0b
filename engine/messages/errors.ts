import { render } from './render.js';
import type { Message, Text } from './text.js';

/** An error that is no bug. `message` is its text as the command prints it. */
export abstract class UserError extends Error implements Message {
  readonly level = 'error';
  readonly code: string;
  text: Text;
  accept?: string;

  constructor(code: string, text: Text) {
    super(render(text));
    this.code = code;
    this.text = text;
  }

  /** The same error in other words. */
  reworded(text: Text): this {
    this.stack = this.stack?.replace(this.message, () => render(text));
    return Object.assign(this, { text, message: render(text) });
  }
}

/** Bad input or usage (exit 2). The message names the cause and the fix. */
export class InputError extends UserError {
  override readonly name = 'InputError';
}

/** No feasible partition (exit 3). `proved` is false when the search merely found none. */
export class InfeasibleError extends UserError {
  override readonly name = 'InfeasibleError';
  readonly proved: boolean;

  constructor(code: string, text: Text, { proved }: { proved: boolean }) {
    super(code, text);
    this.proved = proved;
  }
}

/** As plain data, which can be stored or sent to another thread. */
export const messageOf = ({ code, level, text, accept }: Message): Message => ({ code, level, text, accept });
