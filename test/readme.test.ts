import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Rules, TableMapping } from '../src';

const readme = readFileSync(join(__dirname, '..', 'README.md'), 'utf8');
const block = (language: string) => readme.split(`\`\`\`${language}\n`)[1].split('\n```')[0];
const employees = Rules.select('HR', 'EMPLOYEES');

test('the JSON is what the chain gives', () => {
  expect(block('ts')).toContain("Rules.select('HR', 'EMPLOYEES').rename('staff').removeColumns('SSN')");
  expect(JSON.parse(block('json'))).toEqual(TableMapping.of(employees.rename('staff').removeColumns('SSN')).toObject());
});

test('the failure is a real one', () => {
  expect(() => TableMapping.of(employees.rename('Staff').lowercaseAll().removeColumns('SSN')).toJson()).toThrow(block('text').replace(/^\S+ /, ''));
});
