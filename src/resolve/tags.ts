import { ResolvedTable } from './resolution';
import { AnyRule, Setting } from '../model/rule';

/** The one rule whose tags a table's objects get: exact names beat patterns, and among equals the first in the document wins. */
export function tagWinner({ settings }: ResolvedTable, positions: ReadonlyMap<AnyRule, number>): Setting | undefined {
  return settings.filter(({ kind }) => kind === 'post-processing')
    .sort((a, b) => patternCount(a) - patternCount(b) || (positions.get(a) ?? 0) - (positions.get(b) ?? 0))[0];
}

export function patternCount({ locator: { schema, table = '' } }: Setting): number {
  return Number(schema.includes('%')) + Number(table.includes('%'));
}
