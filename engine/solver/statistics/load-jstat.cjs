// CommonJS can load on first use without an await, so a run that needs no quantile never pays for jstat.
// eslint-disable-next-line @typescript-eslint/no-require-imports, no-undef, no-restricted-globals
module.exports = () => require('jstat');
