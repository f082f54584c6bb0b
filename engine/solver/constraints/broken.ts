const JUST_SHORT = 1 - Number.EPSILON;

/** The adequacy of a region that is `distance` from feasible: below 1, however small the distance. */
export const brokenBy = (distance: number): number => (distance > Number.EPSILON ? 1 - distance : JUST_SHORT);
