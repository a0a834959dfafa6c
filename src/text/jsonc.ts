import type * as Jsonc from 'jsonc-parser';

/** The parser that keeps offsets. Only a file with a fault needs it, so it loads on first use. */
export function jsonc(): typeof Jsonc {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return require('jsonc-parser');
}
