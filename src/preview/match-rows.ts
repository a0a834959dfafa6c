import { cleanRows } from './clean-rows';
import { RowData, Values } from './sample-rows';
import { ResolvedColumn, ResolvedTable } from '../resolve/resolution';
import { InputError } from '../support/input-error';
import { listSome, printable } from '../support/prose';
import { didYouMean } from '../support/suggest';

export interface MatchedRows {
  readonly table: ResolvedTable;
  /** The source column of each field of a row. */
  readonly columns: readonly ResolvedColumn[];
  /** The values as the source database would give them. */
  readonly rows: readonly Values[];
}

/** Finds the one table whose columns the header names, and reads the values by the types of those columns. */
export function matchRows(data: RowData, tables: readonly ResolvedTable[]): MatchedRows {
  const { label, header } = data;
  const fitting = tables.filter((table) => table.hasAllColumns && header.every((field) => columnNamed(table, field)));
  if (fitting.length === 0) throw unusable(label, whyNoTableFits(data, tables));
  if (fitting.length > 1) throw unusable(label, `the columns fit ${listSome(fitting.map(nameOf))}. Narrow the preview to one table.`);

  const [table] = fitting;
  const columns = header.map((field) => columnNamed(table, field) as ResolvedColumn);
  const repeated = columns.find((column, at) => columns.indexOf(column) !== at);
  if (repeated) throw unusable(label, `the header names ${repeated.name} twice.`);
  const rows = cleanRows(data, columns.map(({ source }) => source), table.source?.primaryKey ?? []);
  return { table, columns, rows };
}

/** For rows that can be read, but do not suit the table. */
export function unusable(label: string, cause: string): InputError {
  return new InputError(printable(`Cannot use ${label}: ${cause}`));
}

function whyNoTableFits({ header, csv }: RowData, tables: readonly ResolvedTable[]): string {
  const headerHint = csv ? ` Line ${csv.header.line} was read as the header.` : '';
  if (tables.length !== 1) {
    const help = 'Name source columns, or narrow the preview to one table to see which is wrong.';
    return `no migrated table has the columns ${listSome(header)}. ${help}${headerHint}`;
  }
  const [table] = tables;
  if (!table.hasAllColumns) return `the catalog lists no columns for ${nameOf(table)}.`;
  const unknown = header.find((field) => !columnNamed(table, field)) as string;
  const suggestion = didYouMean(unknown, table.columns.map(({ name }) => name));
  return `${nameOf(table)} has no source column "${unknown}".${suggestion}${headerHint}`;
}

function nameOf({ schema, name }: ResolvedTable): string {
  return `${schema.name}.${name}`;
}

/** Clients and spreadsheets change the letter case of a header, so case matters only if two columns differ in nothing else. */
function columnNamed({ columns }: ResolvedTable, field: string): ResolvedColumn | undefined {
  const alike = columns.filter(({ name }) => name.toLowerCase() === field.trim().toLowerCase());
  return columns.find(({ name }) => name === field) ?? (alike.length === 1 ? alike[0] : undefined);
}
