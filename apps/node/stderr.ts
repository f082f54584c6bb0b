/** Ids and column names come from files, and must not send control codes to the terminal. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\n\t]/gu, '\uFFFD');

export const printError = (text: string): void => void process.stderr.write(`${printable(text)}\n`);

export const printWarning = (message: string): void => printError(`Warning: ${message}`);
