import { createHash } from 'node:crypto';
import { Transformation } from '../model/rule';

/** What a masking rule makes of a value. */
export function applyMask(value: string, { action, value: character = '' }: Transformation): string {
  if (action === 'data-masking-digits-mask') return value.replace(/[0-9]/g, () => character);
  const hash = createHash('sha256').update(value).digest();
  if (action === 'data-masking-hash-mask') return hash.toString('hex').toUpperCase();
  // DMS draws other digits each time. These follow from the value, so that a snapshot stays the same.
  return value.replace(/[0-9]/g, (_digit, at: number) => String(hash[at % hash.length] % 10));
}
