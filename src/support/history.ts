/** An immutable list that grows in constant time, so that a chain of thousands of steps stays linear. */
export interface History<T> {
  readonly earlier?: History<T>;
  readonly items: readonly T[];
}

export function itemsOf<T>(history: History<T> | undefined): T[] {
  let count = 0;
  for (let step = history; step; step = step.earlier) count += step.items.length;
  const items = new Array<T>(count);
  for (let step = history; step; step = step.earlier) {
    for (let at = step.items.length - 1; at >= 0; at--) items[--count] = step.items[at];
  }
  return items;
}
