import { meaningOf } from './meaning';
import { CatalogTable } from '../catalog/schema';
import { showType } from '../model/data-types';
import { AnyRule, byId } from '../model/rule';
import { detoursOf } from '../resolve/detours';
import { gather } from '../resolve/locator-index';
import { ResolvedTable, UnselectedTable } from '../resolve/resolution';
import { resolve } from '../resolve/resolve';
import { pathOf } from '../resolve/samples';
import { tagWinner } from '../resolve/tags';
import { hasFilters, targetOf } from '../resolve/target';
import { TargetColumn } from '../resolve/target-column';
import { describeFilter, describeMask } from '../text/describe-rule';

/** One side of one thing about a table or a column. */
export interface Outcome {
  readonly text: string;
  /** What else must be equal for the two sides to be the same. */
  readonly detail?: string;
  /** The rules that have a say in it, the deciding one first. */
  readonly rules: readonly AnyRule[];
  readonly hiddenBy?: 'masked' | 'removed';
  /** For a hidden column, the way by which its values arrive all the same. */
  readonly detour?: string;
}

/** Something that the two mappings do differently to one object. */
export interface Difference {
  readonly table: CatalogTable;
  readonly column?: string;
  readonly before: Outcome;
  readonly after: Outcome;
  /** Whether a table that both mappings migrate gets another shape on the target. */
  readonly altersTarget: boolean;
}

type Side = ResolvedTable | UnselectedTable;

export const ABSENT: Outcome = { text: 'none', rules: [] };

export function* differences(before: readonly AnyRule[], after: readonly AnyRule[], tables: readonly CatalogTable[]): Iterable<Difference> {
  const [old, next] = [before, after].map((rules) => {
    const resolution = resolve(rules, tables);
    const sides = new Map<CatalogTable | undefined, Side>([...resolution.tables, ...resolution.unselected].map((side) => [side.source, side]));
    return { sides, positions: new Map(rules.map((rule, at) => [rule, at])) };
  });
  for (const table of tables) {
    const [a, b] = [old.sides.get(table), next.sides.get(table)] as Side[];
    const found: Difference[] = [];
    const compare = (left: Outcome, right: Outcome, altersTarget: boolean, column?: string): void => {
      if (left.text !== right.text || left.detail !== right.detail) found.push({ table, column, before: left, after: right, altersTarget });
    };
    if ('reason' in a || 'reason' in b) {
      compare(selectionOutcome(a), selectionOutcome(b), false);
    } else {
      for (const aspect of SHAPE_ASPECTS) compare(aspect(a), aspect(b), true);
      for (const aspect of LOAD_ASPECTS) compare(aspect(a), aspect(b), false);
      compare(ruleOutcome('tags', tagWinner(a, old.positions)), ruleOutcome('tags', tagWinner(b, next.positions)), false);
      const [left, right] = [columnOutcomes(a), columnOutcomes(b)];
      for (const [key, name] of new Map([...left.names, ...right.names])) {
        compare(left.outcomes.get(key) ?? ABSENT, right.outcomes.get(key) ?? ABSENT, true, name);
      }
    }
    yield* found;
  }
}

const SHAPE_ASPECTS: ReadonlyArray<(table: ResolvedTable) => Outcome> = [
  ({ schema }) => ({ text: `in schema ${pathOf([schema.targetName])}`, rules: schema.actions }),
  ({ targetName, actions }) => ({ text: `named ${pathOf([targetName])}`, rules: actions }),
  (table) => ruleOutcome('primary key rule', targetOf(table).keyRule),
  (table) => ruleOutcome('unique index rule', targetOf(table).indexRule),
  (table) => ruleOutcome('object mapping', targetOf(table).objectMapping),
  // Without a catalog no column is known to be in the key, and so none gets a before image.
  ({ rules }) => ruleOutcome('before-image rule', rules.find((rule) => rule.beforeImage)),
  ({ tablespaces }) => {
    const moves = tablespaces.filter(({ actions }) => actions.length > 0);
    const texts = moves.map(({ name, targetName, actions }) => `${actions[0].target} ${pathOf([name])} to ${pathOf([targetName])}`);
    return { text: texts.sort().join(', ') || 'default tablespaces', rules: moves.flatMap(({ actions }) => actions) };
  },
];

const LOAD_ASPECTS: ReadonlyArray<(table: ResolvedTable) => Outcome> = [
  (table) => {
    const filters = targetOf(table).filters.map((filter) => (
      describeFilter({ ...filter, conditions: [...filter.conditions].sort((a, b) => (JSON.stringify(a) < JSON.stringify(b) ? -1 : 1)) })
    ));
    const rival = filters.length > 0 && !table.selectedBy.every(hasFilters) ? ', or every row' : '';
    return { text: filters.length > 0 ? `rows where ${filters.sort().join(' AND ')}${rival}` : 'every row', rules: table.selectedBy };
  },
  (table) => ({ text: `load order ${targetOf(table).selection.loadOrder ?? 'not set'}`, rules: table.selectedBy }),
  ({ settings }) => ruleOutcome('table settings', ...settings.filter(({ kind }) => kind === 'table-settings')),
  ({ settings }) => ruleOutcome('validation rules', ...settings.filter(({ kind }) => kind === 'validation')),
];

function ruleOutcome(subject: string, ...given: ReadonlyArray<AnyRule | undefined>): Outcome {
  const rules = given.filter((rule) => rule !== undefined);
  return { text: rules.length > 0 ? subject : `no ${subject}`, detail: [...new Set(rules.map(meaningOf))].sort().join(), rules };
}

function selectionOutcome(side: Side): Outcome {
  if ('reason' in side) return { text: 'not migrated', rules: side.rules };
  const { schema, name } = targetOf(side);
  const reaching = [side.selectedBy, side.schema.actions, side.rules, side.settings, ...side.columns.map(({ rules }) => rules)];
  return { text: `migrated as ${pathOf([schema, name])}`, rules: [...new Set<AnyRule>(reaching.flat())] };
}

/** Both sides share the catalog's column objects, so those are the keys. An added column goes by its name. */
function columnOutcomes(table: ResolvedTable): { outcomes: Map<unknown, Outcome>; names: Map<unknown, string> } {
  const { columns, dropped } = targetOf(table);
  const outcomes = new Map<unknown, Outcome>();
  const names = new Map<unknown, string>(table.columns.map(({ source }) => [source, source.name]));
  for (const column of columns) {
    outcomes.set(column.source?.source ?? column.name, arrival(column));
    if (!column.source) names.set(column.name, column.name);
  }
  const includes = dropped.length > 0 ? gather(table.scopes, (scope) => scope.columnRules.filter((rule) => rule.action === 'include-column')) : [];
  for (const { source, rule } of dropped) {
    outcomes.set(source.source, { text: 'removed', hiddenBy: 'removed', rules: rule.action === 'include-column' ? includes : [rule] });
  }
  const hidden = table.columns.filter(({ source }) => outcomes.get(source)?.hiddenBy);
  for (const { column: { source }, rule, way, hasDigitMask } of detoursOf(table, hidden, {})) {
    const outcome = outcomes.get(source) as Outcome;
    if (hasDigitMask || outcome.detour) continue;
    outcomes.set(source, { ...outcome, text: `${outcome.text}, but read by ${way}`, detour: way, rules: [...outcome.rules, rule as AnyRule] });
  }
  return { outcomes, names };
}

function arrival({ name, type, source, addedBy, renamedBy, retypedBy, masks, template }: TargetColumn): Outcome {
  const expression = addedBy?.kind === 'transformation' ? addedBy.expression?.trim() : template;
  const parts = [`${pathOf([name])}${type.type ? ` ${showType(type)}` : ''}`, ...masks.map(describeMask)];
  const isRetypedFirst = retypedBy !== undefined && masks.length > 0 && byId(retypedBy, masks[0]) < 0;
  const deciding = [addedBy, renamedBy, retypedBy, ...masks].filter((rule) => rule !== undefined).sort(byId);
  return {
    text: parts.join(', '),
    detail: `${isRetypedFirst} ${expression !== undefined && addedBy ? meaningOf(addedBy) : ''}`,
    rules: [...deciding, ...source?.rules ?? []],
    hiddenBy: masks.length > 0 ? 'masked' : undefined,
  };
}
