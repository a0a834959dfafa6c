export const MAX_DEPTH = 100;

// A number that a double may not keep, or a colon written as an escape, which would upset the count below.
const NEEDS_CARE = /[\d.]{16}|\\u003[aA]/;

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
