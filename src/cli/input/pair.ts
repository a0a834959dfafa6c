import * as path from 'node:path';
import { FoundMapping } from './found-mapping';
import { pickMapping } from './pick';

/** One task in the old input and in the new. Either may lack it. */
export interface Pair {
  readonly task: string;
  readonly before?: FoundMapping;
  readonly after?: FoundMapping;
}

/** Pairs the tasks of two inputs by name. `task` is the value of `--task`, which picks one pair. */
export function pairMappings(before: readonly FoundMapping[], after: readonly FoundMapping[], task: string | undefined): Pair[] {
  const sides = [before, after];
  const hasTasks = (mappings: readonly FoundMapping[]): boolean => mappings.some(({ names }) => names.length > 0);
  if (task !== undefined || !sides.every(hasTasks) || sides.every(({ length }) => length === 1)) {
    // One side may be a bare mapping while the other is a template with several tasks.
    const [old, next] = sides.map((mappings) => pickMapping(mappings, hasTasks(mappings) || !sides.some(hasTasks) ? task : undefined));
    return [{ task: task ?? '', before: old, after: next }];
  }
  // The parts of a split often have one logical id, each in its own stack.
  const repeats = sides.some((mappings) => new Set(mappings.map(({ names }) => names[0])).size < mappings.length);
  const nameOf = ({ file, names }: FoundMapping): string => (repeats ? `${path.basename(file, '.template.json')}/${names[0]}` : names[0]);
  const [old, next] = sides.map((mappings) => new Map(mappings.map((found) => [nameOf(found), found])));
  return [...new Set([...old.keys(), ...next.keys()])].map((name) => ({ task: name, before: old.get(name), after: next.get(name) }));
}
