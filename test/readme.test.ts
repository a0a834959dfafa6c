import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Catalog, Rules, TableMapping } from '../src';

const readme = readFileSync(join(__dirname, '..', 'README.md'), 'utf8');
const block = (language: string, nth = 1) => readme.split(`\`\`\`${language}\n`)[nth].split('\n```')[0];
const employees = Rules.select('HR', 'EMPLOYEES');

test('the JSON is what the chain gives', () => {
  expect(block('ts')).toContain("Rules.select('HR', 'EMPLOYEES').rename('staff').removeColumns('SSN')");
  expect(JSON.parse(block('json'))).toEqual(TableMapping.of(employees.rename('staff').removeColumns('SSN')).toObject());
});

test('the failure is a real one', () => {
  expect(() => TableMapping.of(employees.rename('Staff').lowercaseAll().removeColumns('SSN')).toJson()).toThrow(block('text').replace(/^\S+ /, ''));
});

test('the preview is a real one', () => {
  const catalog = Catalog.fromFile(join(__dirname, '..', 'examples', 'oracle-to-postgres', 'catalog.json'));
  expect(TableMapping.of(employees.rename('staff').removeColumns('SSN')).preview(catalog).toText()).toBe(`${block('text', 2)}\n`);
});
