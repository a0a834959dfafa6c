import { compilePattern } from '../model/pattern';
import { PatternIndex } from '../model/pattern-index';

/** A test for the tables that a user names as `SCHEMA.TABLE` or `TABLE`, with `%` and in any letter case. */
export function tableMatcher(patterns: readonly string[]): (schema: string, name: string) => boolean {
  const index = new PatternIndex<true>();
  for (const text of patterns) index.add(compilePattern(text.toLowerCase(), 'percent'), true);
  return (schema, name) => index.find(`${schema}.${name}`.toLowerCase()).length > 0 || index.find(name.toLowerCase()).length > 0;
}
