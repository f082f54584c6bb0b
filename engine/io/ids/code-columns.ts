/** The Census Bureau's names, with any vintage: STATEFP, TRACTCE10, and the API's `state` and `county`. */
const CENSUS_CODE =
  /^((state|county|cousub|place|cbsa|csa|cd\d*|tract|blkgrp|block|puma|zcta5?)(fp|ce|ns)?|lsad|(aff)?geoid)\d*_?$/i;
/** `id` and `code` must stand alone, or `medicaid` would be one. */
const OTHER_CODE = /(^|[\s_.])(id|code|zip)\d*$|fips|^(object|f|g)id$/i;

/** A code would read as a number, but is no quantity. */
export function isCodeColumn(name: string, texts: string[]): boolean {
  if (texts.some((text) => /^0\d+$/.test(text))) return true;
  return (CENSUS_CODE.test(name) || OTHER_CODE.test(name)) && texts.every((text) => /^\d*$/.test(text));
}
