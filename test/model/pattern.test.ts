import * as fc from 'fast-check';
import { Database } from 'node-sqlite3-wasm';
import { NAME_PIECES, RUNS, SELECTION_PIECES, textOf } from './pattern-arbitraries';
import { ANY_TEXT, commonSample, compilePattern, Dialect, Pattern } from '../../src/model/pattern';

const TOKEN = '${Token[TOKEN.12]}';
const selection = (text: string): Pattern => compilePattern(text, 'selection');
const starred = (sample: string | undefined): string | undefined => sample?.replaceAll(ANY_TEXT, '*');

describe('agrees with SQLite', () => {
  const database = new Database();
  database.exec('PRAGMA case_sensitive_like = ON');
  afterAll(() => database.close());
  const holds = (condition: string, name: string, pattern: string): boolean => database.get(`SELECT ${condition} AS holds`, [name, pattern])?.holds === 1;
  const names = textOf(NAME_PIECES, 4);
  const likePatterns = textOf(['a', 'b', 'A', '😀', '%', '%', '_'], 5);

  test('% and _ as in LIKE', () => {
    fc.assert(fc.property(likePatterns, names, (text, name) => selection(text).matches(name) === holds('? LIKE ?', name, text)), RUNS);
  });

  test('% alone as in LIKE with _ escaped', () => {
    fc.assert(fc.property(likePatterns, names, (text, name) =>
      compilePattern(text, 'percent').matches(name) === holds("? LIKE ? ESCAPE '!'", name, text.replaceAll('_', '!_'))), RUNS);
  });

  test('bracket sets as in GLOB', () => {
    const asGlob = (text: string): string => text.replace(/\[.*?\]|[%_]/g, (piece) => ({ '%': '*', '_': '?' })[piece] ?? piece);
    fc.assert(fc.property(textOf(SELECTION_PIECES, 4), names, (text, name) =>
      selection(text).matches(name) === holds('? GLOB ?', name, asGlob(text))), RUNS);
  });
});

test.each<[string, Dialect, string, boolean]>([
  ['A%', 'exact', 'AB', false],
  ['A%', 'exact', 'A%', true],
  ['[ab]%', 'percent', 'a', false],
  ['[ab]%', 'percent', '[ab]c', true],
  ['a[b%', 'selection', 'a[bc', true],
  ['a[]%', 'selection', 'a[]', true],
  ['A%', 'selection', `A${ANY_TEXT}`, true],
  ['A_', 'selection', `A${ANY_TEXT}`, false],
  ['A[a-\uF000]', 'selection', `A${ANY_TEXT}`, false],
  ['AB%', 'selection', `A${ANY_TEXT}`, false],
  ['%', 'selection', TOKEN, true],
  ['_', 'selection', TOKEN, false],
  ['%Token%', 'selection', TOKEN, false],
  [`${TOKEN}_%`, 'selection', `${TOKEN}ab`, true],
  [`${TOKEN}%`, 'selection', '${Token[TOKEN.13]}', false],
  [TOKEN, 'selection', '${TokenT}', false],
  ['${my_env}%', 'selection', '${myXenv}', false],
])('%s (%s) on %s is %s', (text, dialect, name, expected) => {
  expect(compilePattern(text, dialect).matches(name)).toBe(expected);
});

test.each<[string, string, boolean]>([
  ['HR', 'HR', true],
  [TOKEN, TOKEN, true],
  ['A%%B_', 'A*B_', false],
  ['[x-z][_]', 'x_', false],
  [`${TOKEN}%`, `${TOKEN}*`, false],
])('the sample of %s is %s', (text, sample, isExact) => {
  expect([starred(selection(text).sample), selection(text).isExact]).toEqual([sample, isExact]);
});

test('many % signs cause no exponential backtracking', () => {
  const pattern = selection(`${'%a'.repeat(30)}%b`);
  expect(pattern.matches('a'.repeat(5000))).toBe(false);
  expect(commonSample(pattern, selection(`${'%a'.repeat(30)}%c`))).toBeUndefined();
});

describe('commonSample', () => {
  test.each<[string, string, string | undefined]>([
    ['%', '%', '*'],
    ['A%', '%B', 'A*B'],
    ['A%', 'AB%', 'AB*'],
    ['A%', '%A', 'A*A'],
    ['%A%', '%A%', '*A*'],
    ['A%', 'AB', 'AB'],
    ['A_', '_B', 'AB'],
    ['[a-d]%', '[c-f]_', 'c_'],
    [`${TOKEN}%`, '%X', `${TOKEN}*X`],
    ['A%', 'B%', undefined],
    ['__', '___%', undefined],
    [`${TOKEN}%`, 'A%', undefined],
  ])('of %s and %s is %s', (a, b, expected) => {
    expect(starred(commonSample(selection(a), selection(b)))).toBe(expected);
    expect(starred(commonSample(selection(b), selection(a)))).toBe(expected);
  });

  const patterns = textOf(SELECTION_PIECES, 4).map(selection);

  test('stands only for names that both patterns match', () => {
    fc.assert(fc.property(patterns, patterns, textOf(NAME_PIECES, 2), (a, b, filling) => {
      const sample = commonSample(a, b);
      return sample === undefined || [sample, sample.replaceAll(ANY_TEXT, filling)].every((name) => a.matches(name) && b.matches(name));
    }), RUNS);
  });

  test('exists whenever a name matches both', () => {
    fc.assert(fc.property(patterns, patterns, fc.array(textOf(NAME_PIECES, 4), { minLength: 20 }), (a, b, names) =>
      commonSample(a, b) !== undefined || ![a.sample, b.sample, ...names].some((name) => a.matches(name) && b.matches(name))), RUNS);
  });

  test("with % is the pattern's own sample", () => {
    fc.assert(fc.property(patterns, (pattern) => commonSample(pattern, selection('%')) === pattern.sample), RUNS);
  });
});
