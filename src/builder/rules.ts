import { requireInstance, requireName, requireNames, requireOptions } from './arguments';
import { callSite } from './call-site';
import { Condition } from './condition';
import { DataType } from './data-type';
import { Mask } from './mask';
import { NameChange } from './name-change';
import { BeforeImageOptions, ChangeDataTypeOptions, ExcludeOptions, SelectOptions } from './options';
import { beforeImageSpec, keySpec, requireExactTable, selectionSpec, tableLocator } from './specs';
import { ActionCall, Target } from '../model/actions';
import { TypeSpec } from '../model/data-types';
import { History, itemsOf } from '../model/history';
import { Draft, Locator, SelectionSpec, TransformationSpec } from '../model/rule';

type Step = Omit<TransformationSpec, 'kind' | 'target' | 'locator'>;

interface Chain {
  readonly tables: SelectionSpec['locator'];
  readonly selection?: Draft<SelectionSpec>;
  readonly steps?: History<Draft>;
}

/**
 * Rules for a table mapping, and the start of every chain.
 *
 * Names are always source names and are case-sensitive. `%` matches any run of characters.
 * In `select` and `exclude`, `_` also matches any one character.
 */
export abstract class Rules {
  /**
   * Migrates the matching tables. Later steps of the chain apply to them.
   *
   * @param schema a schema name or pattern
   * @param table a table name or pattern; every table when omitted
   */
  public static select(schema: string, table: string = '%', options: SelectOptions = {}): TableRules {
    const tables = tableLocator('select', schema, table);
    return TableRules._of({ tables, selection: { spec: selectionSpec('select', tables, options), origin: callSite() } });
  }

  /**
   * Starts a chain for tables that other rules select.
   *
   * @param schema a schema name or pattern
   * @param table a table name or pattern; every table when omitted
   */
  public static on(schema: string, table: string = '%'): TableRules {
    return TableRules._of({ tables: tableLocator('on', schema, table) });
  }

  /**
   * Leaves the matching tables out, whichever chain includes them.
   *
   * @param schema a schema name or pattern
   * @param table a table name or pattern; every table when omitted
   */
  public static exclude(schema: string, table: string = '%', options: ExcludeOptions = {}): Rules {
    return new Exclusion({ spec: selectionSpec('exclude', tableLocator('exclude', schema, table), options), origin: callSite() });
  }

  /** @internal */
  public abstract _drafts(): Draft[];
}

class Exclusion extends Rules {
  constructor(private readonly draft: Draft) {
    super();
  }

  public _drafts(): Draft[] {
    return [this.draft];
  }
}

/** A chain of steps on some tables. Each step returns a new chain, so several mappings can share a base. */
export class TableRules extends Rules {
  /** @internal */
  public static _of(chain: Chain): TableRules {
    return new TableRules(chain);
  }

  private readonly chain: Chain;

  private constructor(chain: Chain) {
    super();
    this.chain = chain;
  }

  /**
   * Migrates only the rows that pass the condition. The chain must start with `Rules.select` of one table.
   *
   * A row must pass every `where`. Write a range as one `Condition.between`, not as two steps on one column.
   */
  public where(column: string, condition: Condition): TableRules {
    const filter = {
      column: requireName('where: column', column),
      conditions: requireInstance('where: condition', condition, Condition, 'Condition.equalTo(1)')._alternatives,
    };
    const { selection, tables } = this.chain;
    if (selection?.spec.action !== 'include') {
      const start = selection ? 'an explicit selection' : 'Rules.on';
      throw new Error(`where: DMS filters only the rows of an include rule, so the chain must start with a plain Rules.select, not with ${start}.`);
    }
    requireExactTable('where: a filter', tables);
    const spec = { ...selection.spec, filters: [...selection.spec.filters, filter] };
    return new TableRules({ ...this.chain, selection: { ...selection, spec } });
  }

  /** Gives the table a new name. */
  public rename(name: string): TableRules {
    return this.step('table', renameTo('rename', name));
  }

  /** Gives the schema a new name. This reaches every selected table of the schema, not only this chain's. */
  public renameSchema(name: string): TableRules {
    return this.step('schema', renameTo('renameSchema', name));
  }

  /** Gives a column a new name. */
  public renameColumn(column: string, name: string): TableRules {
    return this.step('column', renameTo('renameColumn', name), { column: requireName('renameColumn: column', column) });
  }

  /** Moves the tables that are in the matching tablespaces to another one. For Oracle only. */
  public renameTableTablespace(tablespace: string, name: string): TableRules {
    const within = { tablespace: requireName('renameTableTablespace: tablespace', tablespace) };
    return this.step('table-tablespace', renameTo('renameTableTablespace', name), within);
  }

  /** Moves the indexes that are in the matching tablespaces to another one. For Oracle only. */
  public renameIndexTablespace(tablespace: string, name: string): TableRules {
    const within = { tablespace: requireName('renameIndexTablespace: tablespace', tablespace) };
    return this.step('index-tablespace', renameTo('renameIndexTablespace', name), within);
  }

  /** Changes the schema's name. This reaches every selected table of the schema, not only this chain's. */
  public changeSchemaName(change: NameChange): TableRules {
    return this.step('schema', callOf('changeSchemaName', change));
  }

  /** Changes the names of the tables. */
  public changeTableNames(change: NameChange): TableRules {
    return this.step('table', callOf('changeTableNames', change));
  }

  /** Changes the names of the columns that match the pattern. */
  public changeColumnNames(pattern: string, change: NameChange): TableRules {
    return this.step('column', callOf('changeColumnNames', change), { column: requireName('changeColumnNames: pattern', pattern) });
  }

  /** Converts schema, table and column names to lower case. The schema's new name holds for all of its selected tables. */
  public lowercaseAll(): TableRules {
    return this.changeAllNames({ action: 'convert-lowercase' });
  }

  /** Converts schema, table and column names to upper case. The schema's new name holds for all of its selected tables. */
  public uppercaseAll(): TableRules {
    return this.changeAllNames({ action: 'convert-uppercase' });
  }

  /**
   * Adds a column to the target tables.
   *
   * @param name the column's name on the target
   * @param dataType the column's type
   * @param expression a SQLite expression for its value, in which `$NAME` is a source column
   */
  public addColumn(name: string, dataType: DataType, expression?: string): TableRules {
    return this.step('column', {
      action: 'add-column',
      value: requireName('addColumn: name', name),
      dataType: specOf('addColumn: dataType', dataType),
      expression: expression === undefined ? undefined : requireName('addColumn: expression', expression),
    });
  }

  /** Leaves the matching columns out. */
  public removeColumns(...patterns: string[]): TableRules {
    return this.stepPerColumn({ action: 'remove-column' }, requireNames('removeColumns: patterns', patterns));
  }

  /** Keeps the matching columns, and leaves out every column that no such step keeps. */
  public includeColumns(...patterns: string[]): TableRules {
    return this.stepPerColumn({ action: 'include-column' }, requireNames('includeColumns: patterns', patterns));
  }

  /** Gives the matching columns another type on the target. */
  public changeDataType(column: string, dataType: DataType, options: ChangeDataTypeOptions = {}): TableRules {
    const { currentType } = requireOptions('changeDataType: options', options, ['currentType']);
    return this.step('column', { action: 'change-data-type', dataType: specOf('changeDataType: dataType', dataType) }, {
      column: requireName('changeDataType: column', column),
      dataType: currentType === undefined ? undefined : specOf('changeDataType: currentType', currentType).type,
    });
  }

  /** Declares the primary key of the target table, with its columns in key order. The chain must name one table. */
  public definePrimaryKey(name: string, columns: string[]): TableRules {
    requireExactTable('definePrimaryKey: a key', this.chain.tables);
    return this.step('table', { action: 'define-primary-key', key: keySpec('definePrimaryKey', name, columns) });
  }

  /** Declares a unique index on the target table, with its columns in key order. The chain must name one table. */
  public defineUniqueIndex(name: string, columns: string[]): TableRules {
    requireExactTable('defineUniqueIndex: an index', this.chain.tables);
    return this.step('table', { action: 'define-primary-key', key: { ...keySpec('defineUniqueIndex', name, columns), origin: 'unique-index' } });
  }

  /** Adds columns that hold a row's values from before each update. They are filled during change data capture. */
  public addBeforeImageColumns(options: BeforeImageOptions = {}): TableRules {
    return this.step('column', { action: 'add-before-image-columns', beforeImage: beforeImageSpec(options) });
  }

  /** Hides the values of the matching columns. A type change on the same column runs first. */
  public mask(column: string, mask: Mask): TableRules {
    return this.step('column', requireInstance('mask: mask', mask, Mask, 'Mask.hash()')._call, { column: requireName('mask: column', column) });
  }

  /** @internal */
  public _drafts(): Draft[] {
    const { selection, steps } = this.chain;
    return selection ? [selection, ...itemsOf(steps)] : itemsOf(steps);
  }

  private step(target: Target, step: Step, within: Partial<Locator> = {}): TableRules {
    return this.append([this.spec(target, step, within)]);
  }

  private stepPerColumn(step: Step, columns: string[]): TableRules {
    return this.append(columns.map((column) => this.spec('column', step, { column })));
  }

  private changeAllNames(step: Step): TableRules {
    return this.append([this.spec('schema', step, {}), this.spec('table', step, {}), this.spec('column', step, { column: '%' })]);
  }

  private spec(target: Target, step: Step, within: Partial<Locator>): TransformationSpec {
    const { tables } = this.chain;
    return { kind: 'transformation', target, locator: target === 'schema' ? { schema: tables.schema } : { ...tables, ...within }, ...step };
  }

  private append(specs: TransformationSpec[]): TableRules {
    const origin = callSite();
    return new TableRules({ ...this.chain, steps: { earlier: this.chain.steps, items: specs.map((spec) => ({ spec, origin })) } });
  }
}

function renameTo(method: string, name: string): ActionCall {
  return { action: 'rename', value: requireName(`${method}: name`, name) };
}

function callOf(method: string, change: NameChange): ActionCall {
  return requireInstance(`${method}: change`, change, NameChange, 'NameChange.lowercase()')._call;
}

function specOf(argument: string, dataType: DataType): TypeSpec {
  return requireInstance(argument, dataType, DataType, 'DataType.string(50)')._spec;
}
