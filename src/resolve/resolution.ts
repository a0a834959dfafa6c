import { DmsType } from '../model/data-types';
import { Rule, Selection, Transformation } from '../model/rule';

/**
 * A source object with the rules that reach it.
 *
 * Without a catalog, objects are samples drawn from the locators. A sample whose name holds
 * `ANY_TEXT` stands for all the objects that no narrower locator singles out.
 */
export interface ResolvedObject {
  readonly name: string;
  readonly targetName: string;
  /** The rules that compete for the object's one action, winner first. */
  readonly actions: readonly Transformation[];
}

export interface ResolvedColumn extends ResolvedObject {
  readonly type?: DmsType;
  /** Every rule that reaches the column, in id order. */
  readonly rules: readonly Transformation[];
  readonly isDropped: boolean;
}

export interface ResolvedTable extends ResolvedObject {
  readonly schema: ResolvedObject;
  /** Whether `columns` is the catalog's whole list, and not samples. */
  readonly hasAllColumns: boolean;
  readonly columns: readonly ResolvedColumn[];
  /** The rules whose schema and table names reach the table, in id order. */
  readonly rules: readonly Transformation[];
  readonly tablespaces: readonly ResolvedObject[];
}

export interface Resolution {
  readonly schemas: readonly ResolvedObject[];
  /** The selected tables. */
  readonly tables: readonly ResolvedTable[];
  /** The rules that reach a selected object. */
  readonly reached: ReadonlySet<Rule>;
  /** The selection rules that match a table, selected or not. */
  readonly matched: ReadonlySet<Selection>;
  /** Whether it is certain that a rule outside `reached` reaches nothing. Unknown values leave that open. */
  isDecided(rule: Rule): boolean;
}
