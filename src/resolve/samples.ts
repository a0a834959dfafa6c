import { TableScope } from './locator-index';
import { ANY_TEXT, commonSample, mayOverlap, Pattern } from '../model/pattern';

// Comparing patterns in pairs is quadratic, and so is drawing the names of a broad rule again for every narrower one.
// Both are bounded. Past the bounds, overlaps go unreported.
const MAX_EFFORT = 4_000_000;
const EFFORT_OF = { quickTest: 1, name: 20, comparison: 400 };
const MAX_REPEATED_COLUMNS = 20_000;

/** Draws names that stand in for a catalog: one for each pattern, and one for each pair that overlaps in part. */
export class Sampler {
  private effort = 0;
  private repeatedColumns = 0;
  private readonly sampled = new Set<TableScope>();
  private readonly overlaps = new Map<string, string | undefined>();

  public get isExhaustive(): boolean {
    return this.effort <= MAX_EFFORT;
  }

  public namesFor(patterns: readonly Pattern[]): string[] {
    const names = new Set(patterns.map(sampleOf));
    const wild = patterns.filter(isNarrowPattern);
    if (wild.length < 2 || !wild.some(({ sample }) => isOpen(sample))) return [...names];
    for (const [a, b] of alikeAtTheStart(wild)) {
      if (!this.spend(EFFORT_OF.quickTest)) break;
      const shared = mayOverlap(a, b) ? this.overlapOf(a, b) : undefined;
      if (shared !== undefined) names.add(shared);
    }
    return [...names];
  }

  public tableNamesFor(patterns: readonly Pattern[]): string[] {
    return this.spend(patterns.length * EFFORT_OF.name) ? this.namesFor(patterns) : patterns.slice(0, 1).map((pattern) => pattern.sample);
  }

  /** Every scope has its columns drawn at least once, so that each rule still reaches something. */
  public columnNamesFor(scopes: readonly TableScope[]): string[] {
    return this.namesFor(scopes.length === 1 ? this.columnPatternsOf(scopes[0]) : scopes.flatMap((scope) => this.columnPatternsOf(scope)));
  }

  private columnPatternsOf(scope: TableScope): readonly Pattern[] {
    const patterns = scope.columns?.patterns ?? [];
    if (this.sampled.has(scope) && patterns.length > 1) {
      this.repeatedColumns += patterns.length;
      if (this.repeatedColumns > MAX_REPEATED_COLUMNS) return [];
    }
    this.sampled.add(scope);
    return patterns;
  }

  private overlapOf(a: Pattern, b: Pattern): string | undefined {
    const key = JSON.stringify([a.text, a.steps, b.text, b.steps]);
    this.spend(this.overlaps.has(key) ? EFFORT_OF.name : Math.max(EFFORT_OF.comparison, a.steps.length * b.steps.length));
    if (!this.overlaps.has(key)) this.overlaps.set(key, commonSample(a, b));
    return this.overlaps.get(key);
  }

  private spend(effort: number): boolean {
    this.effort += effort;
    return this.isExhaustive;
  }
}

const sampleOf = (pattern: Pattern): string => pattern.sample;
const isNarrowPattern = (pattern: Pattern): boolean => !pattern.isExact && pattern.text !== '%';

/** The pairs with a `%` in which the plain characters that start one pattern also start the other. */
function* alikeAtTheStart(patterns: readonly Pattern[]): Iterable<[Pattern, Pattern]> {
  const sorted = patterns.map((pattern) => ({ pattern, head: headOf(pattern) })).sort((a, b) => Number(a.head > b.head) - Number(a.head < b.head));
  const open: typeof sorted = [];
  const fixed: typeof sorted = [];
  for (const current of sorted) {
    const hasRun = isOpen(current.pattern.sample);
    for (const earlier of hasRun ? [open, fixed] : [open]) {
      while (earlier.length > 0 && !current.head.startsWith(earlier[earlier.length - 1].head)) earlier.pop();
      for (const { pattern } of earlier) yield [pattern, current.pattern];
    }
    (hasRun ? open : fixed).push(current);
  }
}

function headOf({ steps }: Pattern): string {
  let head = '';
  for (const step of steps) {
    if (step.kind !== 'literal') break;
    head += step.unit;
  }
  return head;
}

/** Whether the name stands for many objects. */
export function isOpen(name: string): boolean {
  return name.includes(ANY_TEXT);
}

/** The names as a user would write them in a locator, joined by dots. */
export function pathOf(names: readonly string[]): string {
  return names.join('.').replaceAll(ANY_TEXT, '%');
}
