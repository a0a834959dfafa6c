/** A column of a catalog's table. */
export interface SourceTableColumn {
  /** The name in the source. */
  readonly name: string;

  /**
   * The DMS type, such as `wstring`.
   *
   * @default - AWS does not say which DMS type the native type becomes
   */
  readonly type?: string;

  /**
   * The type in the source database, such as `nvarchar`.
   *
   * @default - the catalog does not say
   */
  readonly nativeType?: string;

  /**
   * The length of a text or of bytes.
   *
   * @default - the type has none, or the catalog does not say
   */
  readonly length?: number;

  /**
   * The digits of a number, or those after the seconds of a time.
   *
   * @default - the type has none, or the catalog does not say
   */
  readonly precision?: number;

  /**
   * The digits after the decimal point.
   *
   * @default - the type has none, or the catalog does not say
   */
  readonly scale?: number;

  /**
   * Whether the column may be null.
   *
   * @default - the catalog does not say
   */
  readonly nullable?: boolean;
}

/** A table or view of a catalog. */
export interface SourceTable {
  /** The schema in the source. */
  readonly schema: string;

  /** The name in the source. */
  readonly name: string;

  /** `table`, `view` or `materialized-view`. */
  readonly type: string;

  /** The columns in their order. Empty when the catalog does not list them. */
  readonly columns: SourceTableColumn[];

  /**
   * The columns of the primary key. Empty when the table has none.
   *
   * @default - the catalog does not say
   */
  readonly primaryKey?: string[];

  /**
   * About how many rows the table has.
   *
   * @default - the catalog does not say
   */
  readonly rowEstimate?: number;
}
