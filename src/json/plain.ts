export const MAX_DEPTH = 100;
/** Offsets are kept for the document, its list of rules, and each rule. */
export const SPAN_DEPTH = 2;

/** Where an object or array starts and ends in the text. */
export type Span = [number, number];
export type Spans = Map<unknown, Span>;

// A number that a double may not keep, an escaped colon, which would upset the count below, or a key that JavaScript puts first.
const NEEDS_CARE = /[\d.]{16}|\\u003\w|"\d+"\s*:/;

/** The value of a text from which `JSON.parse` loses nothing: no error, repeated key, long number or deep nesting. */
export function parsePlainly(text: string): unknown {
  if (NEEDS_CARE.test(text)) return undefined;
  try {
    const value: unknown = JSON.parse(text);
    // Each colon of the text follows a key or stands in a string, so one that the value lacks belonged to a repeated key.
    return colonsOf(value, 1) === colonsIn(text) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** The spans in a text that `parsePlainly` took. Its containers open in the order in which the value holds them. */
export function spansOf(text: string, value: unknown): Spans {
  const containers = containersOf(value, 0);
  const spans: Spans = new Map();
  const open: Span[] = [];
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') {
      while (text[++at] !== '"') if (text[at] === '\\') at++;
    } else if (character === '{' || character === '[') {
      if (open.push([at, at]) <= SPAN_DEPTH + 1) spans.set(containers[spans.size], open[open.length - 1]);
    } else if (character === '}' || character === ']') {
      (open.pop() as Span)[1] = at + 1;
    }
  }
  return spans;
}

function containersOf(value: unknown, depth: number): unknown[] {
  if (typeof value !== 'object' || value === null) return [];
  return depth < SPAN_DEPTH ? [value, ...Object.values(value).flatMap((member) => containersOf(member, depth + 1))] : [value];
}

/** Not a number for a value that is too deep or too large. */
function colonsOf(value: unknown, depth: number): number {
  if (typeof value === 'string') return colonsIn(value);
  if (typeof value !== 'object' || value === null) return typeof value === 'number' && !Number.isFinite(value) ? NaN : 0;
  if (depth > MAX_DEPTH) return NaN;
  let count = 0;
  if (Array.isArray(value)) {
    for (const item of value) count += colonsOf(item, depth + 1);
  } else {
    for (const key in value) count += 1 + colonsIn(key) + colonsOf((value as Record<string, unknown>)[key], depth + 1);
  }
  return count;
}

function colonsIn(text: string): number {
  let count = 0;
  for (let at = text.indexOf(':'); at >= 0; at = text.indexOf(':', at + 1)) count++;
  return count;
}
