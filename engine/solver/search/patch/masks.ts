// A set of a patch's clumps is a bit mask of three words. Hot loops keep the words in separate variables.
export const WORDS = 3;
export const MOST_CLUMPS = 32 * WORDS;
/** A patch of up to this many clumps needs only about half as much pricing and searching. */
export const FEW_CLUMPS = 44;

export const lowestBit = (word: number): number => 31 - Math.clz32(word & -word);

/** For a set that is not empty. */
export const lowestClump = (a: number, b: number, c: number): number =>
  a !== 0 ? lowestBit(a) : b !== 0 ? 32 + lowestBit(b) : 64 + lowestBit(c);

/** One word of the set of the first `count` clumps. */
export const firstClumps = (count: number, word: number): number =>
  count >= 32 * word + 32 ? -1 : count <= 32 * word ? 0 : ~(-1 << count);
