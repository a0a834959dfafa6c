import * as fc from 'fast-check';

export const RUNS = { seed: 2026, numRuns: 1500 };

/** Few pieces, so that matches are frequent. */
export function textOf(pieces: readonly string[], maxLength: number): fc.Arbitrary<string> {
  return fc.array(fc.constantFrom(...pieces), { maxLength }).map((parts) => parts.join(''));
}

export const SELECTION_PIECES: readonly string[] = ['a', 'b', 'A', '😀', '%', '%', '_', '[_]', '[ab]', '[a-c]', '[c-a]', '[b-]', '[%😀]'];
export const NAME_PIECES: readonly string[] = ['a', 'a', 'b', 'c', 'A', '😀', '_', '%', '-'];
