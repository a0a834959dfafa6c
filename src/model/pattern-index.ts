import { addTo } from './groups';
import { Pattern, Step, unitsOf } from './pattern';

interface Entry<T> {
  readonly pattern: Pattern;
  readonly value: T;
}

interface TrieNode<T> {
  readonly children: Map<string, TrieNode<T>>;
  readonly entries: Array<Entry<T>>;
}

// The edge of `_` and of bracket sets. No unit of a name is empty.
const ANY_UNIT = '';

/** Finds the patterns that match a name without trying them all. */
export class PatternIndex<T> {
  private readonly exact: Map<string, T[]> = new Map();
  private readonly heads: TrieNode<T> = newNode();
  private readonly tails: TrieNode<T> = newNode();
  private readonly middles: TrieNode<T> = newNode();

  public add(pattern: Pattern, value: T): void {
    if (pattern.isExact) {
      addTo(this.exact, pattern.text, value);
      return;
    }
    // The longest stretch without a `%` is the likeliest to tell the pattern from others.
    const stretches = stretchesOf(pattern.steps);
    const longest = stretches.reduce((best, stretch) => (stretch.length > best.length ? stretch : best));
    if (longest === stretches[0]) {
      insert(this.heads, longest, { pattern, value });
    } else if (longest === stretches.at(-1)) {
      insert(this.tails, longest.reverse(), { pattern, value });
    } else {
      insert(this.middles, longest, { pattern, value });
    }
  }

  /** The values of all patterns that match, in no particular order. */
  public find(name: string): readonly T[] {
    const reached = new Set<TrieNode<T>>([this.heads]);
    if (this.heads.children.size + this.tails.children.size + this.middles.children.size > 0) {
      const units = unitsOf(name);
      walk(this.heads, units, 0, 1, reached);
      walk(this.tails, units, units.length - 1, -1, reached);
      units.forEach((_unit, start) => walk(this.middles, units, start, 1, reached));
    }
    const found: T[] = [...this.exact.get(name) ?? []];
    for (const node of reached) {
      for (const { pattern, value } of node.entries) {
        if (pattern.matches(name)) found.push(value);
      }
    }
    return found;
  }
}

function newNode<T>(): TrieNode<T> {
  return { children: new Map(), entries: [] };
}

/** The trie edges between a pattern's `%` signs. */
function stretchesOf(steps: readonly Step[]): string[][] {
  const stretches: string[][] = [[]];
  for (const step of steps) {
    if (step.kind === 'run') {
      stretches.push([]);
    } else {
      stretches[stretches.length - 1].push(step.kind === 'literal' ? step.unit : ANY_UNIT);
    }
  }
  return stretches;
}

function insert<T>(root: TrieNode<T>, edges: readonly string[], entry: Entry<T>): void {
  let node = root;
  for (const edge of edges) {
    const child = node.children.get(edge) ?? newNode<T>();
    node.children.set(edge, child);
    node = child;
  }
  node.entries.push(entry);
}

function walk<T>(node: TrieNode<T> | undefined, units: readonly string[], at: number, direction: 1 | -1, reached: Set<TrieNode<T>>): void {
  if (!node) return;
  if (node.entries.length > 0) reached.add(node);
  if (at < 0 || at >= units.length) return;
  walk(node.children.get(units[at]), units, at + direction, direction, reached);
  walk(node.children.get(ANY_UNIT), units, at + direction, direction, reached);
}
