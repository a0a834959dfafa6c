import { parseJson } from './json-syntax';
import { CatalogColumn, CatalogTable } from './schema';
import { DMS_TYPES } from '../model/data-types';
import { didYouMean } from '../text/suggest';

const FORMAT_VERSION = 1;
const TABLE_TYPES = ['table', 'view'] as const;
const SHOWN_CHARACTERS = 60;

type Fields = Readonly<Record<string, unknown>>;

/** Names a place in the catalog. Lazy, because only an error needs the text. */
type Where = () => string;

/** Reads and validates the JSON form of a catalog. `source` starts every error message. */
export function readJsonCatalog(text: string, source: string): CatalogTable[] {
  const where: Where = () => source;
  const root = fieldsOf(parseJson(text, source), where, 'an object with "tables"');
  checkVersion(root.formatVersion ?? FORMAT_VERSION, where);

  const seen = new Set<string>();
  return listAt(root, 'tables', where).map((value, index) => {
    const table = readTable(value, index, source);
    const key = JSON.stringify([table.schema, table.name]);
    if (seen.has(key)) fail(where, `table ${table.schema}.${table.name} is listed twice. Remove tables[${index}].`);
    seen.add(key);
    return table;
  });
}

function checkVersion(version: unknown, where: Where): void {
  if (typeof version === 'number' && version > FORMAT_VERSION) {
    fail(where, `"formatVersion" is ${version}, but this release reads only version ${FORMAT_VERSION}. Upgrade cdk-dms-mappings.`);
  }
  if (version !== FORMAT_VERSION) refuse(where, 'formatVersion', `the number ${FORMAT_VERSION}`, version);
}

function readTable(value: unknown, index: number, source: string): CatalogTable {
  const position: Where = () => `${source}: tables[${index}]`;
  const fields = fieldsOf(value, position, 'an object with "schema" and "name"');
  const schema = nameAt(fields, 'schema', position);
  const name = nameAt(fields, 'name', position);
  const where: Where = () => `${source}: table ${schema}.${name}`;

  const columns = isAbsent(fields.columns) ? [] : listAt(fields, 'columns', where).map((column, at) => readColumn(column, at, where));
  const columnNames = distinct(columns.map((column) => column.name), 'columns', where);
  return {
    schema,
    name,
    type: typeOf(fields.type ?? 'table', TABLE_TYPES, where),
    primaryKey: isAbsent(fields.primaryKey) ? undefined : readKey(fields, columnNames, where),
    columns,
  };
}

function readKey(table: Fields, columnNames: ReadonlySet<string>, where: Where): string[] {
  const key = listAt(table, 'primaryKey', where).map((name) => {
    if (typeof name !== 'string' || name === '') refuse(where, 'primaryKey', 'an array of column names', table.primaryKey);
    // A catalog may give a key and leave the columns out.
    if (columnNames.size > 0 && !columnNames.has(name)) {
      fail(where, `"primaryKey" names ${show(name)}, which is not one of its columns.${didYouMean(name, columnNames)}`);
    }
    return name;
  });
  distinct(key, 'primaryKey', where);
  return key;
}

function readColumn(value: unknown, index: number, table: Where): CatalogColumn {
  const position: Where = () => `${table()}, columns[${index}]`;
  const fields = fieldsOf(value, position, 'an object with "name" and "type"');
  const name = nameAt(fields, 'name', position);
  const where: Where = () => `${table()}, column ${name}`;
  const nullable = fields.nullable ?? undefined;
  if (nullable !== undefined && typeof nullable !== 'boolean') refuse(where, 'nullable', 'true or false', nullable);
  return {
    name,
    type: typeOf(fields.type, DMS_TYPES, where),
    length: integerAt(fields, 'length', where),
    precision: integerAt(fields, 'precision', where),
    scale: integerAt(fields, 'scale', where),
    nullable,
  };
}

function typeOf<Type extends string>(value: unknown, types: readonly Type[], where: Where): Type {
  const text = typeof value === 'string' ? value.toLowerCase() : '';
  return types.find((type) => type === text) ?? refuse(where, 'type', `one of ${types.join(', ')}`, value, didYouMean(text, types));
}

function distinct(names: readonly string[], key: string, where: Where): Set<string> {
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(name)) fail(where, `column ${name} is listed twice in "${key}".`);
    seen.add(name);
  }
  return seen;
}

function fieldsOf(value: unknown, where: Where, expected: string): Fields {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) fail(where, `expected ${expected}, got ${show(value)}.`);
  return value as Fields;
}

function listAt(fields: Fields, key: string, where: Where): readonly unknown[] {
  const value = fields[key];
  return Array.isArray(value) ? value : refuse(where, key, 'an array', value);
}

function nameAt(fields: Fields, key: string, where: Where): string {
  const value = fields[key];
  return typeof value === 'string' && value !== '' ? value : refuse(where, key, 'a string that is not empty', value);
}

/** Negative numbers pass: Oracle has negative scales, and SQL Server reports `max` as a length of -1. */
function integerAt(fields: Fields, key: string, where: Where): number | undefined {
  const value = fields[key];
  if (isAbsent(value)) return undefined;
  return typeof value === 'number' && Number.isInteger(value) ? value : refuse(where, key, 'a whole number', value);
}

/** Database clients write null for what does not apply. */
function isAbsent(value: unknown): boolean {
  return value === undefined || value === null;
}

function show(value: unknown): string {
  const text: string = JSON.stringify(value) ?? 'nothing';
  return text.length > SHOWN_CHARACTERS ? `${text.slice(0, SHOWN_CHARACTERS)}...` : text;
}

function refuse(where: Where, key: string, expected: string, value: unknown, hint: string = ''): never {
  fail(where, `"${key}" must be ${expected}, got ${show(value)}.${hint}`);
}

function fail(where: Where, problem: string): never {
  throw new Error(`${where()}: ${problem}`);
}
