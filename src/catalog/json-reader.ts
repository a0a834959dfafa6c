import { parseJson } from './json-syntax';
import { dmsTypeOf } from './native-types';
import { CatalogContent, CatalogTable, catalogWord, KEY_ACTIONS, REPLICA_IDENTITIES } from './schema';
import { DMS_TYPES } from '../model/data-types';
import { Engine } from '../model/engine';
import { ENGINE_NAMES } from '../model/engine-traits';
import { TABLE_KINDS } from '../model/table-kinds';
import { InputError } from '../support/input-error';
import { isAbsent, isObject, JsonObject } from '../support/json';
import { printable } from '../support/prose';
import { didYouMean } from '../support/suggest';

export const FORMAT_VERSION = 1;

const TABLE_TYPES: ReadonlySet<string> = new Set<CatalogTable['type']>(['table', 'view', 'materialized-view']);
const COLUMN_TYPES: ReadonlySet<string> = new Set(DMS_TYPES);
const KINDS: ReadonlySet<string> = new Set(TABLE_KINDS);
const IDENTITIES: ReadonlySet<string> = new Set(REPLICA_IDENTITIES);
const ACTIONS: ReadonlySet<string> = new Set(KEY_ACTIONS);
const SHOWN_CHARACTERS = 60;

/** An error in the catalog. Each level that it passes adds its part of the place, so a valid catalog never builds one. */
class Mistake extends Error {
  public readonly place: string[] = [];
}

/**
 * Reads the JSON form of a catalog. `source` starts every error message.
 * The parsed objects are validated and tidied in place, because copying 200,000 columns takes longer than parsing them.
 */
export function readJsonCatalog(text: string, source: string): CatalogContent {
  try {
    return readRoot(parseJson(text, source));
  } catch (error) {
    if (!(error instanceof Mistake)) throw error;
    throw new InputError(printable([source, error.place.join(', '), error.message].filter(Boolean).join(': ')));
  }
}

function readRoot(root: unknown): CatalogContent {
  if (!isObject(root)) fail(`expected an object with "tables", got ${show(root)}.`);
  checkVersion(root.formatVersion ?? FORMAT_VERSION);
  const engine = isAbsent(root.engine) ? undefined : Engine.of(oneOf(root.engine, 'engine', new Set(ENGINE_NAMES)));
  const tables = listOf(root.tables, 'tables');
  const seen = new Set<string>();
  tables.forEach((table, index) => {
    try {
      checkTable(table, engine);
    } catch (error) {
      const isNamed = isObject(table) && isName(table.schema) && isName(table.name);
      throw placed(error, isNamed ? `table ${table.schema}.${table.name}` : `tables[${index}]`);
    }
    const key = `${table.schema.length}:${table.schema}${table.name}`;
    if (seen.has(key)) fail(`table ${table.schema}.${table.name} is listed twice. Remove tables[${index}].`);
    seen.add(key);
  });
  return { engine, tables: tables as CatalogTable[] };
}

function checkVersion(version: unknown): void {
  if (typeof version === 'number' && version > FORMAT_VERSION) {
    fail(`"formatVersion" is ${version}, but this release reads only version ${FORMAT_VERSION}. Upgrade cdk-dms-mappings.`);
  }
  if (version !== FORMAT_VERSION) refuse('formatVersion', `the number ${FORMAT_VERSION}`, version);
}

function checkTable(table: unknown, engine: Engine | undefined): asserts table is CatalogTable {
  if (!isObject(table)) fail(`expected an object with "schema" and "name", got ${show(table)}.`);
  checkName(table.schema, 'schema');
  checkName(table.name, 'name');
  table.type = oneOf(table.type ?? 'table', 'type', TABLE_TYPES);
  if (has(table, 'kinds')) table.kinds = listOf(table.kinds, 'kinds').map((kind) => oneOf(kind, 'kinds[]', KINDS));
  if (has(table, 'replicaIdentity')) table.replicaIdentity = oneOf(table.replicaIdentity, 'replicaIdentity', IDENTITIES);
  table.columns ??= [];
  const names = checkColumns(listOf(table.columns, 'columns'), engine);
  if (has(table, 'primaryKey')) checkKey(table.primaryKey, 'primaryKey', names);
  if (has(table, 'uniqueKeys')) {
    for (const key of listOf(table.uniqueKeys, 'uniqueKeys')) checkFilledKey(key, 'uniqueKeys[]', names);
  }
  if (has(table, 'foreignKeys')) {
    for (const key of listOf(table.foreignKeys, 'foreignKeys')) checkForeignKey(key, names);
  }
  if (has(table, 'partitionOf')) checkTableName(table.partitionOf, 'partitionOf');
  if (has(table, 'inheritsFrom')) {
    for (const parent of listOf(table.inheritsFrom, 'inheritsFrom')) checkTableName(parent, 'inheritsFrom[]');
  }
  if (has(table, 'rowEstimate') && !(Number.isInteger(table.rowEstimate) && Number(table.rowEstimate) >= 0)) {
    refuse('rowEstimate', 'a whole number that is not negative', table.rowEstimate);
  }
}

function checkColumns(columns: readonly unknown[], engine: Engine | undefined): Set<string> {
  const names = new Set<string>();
  for (let index = 0; index < columns.length; index++) {
    const column = columns[index];
    try {
      names.add(checkColumn(column, engine));
    } catch (error) {
      throw placed(error, isObject(column) && isName(column.name) ? `column ${column.name}` : `columns[${index}]`);
    }
    const isRepeated = names.size === index;
    if (isRepeated) fail(`column ${(column as JsonObject).name} is listed twice in "columns".`);
  }
  return names;
}

/** Gives the column's name. Each field is read by its own name, which is several times faster than a loop over keys. */
function checkColumn(column: unknown, engine: Engine | undefined): string {
  if (!isObject(column)) fail(`expected an object with "name" and "type", got ${show(column)}.`);
  const { name, type, nativeType, length, precision, scale, nullable, generated, hidden, sparse, masked, identity } = column;
  checkName(name, 'name');
  // Negative numbers pass: Oracle has negative scales, and SQL Server reports `max` as a length of -1.
  if (length !== undefined && !Number.isInteger(length)) refuseUnlessNull(column, 'length', 'a whole number');
  if (precision !== undefined && !Number.isInteger(precision)) refuseUnlessNull(column, 'precision', 'a whole number');
  if (scale !== undefined && !Number.isInteger(scale)) refuseUnlessNull(column, 'scale', 'a whole number');
  checkFlag(column, 'nullable', nullable);
  checkFlag(column, 'generated', generated);
  checkFlag(column, 'hidden', hidden);
  checkFlag(column, 'sparse', sparse);
  checkFlag(column, 'masked', masked);
  checkFlag(column, 'identity', identity);
  if (nativeType !== undefined && !isName(nativeType)) refuseUnlessNull(column, 'nativeType', 'a string that is not empty');
  if (isAbsent(type)) deriveType(column, engine);
  else if (!COLUMN_TYPES.has(type as string)) column.type = oneOf(type, 'type', COLUMN_TYPES);
  return name;
}

function checkFlag(column: JsonObject, key: string, value: unknown): void {
  if (value !== undefined && typeof value !== 'boolean') refuseUnlessNull(column, key, 'true or false');
}

function deriveType(column: JsonObject, engine: Engine | undefined): void {
  if (!isName(column.nativeType)) fail('give "type", the DMS type, or "nativeType", the type in the source.');
  const { length, precision, scale } = column as Record<string, number | undefined>;
  const spec = dmsTypeOf(engine, column.nativeType, precision ?? length, scale);
  column.type = spec?.type;
  if (spec?.length !== undefined) column.length ??= spec.length;
  if (spec?.precision !== undefined) column.precision ??= spec.precision;
  if (spec?.scale !== undefined) column.scale ??= spec.scale;
}

function checkForeignKey(value: unknown, columnNames: ReadonlySet<string>): void {
  if (!isObject(value)) refuse('foreignKeys[]', 'an object with "columns" and "references"', value);
  const columns = checkFilledKey(value.columns, 'foreignKeys[].columns', columnNames);
  checkTableName(value.references, 'foreignKeys[].references');
  const referenced = checkFilledKey(value.references.columns, 'foreignKeys[].references.columns');
  if (referenced.length !== columns.length) fail(`the foreign key ${show(columns)} references a different number of columns, ${show(referenced)}.`);
  for (const key of ['onDelete', 'onUpdate']) {
    if (has(value, key)) value[key] = oneOf(value[key], `foreignKeys[].${key}`, ACTIONS);
  }
}

function checkTableName(value: unknown, key: string): asserts value is JsonObject {
  if (!isObject(value) || !isName(value.schema) || !isName(value.name)) refuse(key, 'an object with "schema" and "name"', value);
}

function checkFilledKey(value: unknown, key: string, columnNames?: ReadonlySet<string>): readonly string[] {
  const names = checkKey(value, key, columnNames);
  return names.length > 0 ? names : refuse(key, 'an array of at least one column name', value);
}

function checkKey(value: unknown, key: string, columnNames?: ReadonlySet<string>): readonly string[] {
  if (!Array.isArray(value) || !value.every(isName)) refuse(key, 'an array of column names', value);
  for (let index = 0; index < value.length; index++) {
    const name = value[index];
    // A catalog may give a key and leave the columns out.
    if (columnNames?.size && !columnNames.has(name)) {
      fail(`"${key}" names ${show(name)}, which is not one of its columns.${didYouMean(name, columnNames)}`);
    }
    if (value.indexOf(name) < index) fail(`column ${name} is listed twice in "${key}".`);
  }
  return value;
}

function oneOf(value: unknown, key: string, choices: ReadonlySet<string>): string {
  if (choices.has(value as string)) return value as string;
  const text = typeof value === 'string' ? catalogWord(value) : '';
  return choices.has(text) ? text : refuse(key, `one of ${[...choices].join(', ')}`, value, didYouMean(text, choices));
}

function listOf(value: unknown, key: string): readonly unknown[] {
  return Array.isArray(value) ? value : refuse(key, 'an array', value);
}

function isName(value: unknown): value is string {
  return typeof value === 'string' && value !== '';
}

function checkName(value: unknown, key: string): asserts value is string {
  if (!isName(value)) refuse(key, 'a string that is not empty', value);
}

/** Database clients write null for what does not apply, and the model knows only `undefined`. */
function has(fields: JsonObject, key: string): boolean {
  if (fields[key] === null) fields[key] = undefined;
  return fields[key] !== undefined;
}

function refuseUnlessNull(fields: JsonObject, key: string, expected: string): void {
  if (has(fields, key)) refuse(key, expected, fields[key]);
}

function placed(error: unknown, place: string): unknown {
  if (error instanceof Mistake) error.place.unshift(place);
  return error;
}

function show(value: unknown): string {
  const text: string = JSON.stringify(value) ?? 'nothing';
  return text.length > SHOWN_CHARACTERS ? `${text.slice(0, SHOWN_CHARACTERS)}...` : text;
}

function refuse(key: string, expected: string, value: unknown, hint: string = ''): never {
  fail(`"${key}" must be ${expected}, got ${show(value)}.${hint}`);
}

function fail(problem: string): never {
  throw new Mistake(problem);
}
