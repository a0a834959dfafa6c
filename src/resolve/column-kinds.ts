import { columnsWhere, Resolution, ResolvedColumn } from './resolution';
import { ColumnKind } from '../catalog/schema';
import { isLob } from '../model/data-types';
import { addTo } from '../support/groups';
import { memoize } from '../support/memoize';

export type KindTest = (kind: ColumnKind) => boolean | undefined;

export const isLobKind: KindTest = ({ type }) => isLob(type);

export function withNativeType(types: RegExp | undefined): KindTest {
  return ({ nativeType = '' }) => types?.test(nativeType);
}

/** Whether a selected table of the catalog has such a column. Asking this first saves a pass over all columns. */
export function hasColumnOfKind(resolution: Resolution, test: KindTest): boolean {
  return kindsIn(resolution).some(test);
}

const kindsIn = memoize(({ tables }: Resolution): ColumnKind[] => {
  const byType = new Map<string | undefined, ColumnKind[]>();
  const isFirstOfItsKind = ({ source }: ResolvedColumn): boolean => {
    const type = source.nativeType ?? source.type;
    if (byType.get(type)?.some((kind) => isSameKind(kind, source))) return false;
    addTo(byType, type, source);
    return true;
  };
  const described = tables.filter(({ hasAllColumns }) => hasAllColumns);
  return columnsWhere(described, isFirstOfItsKind).map(([, { source }]) => source);
});

function isSameKind(a: ColumnKind, b: ColumnKind): boolean {
  const hasSameType = a.type === b.type && a.nativeType === b.nativeType;
  return hasSameType && a.generated === b.generated && a.hidden === b.hidden && a.masked === b.masked;
}
