import { TableScope } from './locator-index';
import { ResolvedColumn } from './resolution';
import { isOpen, Sampler } from './samples';
import { effectOf, nameAfter } from '../model/actions';
import { DmsType } from '../model/data-types';
import { byId, Transformation } from '../model/rule';

export interface SourceColumn {
  readonly name: string;
  readonly type?: DmsType;
}

/** Columns that stand in for those of a table that no catalog describes. */
export function sampleColumns(scopes: readonly TableScope[], rules: readonly Transformation[], sampler: Sampler): SourceColumn[] {
  const added = new Set(rules.filter((rule) => rule.action === 'add-column').map((rule) => rule.value));
  return sampler.namesFor(scopes.flatMap((scope) => scope.columns.patterns())).flatMap((name): SourceColumn[] => {
    const reaching = rulesOnColumn(scopes, name);
    // A rule that names an added column means that one, unless it removes the source's column of that name.
    if (added.has(name) && !reaching.some((rule) => rule.action === 'remove-column')) return [];
    // A locator's data type tells the type of the columns it means, but not that of a column which another rule names.
    const telling = isOpen(name) ? reaching : reaching.filter((rule) => rule.locator.column === name);
    const types = [...new Set(telling.map((rule) => rule.locator.dataType))];
    return types.length > 0 ? types.map((type) => ({ name, type })) : [{ name }];
  });
}

export function rulesOnColumn(scopes: readonly TableScope[], name: string): Transformation[] {
  // This runs for every column of a catalog, where flatMap is several times slower.
  const rules: Transformation[] = [];
  for (const scope of scopes) {
    for (const found of scope.columns.find(name)) rules.push(...found as Transformation[]);
  }
  return rules.sort(byId);
}

export function resolveColumn(scopes: readonly TableScope[], { name, type }: SourceColumn, keepsIncludedOnly: boolean): ResolvedColumn {
  const rules = rulesOnColumn(scopes, name).filter(({ locator }) => locator.dataType === undefined || locator.dataType === type);
  const isDropped = rules.some((rule) => rule.action === 'remove-column')
    || (keepsIncludedOnly && !rules.some((rule) => rule.action === 'include-column'));
  const actions = isDropped ? [] : rules.filter((rule) => effectOf(rule) === 'name' || effectOf(rule) === 'type');
  return { name, type, rules, isDropped, actions, targetName: nameAfter(name, actions[0]) };
}
