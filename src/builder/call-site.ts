import * as path from 'node:path';
import { fileURLToPath } from 'node:url';
import { Origin, Place } from '../model/rule';

const LIBRARY_FOLDER = path.dirname(__dirname) + path.sep;
const FRAME = /^\s*at (?:async )?(?:.*? \()?(.+):(\d+):(\d+)\)?$/;
// Enough to get past the library's own frames; each further one costs time on every step.
const FRAMES = 6;

/** Remembers the line of the user's code that called into the library. */
export function callSite(): Origin {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = FRAMES;
  const trace = new Error();
  Error.stackTraceLimit = limit;
  return () => firstOutsideFrame(trace.stack ?? '');
}

function firstOutsideFrame(stack: string): Place | undefined {
  for (const frame of stack.split('\n')) {
    const [, where, line, column] = FRAME.exec(frame) ?? [];
    const file = where?.startsWith('file:') ? fileURLToPath(where) : where;
    if (file && path.isAbsolute(file) && !file.startsWith(LIBRARY_FOLDER)) return { file, line: Number(line), column: Number(column) };
  }
  return undefined;
}
