/** How two mappings differ in one place. */
export enum MappingChangeKind {
  /** Only the new mapping has the rule. */
  ADDED = 'added',
  /** Only the old mapping has the rule. */
  REMOVED = 'removed',
  /** Both mappings have a rule for the same object and purpose, with different values. */
  EDITED = 'edited',
  /** The rules are the same, but their ids or order give another rule priority. */
  WINNER = 'winner',
}

/** A table or column of the catalog that a change affects. */
export interface AffectedObject {
  /** The source schema. */
  readonly schema: string;

  /** The source table. */
  readonly table: string;

  /**
   * The source column, or the name of an added one.
   *
   * @default - the table as a whole
   */
  readonly column?: string;

  /** What the old mapping does with it, in a few words. */
  readonly before: string;

  /** What the new mapping does with it, in a few words. */
  readonly after: string;
}

/** One change that can affect what DMS does. */
export interface MappingChange {
  /** How the mappings differ. */
  readonly kind: MappingChangeKind;

  /** The change in a few words. The wording may differ between releases. */
  readonly description: string;

  /** The ids of the affected rules in the old mapping. */
  readonly oldRuleIds: string[];

  /** The ids of the affected rules in the new mapping. */
  readonly newRuleIds: string[];

  /** Whether it alters a target table that exists already. */
  readonly needsRestart: boolean;

  /** The tables and columns that it affects. Empty without a catalog. */
  readonly affected: AffectedObject[];
}

/** A column that the old mapping masks or removes, and whose values can now be read on the target. Without a catalog, its names may be patterns. */
export interface ExposedColumn {
  /** The source schema. */
  readonly schema: string;

  /** The source table. */
  readonly table: string;

  /** The source column. */
  readonly column: string;

  /** True if the old mapping masks the column, and false if it removes it. */
  readonly wasMasked: boolean;

  /**
   * How the values can now be read although the column is still hidden, such as through an added column's expression or a weaker mask.
   *
   * @default - the column itself arrives readable
   */
  readonly way?: string;
}
