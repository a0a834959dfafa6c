import { NO_RULES, rulesOnColumn, TableScope } from './locator-index';
import { ResolvedColumn } from './resolution';
import { isOpen, Sampler } from './samples';
import { SourceColumn } from './source-types';
import { CatalogColumn } from '../catalog/schema';
import { effectOf, nameAfter } from '../model/actions';
import { DmsType, isLob } from '../model/data-types';
import { Transformation } from '../model/rule';
import { only } from '../support/groups';
import { SettingPath } from '../task/settings';

/** Columns that stand in for those of a table that no catalog describes. */
export function sampleColumns(scopes: readonly TableScope[], rules: readonly Transformation[], sampler: Sampler): CatalogColumn[] {
  const names = sampler.columnNamesFor(scopes);
  if (!rules.some(addsColumn) && !scopes.some(namesTypes)) return names.map((name) => ({ name }));
  const added = new Set(rules.filter(addsColumn).map((rule) => rule.value));
  return names.flatMap((name): CatalogColumn[] => {
    const reaching = rulesOnColumn(scopes, name);
    // A rule that names an added column means that one, unless it removes the source's column of that name.
    if (added.has(name) && !reaching.some(removes)) return [];
    if (!reaching.some(namesType)) return [{ name }];
    // A locator's data type tells the type of the columns it means, but not that of a column which another rule names.
    const telling = isOpen(name) ? reaching : reaching.filter((rule) => rule.locator.column === name);
    const types = [...new Set(telling.map((rule) => rule.locator.dataType))];
    return types.length > 0 ? types.map((type) => ({ name, type })) : [{ name }];
  });
}

/** `lobsOffBy` is the task setting that leaves the table's LOBs out. */
export function resolveColumn(
  scopes: readonly TableScope[], source: SourceColumn, keepsIncludedOnly: boolean, lobsOffBy?: SettingPath,
): ResolvedColumn {
  let rules = rulesOnColumn(scopes, source.name);
  if (rules.some(namesType)) rules = rules.filter(({ locator }) => locator.dataType === undefined || locator.dataType === source.type);
  const isDropped = rules.some(removes) || (keepsIncludedOnly && !rules.some(includes));
  if (lobsOffBy && !isDropped && isLob(source.type)) return Object.assign(new Column(source, rules, undefined), { droppedBy: lobsOffBy });
  return new Column(source, rules, isDropped ? undefined : only(rules, competes));
}

/** A catalog can have hundreds of thousands of columns, so each stores little and shares its lists of rules where it can. */
class Column implements ResolvedColumn {
  constructor(
    public readonly source: SourceColumn,
    public readonly rules: readonly Transformation[],
    private readonly competing: readonly Transformation[] | undefined,
  ) {}

  public get name(): string {
    return this.source.name;
  }

  public get type(): DmsType | undefined {
    return this.source.type;
  }

  public get isDropped(): boolean {
    return this.competing === undefined;
  }

  public get actions(): readonly Transformation[] {
    return this.competing ?? NO_RULES;
  }

  public get targetName(): string {
    return this.competing?.length ? nameAfter(this.source.name, this.competing[0]) : this.source.name;
  }
}

const namesType = (rule: Transformation): boolean => rule.locator.dataType !== undefined;
const namesTypes = (scope: TableScope): boolean => scope.namesTypes;
export const addsColumn = (rule: Transformation): boolean => rule.action === 'add-column';
const removes = (rule: Transformation): boolean => rule.action === 'remove-column';
const includes = (rule: Transformation): boolean => rule.action === 'include-column';
const competes = (rule: Transformation): boolean => rule.action === 'change-data-type' || effectOf(rule) === 'name';

/** The names of the columns that a rule adds. */
export function addedNames({ action, value, beforeImage }: Transformation, columns: readonly ResolvedColumn[]): readonly string[] {
  if (beforeImage) return columns.map((column) => beforeImage.prefix + column.name + beforeImage.suffix);
  return action === 'add-column' && value !== undefined ? [value] : NO_RULES;
}
