import type { Database } from 'sql.js';

/** An in-memory SQLite database. This build of sql.js holds its WebAssembly, so a bundle needs no other file. */
export async function openDatabase(bytes?: Uint8Array): Promise<Database> {
  const { default: initSqlJs } = await import('sql.js/dist/sql-wasm-inline.js');
  return new (await initSqlJs()).Database(bytes);
}
