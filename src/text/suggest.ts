import { distance } from 'fastest-levenshtein';

/** A sentence, with a leading space, that offers the closest candidate; empty when none is close. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  let best: string | undefined;
  let limit = Math.max(1, Math.floor(word.length / 3)) + 1;
  for (const candidate of candidates) {
    const edits = distance(word.toLowerCase(), candidate.toLowerCase());
    if (edits < limit && candidate !== word) {
      best = candidate;
      limit = edits;
    }
  }
  return best === undefined ? '' : ` Did you mean "${best}"?`;
}
