import { ANY_TEXT, commonSample, Pattern } from '../model/pattern';

// Comparing patterns pairwise is quadratic, so it is bounded. Past the bound, overlaps go unreported.
const MAX_COMPARISONS = 50_000;

/** Draws names that stand in for a catalog: one for each pattern, and one for each pair that overlaps in part. */
export class Sampler {
  private comparisons = 0;

  public get isExhaustive(): boolean {
    return this.comparisons <= MAX_COMPARISONS;
  }

  public namesFor(patterns: readonly Pattern[]): string[] {
    const names = new Set(patterns.map((pattern) => pattern.sample));
    const wild = patterns.filter((pattern) => !pattern.isExact && pattern.text !== '%');
    for (const open of wild.filter((pattern) => pattern.sample.includes(ANY_TEXT))) {
      for (const other of wild) {
        if (++this.comparisons > MAX_COMPARISONS) return [...names];
        const shared = other === open ? undefined : commonSample(open, other);
        if (shared !== undefined) names.add(shared);
      }
    }
    return [...names];
  }
}

/** Whether the name stands for many objects. */
export function isOpen(name: string): boolean {
  return name.includes(ANY_TEXT);
}

/** The names as a user would write them in a locator, joined by dots. */
export function pathOf(names: readonly string[]): string {
  return names.join('.').replaceAll(ANY_TEXT, '%');
}
