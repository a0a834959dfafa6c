import { Pattern, Step, unitsOf } from './pattern';
import { addTo, withItem } from '../support/groups';

interface Entry<T> {
  readonly pattern: Pattern;
  /** As a list, which is the answer when no other pattern matches. */
  readonly values: readonly T[];
}

interface TrieNode<T> {
  children?: Map<string, TrieNode<T>>;
  entries?: Array<Entry<T>>;
}

type Tries<T> = Record<'heads' | 'tails' | 'middles', TrieNode<T>>;

/** What an index of many patterns builds when it is first asked. */
interface Lookup<T> {
  readonly exact: ReadonlyMap<string, ReadonlyArray<Entry<T>>>;
  readonly wild: ReadonlyArray<Entry<T>>;
  readonly tries?: Tries<T>;
}

// The edge of `_` and of bracket sets. No unit of a name is empty.
const ANY_UNIT = '';

// Trying this many patterns is quicker than looking them up.
const FEW = 6;
const NONE: readonly never[] = [];

/** Finds the patterns that match a name without trying them all. */
export class PatternIndex<T> {
  private entries: Array<Entry<T>> = [];
  private lookup?: Lookup<T>;

  public add(pattern: Pattern, value: T): void {
    this.entries = withItem(this.entries, { pattern, values: [value] });
    this.lookup = undefined;
  }

  /** The values of all patterns that match, those of exact patterns first. */
  public find(name: string): readonly T[] {
    const candidates = this.entries.length > FEW ? candidatesIn(this.lookup ??= lookupOf(this.entries), name) : this.entries;
    let exact: readonly T[] = NONE;
    let wild: readonly T[] = NONE;
    for (let at = 0; at < candidates.length; at++) {
      const { pattern, values } = candidates[at];
      if (!pattern.matches(name)) continue;
      if (pattern.isExact) exact = joined(exact, values);
      else wild = joined(wild, values);
    }
    return joined(exact, wild);
  }
}

function joined<T>(first: readonly T[], second: readonly T[]): readonly T[] {
  if (first.length === 0) return second;
  return second.length === 0 ? first : first.concat(second);
}

function candidatesIn<T>({ exact, wild, tries }: Lookup<T>, name: string): ReadonlyArray<Entry<T>> {
  return joined(exact.get(name) ?? NONE, tries ? candidatesInTries(tries, name) : wild);
}

function candidatesInTries<T>({ heads, tails, middles }: Tries<T>, name: string): ReadonlyArray<Entry<T>> {
  const units = unitsOf(name);
  const atTheEnds = joined(walk(heads, units, 0, 1), walk(tails, units, units.length - 1, -1));
  if (!middles.children) return atTheEnds;
  // A stretch in the middle can occur more than once.
  const reached = new Set(atTheEnds);
  for (let start = 0; start < units.length; start++) {
    for (const entry of walk(middles, units, start, 1)) reached.add(entry);
  }
  return [...reached];
}

function lookupOf<T>(entries: ReadonlyArray<Entry<T>>): Lookup<T> {
  const exact = new Map<string, Array<Entry<T>>>();
  entries.filter(({ pattern }) => pattern.isExact).forEach((entry) => addTo(exact, entry.pattern.text, entry));
  const wild = entries.filter(({ pattern }) => !pattern.isExact);
  return { exact, wild, tries: wild.length > FEW ? triesOf(wild) : undefined };
}

function triesOf<T>(entries: ReadonlyArray<Entry<T>>): Tries<T> {
  const tries = { heads: newNode<T>(), tails: newNode<T>(), middles: newNode<T>() };
  entries.forEach((entry) => {
    const { steps } = entry.pattern;
    const { start, end } = longestStretch(steps);
    if (start === 0) {
      insert(tries.heads, steps.slice(start, end), entry);
    } else if (end === steps.length) {
      insert(tries.tails, steps.slice(start, end).reverse(), entry);
    } else {
      insert(tries.middles, steps.slice(start, end), entry);
    }
  });
  return tries;
}

function newNode<T>(): TrieNode<T> {
  return { children: undefined, entries: undefined };
}

/** The longest stretch without a `%` is the likeliest to tell the pattern from others. */
function longestStretch(steps: readonly Step[]): { start: number; end: number } {
  let longest = { start: 0, end: 0 };
  for (let start = 0, end = 0; end <= steps.length; end++) {
    if (end < steps.length && steps[end].kind !== 'run') continue;
    if (end - start > longest.end - longest.start) longest = { start, end };
    start = end + 1;
  }
  return longest;
}

function insert<T>(root: TrieNode<T>, steps: readonly Step[], entry: Entry<T>): void {
  const node = steps.reduce(childOf, root);
  node.entries = withItem(node.entries, entry);
}

function childOf<T>(node: TrieNode<T>, step: Step): TrieNode<T> {
  const edge = step.kind === 'literal' ? step.unit : ANY_UNIT;
  const children = node.children ??= new Map();
  if (!children.has(edge)) children.set(edge, newNode());
  return children.get(edge);
}

/** The entries on every path of the trie that the units follow. */
function walk<T>(node: TrieNode<T> | undefined, units: ArrayLike<string>, at: number, direction: 1 | -1): ReadonlyArray<Entry<T>> {
  if (!node) return NONE;
  const { children, entries = NONE } = node;
  if (!children || at < 0 || at >= units.length) return entries;
  const literal = walk(children.get(units[at]), units, at + direction, direction);
  const wild = walk(children.get(ANY_UNIT), units, at + direction, direction);
  return joined(joined(entries, literal), wild);
}
