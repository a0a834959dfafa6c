import { spawnSync } from 'node:child_process';
import type * as Crypto from 'node:crypto';
import type * as Fs from 'node:fs';
import type * as Sqlite from 'node-sqlite3-wasm';
import { sqlitePath } from './sqlite';

/** A value for SQLite. JSON cannot carry 64-bit integers, so they travel as digits. */
export type Binding = string | number | null | { readonly integer: string };

export interface Job {
  /** An expression whose parameters are numbered: `?1`, `?2`. */
  readonly sql: string;
  readonly rows: ReadonlyArray<readonly Binding[]>;
}

/** Text, or SQL's NULL, or why there is no value. */
export type Outcome = string | null | { readonly error: string };

const SECONDS = 10;
const MEGABYTES = 128;
const WASM_PAGES_PER_MEGABYTE = 16;
const MAX_CHARACTERS = 10_000;
const NO_SQLITE = 'SQLite is missing from this bundle. Mark cdk-dms-mappings as external in the bundler';

/** Runs each job's expression on its rows. SQLite cannot be interrupted in this process, so it runs in one of its own. */
export function runInSandbox(jobs: readonly Job[], seconds: number = SECONDS): Outcome[][] {
  if (jobs.length === 0) return [];
  const sqliteFile = sqlitePath();
  if (sqliteFile === undefined) return jobs.map(({ rows }) => rows.map(() => ({ error: NO_SQLITE })));
  const results: Outcome[][] = [];
  while (results.length < jobs.length) {
    const pending = jobs.slice(results.length);
    const { stdout, error } = spawnSync(process.execPath, [
      `--max-old-space-size=${MEGABYTES * 2}`,
      `--wasm-max-mem-pages=${MEGABYTES * WASM_PAGES_PER_MEGABYTE}`,
      '--eval',
      `(${work})(require, ${JSON.stringify(sqliteFile)}, ${MAX_CHARACTERS})`,
    ], {
      input: JSON.stringify(pending),
      encoding: 'utf8',
      env: { ...process.env, NODE_OPTIONS: '' },
      timeout: seconds * 1000,
      killSignal: 'SIGKILL',
      maxBuffer: MEGABYTES * 2 ** 20,
    });
    // The last line is empty, or was cut off.
    const finished = (stdout ?? '').split('\n').slice(0, -1);
    results.push(...finished.map((line) => JSON.parse(line) as Outcome[]));
    if (finished.length === pending.length) break;

    const { code } = (error ?? {}) as NodeJS.ErrnoException;
    if (error && stdout === null) throw new Error(`Cannot start a process to run the expressions in: ${error.message}.`);
    const failure = { error: code === 'ETIMEDOUT' ? `it did not finish within ${seconds} seconds` : `it needs more than ${MEGABYTES} MB of memory` };
    results.push(pending[finished.length].rows.map(() => failure));
  }
  return results;
}

/** The whole program of the other process. Only its source text gets there, so it may use nothing from outside. */
function work(load: NodeJS.Require, sqliteFile: string, maxCharacters: number): void {
  const fs = load('node:fs') as typeof Fs;
  const { Database } = load(sqliteFile) as typeof Sqlite;
  const database = new Database();
  database.function('hash_sha256', (value) => {
    if (value === null) return null;
    const crypto = load('node:crypto') as typeof Crypto;
    const data = value instanceof Uint8Array ? value : String(value);
    return crypto.createHash('sha256').update(data).digest('hex').toUpperCase();
  });
  // A full load inserts every row.
  database.function('operation_indicator', (_delete, _update, insert) => insert);

  for (const { sql, rows } of JSON.parse(fs.readFileSync(0, 'utf8')) as Job[]) {
    const query = `SELECT iif(typeof(v) = 'blob', hex(substr(v, 1, ${maxCharacters})), substr(v, 1, ${maxCharacters + 1})) AS text `
      + `FROM (SELECT (${sql}) AS v LIMIT 1 OFFSET 0)`;
    let fatal: Outcome | undefined;
    const outcomes = rows.map((row): Outcome => {
      if (fatal) return fatal;
      try {
        const parameters = row.map((value) => (typeof value === 'object' && value ? BigInt(value.integer) : value));
        const text = database.get(query, parameters)?.text as string | null;
        return text !== null && text.length > maxCharacters ? { error: `its result is longer than ${maxCharacters} characters` } : text;
      } catch (error) {
        const { message } = error as Error;
        if (/memory|too big/.test(message)) fatal = { error: 'its result is too large' };
        return fatal ?? { error: message };
      }
    });
    // A pipe may take a long line in parts, or be full for a moment.
    let rest = Buffer.from(`${JSON.stringify(outcomes)}\n`);
    while (rest.length > 0) {
      try {
        rest = rest.subarray(fs.writeSync(1, rest));
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      }
    }
  }
}
