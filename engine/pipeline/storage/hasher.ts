/** The SHA-256, in hexadecimal, of these parts one after another. */
export type Hasher = (parts: Uint8Array[]) => Promise<string>;

/** Works in Node and in a browser's secure contexts, a page from disk among them, but copies its input. */
export const webHasher: Hasher = async (parts) => {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let end = 0;
  for (const part of parts) whole.set(part, (end += part.length) - part.length);
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', whole));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
};
