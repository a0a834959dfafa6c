import { ActionCall, Target } from './actions';
import { DmsType, TypeSpec } from './data-types';
import { isUnknown } from './unknown';

export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** Where a rule was written. Worked out on demand, because few rules ever get a finding. */
export type Origin = () => Place | undefined;

export interface Locator {
  readonly schema: string;
  readonly table?: string;
  readonly column?: string;
  readonly tablespace?: string;
  readonly dataType?: DmsType;
}

export interface FilterCondition {
  readonly operator: 'eq' | 'noteq' | 'lte' | 'gte' | 'between' | 'notbetween' | 'null' | 'notnull';
  readonly value?: string;
  readonly start?: string;
  readonly end?: string;
}

export interface Filter {
  readonly column: string;
  readonly conditions: readonly FilterCondition[];
}

export interface SelectionSpec {
  readonly kind: 'selection';
  readonly action: 'include' | 'exclude' | 'explicit';
  readonly locator: Locator & { readonly table: string };
  readonly tableType?: 'table' | 'view' | 'all';
  readonly loadOrder?: number;
  readonly filters: readonly Filter[];
}

export interface TransformationSpec extends ActionCall {
  readonly kind: 'transformation';
  readonly target: Target;
  readonly locator: Locator;
  readonly dataType?: TypeSpec;
  readonly expression?: string;
  readonly key?: { readonly name: string; readonly origin?: 'unique-index'; readonly columns: readonly string[] };
  readonly beforeImage?: { readonly prefix: string; readonly suffix: string; readonly filter: 'pk-only' | 'non-lob' | 'all' };
}

/** What a rule says. */
export type RuleSpec = SelectionSpec | TransformationSpec;

/** A rule before it has its id and name. */
export interface Draft<Spec extends RuleSpec = RuleSpec> {
  readonly spec: Spec;
  readonly origin: Origin;
}

interface Identity {
  readonly id: string;
  readonly name: string;
  readonly origin: Origin;
}

export type Selection = SelectionSpec & Identity;
export type Transformation = TransformationSpec & Identity;
export type Rule = Selection | Transformation;

/** The names in a locator, outermost first. */
export function namesOf({ schema, table, column, tablespace }: Locator): string[] {
  return [schema, table, column ?? tablespace].filter((name): name is string => name !== undefined);
}

export function hasUnknownLocator(rule: RuleSpec): boolean {
  return namesOf(rule.locator).some(isUnknown);
}

export function byId(a: Rule, b: Rule): number {
  return Number(a.id) - Number(b.id);
}
