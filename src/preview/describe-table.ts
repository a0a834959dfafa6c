import { ColumnPreview, RuleEffectKind, RuleEffect, TablePreview } from './structs';
import { showType, TypeSpec } from '../model/data-types';
import { AnyRule, Setting, Transformation } from '../model/rule';
import { ResolvedTable } from '../resolve/resolution';
import { DroppedColumn, targetOf, TargetTable } from '../resolve/target';
import { TargetColumn } from '../resolve/target-column';
import { describeFilter, describeMask } from '../text/describe-rule';

/** The resolver's view of a table, as the plain data that users get. */
export function describeTable(table: ResolvedTable): TablePreview {
  const target = targetOf(table);
  return {
    source: { schema: table.schema.name, name: table.name },
    target: { schema: target.schema, name: target.name },
    primaryKey: [...target.primaryKey],
    // Without the catalog's list, the resolver's columns are samples and need not exist.
    columns: target.columns.filter((column) => table.hasAllColumns || !(column.source ?? column.imageOf)).map(describeColumn),
    removedColumns: table.hasAllColumns ? target.dropped.map(describeDropped) : [],
    effects: tableEffects(table, target),
    uncertain: table.hasAllColumns ? [...target.doubts] : [...target.doubts, 'The catalog lists no columns for it.'],
  };
}

function effect(kind: RuleEffectKind, description: string, { id }: AnyRule): RuleEffect {
  return { kind, description, ruleId: id };
}

function tableEffects(table: ResolvedTable, { keyRule, indexRule, objectMapping, filters, selection }: TargetTable): RuleEffect[] {
  const effects: RuleEffect[] = [];
  const { schema } = table;
  if (schema.targetName !== schema.name) effects.push(effect(RuleEffectKind.RENAMED, 'schema renamed', schema.actions[0]));
  if (table.targetName !== table.name) effects.push(effect(RuleEffectKind.RENAMED, 'table renamed', table.actions[0]));
  if (keyRule?.key) effects.push(effect(RuleEffectKind.KEYED, `primary key ${keyRule.key.name} defined`, keyRule));
  if (indexRule?.key) {
    effects.push(effect(RuleEffectKind.KEYED, `unique index ${indexRule.key.name} on ${indexRule.key.columns.join(', ')}`, indexRule));
  }
  if (objectMapping) {
    const shape = objectMapping.action === 'map-record-to-document' ? 'source columns go into the document _doc' : 'one attribute for each column';
    effects.push(effect(RuleEffectKind.MAPPED, `object mapping: ${shape}`, objectMapping));
  }
  for (const filter of filters) effects.push(effect(RuleEffectKind.FILTERED, `only rows where ${describeFilter(filter)}`, selection));
  return effects;
}

function describeColumn(column: TargetColumn): ColumnPreview {
  const { source, addedBy, renamedBy, retypedBy, masks, doubts } = column;
  const effects: RuleEffect[] = [];
  if (addedBy) effects.push(effect(RuleEffectKind.ADDED, describeAddition(column, addedBy), addedBy));
  if (renamedBy) effects.push(effect(RuleEffectKind.RENAMED, 'renamed', renamedBy));
  if (retypedBy) effects.push(effect(RuleEffectKind.RETYPED, `retyped from ${showType((source ?? column.imageOf)?.source ?? {})}`, retypedBy));
  for (const mask of masks) effects.push(effect(RuleEffectKind.MASKED, describeMask(mask), mask));
  const isUnknownType = column.type.type === undefined && source?.source.nativeType !== undefined;
  const uncertain = isUnknownType ? [...doubts, `AWS gives no DMS type for ${source.source.nativeType}.`] : [...doubts];
  return columnPreview(source?.name, column.name, column.type, effects, uncertain);
}

function describeDropped({ source, rule, doubts }: DroppedColumn): ColumnPreview {
  const description = rule.action === 'include-column' ? 'not included' : rule.action === 'remove-column' ? 'removed' : 'excluded from the record';
  return columnPreview(source.name, source.name, source.source, [effect(RuleEffectKind.REMOVED, description, rule)], [...doubts]);
}

function columnPreview(source: string | undefined, name: string, spec: Partial<TypeSpec>, effects: RuleEffect[], uncertain: string[]): ColumnPreview {
  return { source, name, type: spec.type, length: spec.length, precision: spec.precision, scale: spec.scale, effects, uncertain };
}

function describeAddition({ imageOf, template }: TargetColumn, rule: Transformation | Setting): string {
  if (imageOf) return `added: ${imageOf.name} before each update`;
  const value = rule.kind === 'transformation' ? rule.expression?.trim() : template;
  return value === undefined ? 'added, empty' : `added: ${value}`;
}
