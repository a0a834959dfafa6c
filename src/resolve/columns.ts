import { NO_RULES, rulesOnColumn, TableScope } from './locator-index';
import { ResolvedColumn } from './resolution';
import { isOpen, Sampler } from './samples';
import { CatalogColumn } from '../catalog/schema';
import { effectOf, nameAfter } from '../model/actions';
import { Transformation } from '../model/rule';

/** Columns that stand in for those of a table that no catalog describes. */
export function sampleColumns(scopes: readonly TableScope[], rules: readonly Transformation[], sampler: Sampler): CatalogColumn[] {
  const added = new Set(rules.filter((rule) => rule.action === 'add-column').map((rule) => rule.value));
  return sampler.columnNamesFor(scopes).flatMap((name): CatalogColumn[] => {
    const reaching = rulesOnColumn(scopes, name);
    // A rule that names an added column means that one, unless it removes the source's column of that name.
    if (added.has(name) && !reaching.some((rule) => rule.action === 'remove-column')) return [];
    // A locator's data type tells the type of the columns it means, but not that of a column which another rule names.
    const telling = isOpen(name) ? reaching : reaching.filter((rule) => rule.locator.column === name);
    const types = [...new Set(telling.map((rule) => rule.locator.dataType))];
    return types.length > 0 ? types.map((type) => ({ name, type })) : [{ name }];
  });
}

/** This runs for every column of a catalog, so it copies a list of rules only when it must. */
export function resolveColumn(scopes: readonly TableScope[], source: CatalogColumn, keepsIncludedOnly: boolean): ResolvedColumn {
  const { name, type } = source;
  let rules = rulesOnColumn(scopes, name);
  if (rules.some(namesType)) rules = rules.filter(({ locator }) => locator.dataType === undefined || locator.dataType === type);
  const isDropped = rules.some(removes) || (keepsIncludedOnly && !rules.some(includes));
  const actions = isDropped ? NO_RULES : rules.every(competes) ? rules : rules.filter(competes);
  return { name, source, type, rules, isDropped, actions, targetName: actions.length === 0 ? name : nameAfter(name, actions[0]) };
}

const namesType = (rule: Transformation): boolean => rule.locator.dataType !== undefined;
const removes = (rule: Transformation): boolean => rule.action === 'remove-column';
const includes = (rule: Transformation): boolean => rule.action === 'include-column';
const competes = (rule: Transformation): boolean => rule.action === 'change-data-type' || effectOf(rule) === 'name';

/** The names of the columns that a rule adds. */
export function addedNames({ action, value, beforeImage }: Transformation, columns: readonly ResolvedColumn[]): readonly string[] {
  if (beforeImage) return columns.map((column) => beforeImage.prefix + column.name + beforeImage.suffix);
  return action === 'add-column' && value !== undefined ? [value] : NO_RULES;
}
