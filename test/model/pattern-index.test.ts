import * as fc from 'fast-check';
import { NAME_PIECES, RUNS, SELECTION_PIECES, textOf } from './pattern-arbitraries';
import { ANY_TEXT, compilePattern, Dialect } from '../../src/model/pattern';
import { PatternIndex } from '../../src/model/pattern-index';

test('finds what a scan of all patterns finds, each once', () => {
  const patterns = fc.tuple(textOf([...SELECTION_PIECES, '${env}'], 4), fc.constantFrom<Dialect>('selection', 'percent', 'exact'))
    .map(([text, dialect]) => compilePattern(text, dialect));
  fc.assert(fc.property(fc.array(patterns, { maxLength: 30, size: 'max' }), textOf([...NAME_PIECES, ANY_TEXT, '${env}'], 4), (all, name) => {
    const index = new PatternIndex<number>();
    all.forEach((pattern, position) => index.add(pattern, position));
    expect([...index.find(name)].sort((a, b) => a - b)).toEqual(all.flatMap((pattern, position) => (pattern.matches(name) ? [position] : [])));
  }), RUNS);
});

test.each(['TABLE_#', 'TABLE_#%', '%_#', '%#%', 'T%#'])('tries one of 2,000 patterns like %s', (shape) => {
  const index = new PatternIndex<number>();
  let tries = 0;
  for (let number = 1000; number < 3000; number++) {
    const pattern = compilePattern(shape.replace('#', String(number)), 'selection');
    const matches = (name: string): boolean => {
      tries++;
      return pattern.matches(name);
    };
    index.add({ ...pattern, matches }, number);
  }
  expect(index.find('TABLE_2345')).toEqual([2345]);
  expect(tries).toBe(1);
});
