import type { Database } from 'node-sqlite3-wasm';

interface Sqlite {
  readonly database: Database;
  readonly functions: ReadonlySet<string>;
}

let sqlite: Sqlite | undefined;

/** SQLite's objection to an expression, if it has one. The expression is compiled and never run. */
export function compileError(expression: string): string | undefined {
  const { database } = load();
  try {
    // WHERE takes exactly one expression, with no alias and no aggregate. The line break ends a trailing comment.
    database.prepare(`SELECT 1 WHERE ${expression}\n`).finalize();
    return undefined;
  } catch (error) {
    return (error as Error).message;
  }
}

/** Whether SQLite has a function of this lower-case name. */
export function hasFunction(name: string): boolean {
  return load().functions.has(name);
}

function load(): Sqlite {
  if (!sqlite) {
    // Loading takes about 0.1 s, which mappings without expressions should not pay.
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    const library = require('node-sqlite3-wasm') as { readonly Database: typeof Database };
    const database = new library.Database();
    // DMS's own functions. The number of parameters is all that SQLite takes from them.
    database.function('hash_sha256', (_value: unknown) => null);
    database.function('operation_indicator', (_delete: unknown, _update: unknown, _insert: unknown) => null);
    sqlite = { database, functions: new Set(database.all('PRAGMA function_list').map((row) => String(row.name))) };
  }
  return sqlite;
}
