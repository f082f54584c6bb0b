import { InputError } from './errors.js';
import * as ref from './ref.js';
import { say, type Text } from './text.js';

export const damaged = (file: string, cause: Text): InputError =>
  new InputError(
    'damaged-file',
    say`${ref.file(file)} is damaged or cut short: ${cause}. Download or export it again.`,
  );
