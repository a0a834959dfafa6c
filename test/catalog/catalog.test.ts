import { mkdtempSync, rmSync, writeFileSync } from 'fs';
import { tmpdir } from 'os';
import { join } from 'path';
import { Catalog } from '../../src/catalog/catalog';

const ID = { name: 'ID', type: 'int4' };
const JOBS = { schema: 'HR', name: 'JOBS' };
const read = (document: unknown): Catalog => Catalog.fromJson(JSON.stringify(document));
const withTable = (fields: object): object => ({ tables: [{ ...JOBS, ...fields }] });

describe('fromJson', () => {
  test('reads every field, takes types in any case and ignores other keys', () => {
    const pay = { name: 'PAY', length: 8, precision: 10, scale: -2, nullable: false };
    const table = { ...JOBS, type: 'VIEW', rows: 5, primaryKey: ['ID'], columns: [ID, { ...pay, type: 'Numeric', nativeType: 'NUMBER' }] };
    expect(read({ formatVersion: 1, engine: 'oracle', tables: [table] })._tables)
      .toEqual([{ ...JOBS, type: 'view', primaryKey: ['ID'], columns: [ID, { ...pay, type: 'numeric' }] }]);
  });

  test('needs only a schema and a name, and takes null as absent', () => {
    for (const fields of [{}, { type: null, primaryKey: null, columns: null }]) {
      expect(read(withTable(fields))._tables).toEqual([{ ...JOBS, type: 'table', columns: [] }]);
    }
  });

  test.each<[string, object]>([
    ['no tables', { tables: [] }],
    ['a key without a list of columns', withTable({ primaryKey: ['ID'] })],
    ['columns that differ in case', withTable({ columns: [ID, { ...ID, name: 'id' }] })],
    ['names with dots', { tables: [{ schema: 'A.B', name: 'C' }, { schema: 'A', name: 'B.C' }] }],
  ])('accepts %s', (_title, document) => {
    expect(() => read(document)).not.toThrow();
  });

  test.each<[unknown, string | RegExp]>([
    [[], 'Catalog.fromJson: expected an object with "tables", got [].'],
    [{ rules: [] }, '"tables" must be an array, got nothing.'],
    [{ formatVersion: 2 }, '"formatVersion" is 2, but this release reads only version 1'],
    [{ formatVersion: '1', tables: [] }, '"formatVersion" must be the number 1, got "1"'],
    [{ tables: [JOBS, null] }, 'tables[1]: expected an object'],
    [withTable({ name: '' }), 'tables[0]: "name" must be a string that is not empty, got ""'],
    [withTable({ type: 'veiw' }), 'table HR.JOBS: "type" must be one of table, view, got "veiw"'],
    [withTable({ columns: {} }), 'table HR.JOBS: "columns" must be an array'],
    [withTable({ columns: ['ID'] }), 'table HR.JOBS, columns[0]: expected an object with "name" and "type", got "ID"'],
    [withTable({ columns: [{ name: 'ID' }] }), /column ID: "type" must be one of .*, got nothing\.$/],
    [withTable({ columns: [{ ...ID, type: 'strng' }] }), /table HR.JOBS, column ID: .* got "strng". Did you mean "string"\?/],
    [withTable({ columns: [{ ...ID, length: '5' }] }), 'column ID: "length" must be a whole number, got "5"'],
    [withTable({ columns: [{ ...ID, nullable: 'Y' }] }), 'column ID: "nullable" must be true or false, got "Y"'],
    [withTable({ columns: [ID, ID] }), 'table HR.JOBS: column ID is listed twice in "columns"'],
    [withTable({ primaryKey: ['ID', 'ID'] }), 'column ID is listed twice in "primaryKey"'],
    [withTable({ primaryKey: [1] }), '"primaryKey" must be an array of column names, got [1]'],
    [withTable({ primaryKey: ['id'], columns: [ID] }), '"primaryKey" names "id", which is not one of its columns. Did you mean "ID"?'],
    [{ tables: [JOBS, JOBS] }, 'table HR.JOBS is listed twice. Remove tables[1].'],
  ])('refuses %j', (document, message) => {
    expect(() => read(document)).toThrow(message);
  });

  test.each([
    ['{\n  "tables": [\n    {} {}\n  ]\n}', 'not valid JSON: comma expected at line 3, column 8'],
    ['{ "tables": [], }', 'at line 1, column 17'],
    ['// tables\n{}', 'invalid comment token at line 1, column 1'],
    [' ', 'the text is empty'],
  ])('places the mistake in %j', (text, message) => {
    expect(() => Catalog.fromJson(text)).toThrow(message);
  });

  test('refuses an object in place of text', () => {
    expect(() => Catalog.fromJson({ tables: [] } as unknown as string)).toThrow('text must be a string of JSON, got object');
  });

  test('reads 10,000 tables of 20 columns', () => {
    const columns = Array.from({ length: 20 }, (_, at) => ({ name: `C${at}`, type: 'string' }));
    const tables = Array.from({ length: 10_000 }, (_, at) => ({ schema: 'S', name: `T${at}`, primaryKey: ['C0'], columns }));
    expect(read({ tables })._tables).toHaveLength(10_000);
  });
});

describe('fromFile', () => {
  const folder = mkdtempSync(join(tmpdir(), 'catalog-'));
  const file = join(folder, 'source.json');
  const text = JSON.stringify(withTable({ name: 'Größe' }));
  afterAll(() => rmSync(folder, { recursive: true }));

  test.each<[string, Buffer]>([
    ['UTF-8', Buffer.from(text)],
    ['UTF-8 with a byte order mark', Buffer.from(`\uFEFF${text}`)],
    ['UTF-16LE', Buffer.from(text, 'utf16le')],
    ['UTF-16LE with a byte order mark', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(text, 'utf16le').swap16()],
    ['UTF-16BE with a byte order mark', Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
  ])('reads %s', (_encoding, bytes) => {
    writeFileSync(file, bytes);
    expect(Catalog.fromFile(file)._tables[0].name).toBe('Größe');
  });

  test('refuses a legacy code page, which would garble names', () => {
    writeFileSync(file, Buffer.from(text, 'latin1'));
    expect(() => Catalog.fromFile(file)).toThrow('legacy code page');
  });

  test('names the file in an error', () => {
    writeFileSync(file, '{');
    expect(() => Catalog.fromFile(file)).toThrow(`Catalog ${file}: not valid JSON`);
  });

  test('refuses what is not a file', () => {
    expect(() => Catalog.fromFile(join(folder, 'absent.json'))).toThrow('absent.json: there is no such file');
    expect(() => Catalog.fromFile(folder)).toThrow('it is a folder');
    expect(() => Catalog.fromFile(undefined as unknown as string)).toThrow('path must be the name of a file, got undefined');
  });
});
