import { miswrittenNames } from './name-syntax';
import { TableName } from '../../../catalog/schema';
import { compilePattern } from '../../../model/pattern';
import { Selection } from '../../../model/rule';
import { memoize } from '../../../support/memoize';
import { replaceUnknown } from '../../../support/unknown';
import { endpointSetting } from '../../../task/endpoint';
import { describeRule } from '../../../text/describe-rule';
import { Check, Fault } from '../../check';
import { Severity } from '../../finding';
import { AWS_PAGES } from '../aws-pages';

const BRACKETS = /\[[^\]]+\]/;

export const underscoreMatchesExtraTable: Check = {
  id: 'underscore-matches-extra-table',
  title: 'An underscore in a name matches an extra table',
  summary: 'In an include or exclude, _ matches any one character, and the catalog has a table that is matched only because '
    + 'of that. This is a warning.',
  docsUrl: AWS_PAGES.wildcards,
  needs: ['catalog'],
  wrong: {
    tables: ['app.users (id int4 key)', 'app.log_old (id int4 key)', 'app.logins (id int4 key)'],
    rules: ["Rules.select('app').except('log_%')"],
  },
  right: { rules: ["Rules.select('app').except('log_old')"] },
  * run({ resolution, sourceEndpoint }): Iterable<Fault> {
    const escape = endpointSetting(sourceEndpoint, 'EscapeCharacter');
    // Who escapes one _ of a name means the others as wildcards.
    const isDeliberate = ({ locator }: Selection): boolean => Boolean(escape) && `${locator.schema}.${locator.table}`.includes(`${escape}_`);
    const extras: Array<[Selection, TableName]> = [];
    const literallyUsed = new Set<Selection>();
    const visit = (table: TableName | undefined, rules: readonly Selection[]): void => {
      const literal = rules.filter((rule) => table && (isDeliberate(rule) || matchesLiterally(rule, table)));
      for (const rule of literal) literallyUsed.add(rule);
      if (table && literal.length === 0) extras.push([rules[0], table]);
    };
    for (const { source, selectedBy } of resolution.tables) visit(source, selectedBy);
    for (const { source, reason, rules } of resolution.unselected) if (reason === 'excluded') visit(source, rules);

    for (const [rule, { schema, name }] of extras) {
      // A name such as SALES_Q_ that no table has is a wildcard on purpose.
      if (!literallyUsed.has(rule) && !rule.locator.table.includes('%')) continue;
      const excludes = rule.action === 'exclude';
      yield {
        severity: Severity.WARNING,
        rules: [rule],
        object: [schema, name],
        message: (objects) => `In the ${describeRule(rule)}, _ matches any one character, `
          + `so DMS also ${excludes ? 'leaves out' : 'migrates'} ${objects}.`,
        help: excludes
          ? 'Exclude the tables by their full names, or select the one to keep with { explicit: true }, which overrides an exclude.'
          : 'Exclude the extra table, or select each table by its full name with { explicit: true }, which has no wildcards.',
      };
    }
  },
};

export const bracketPattern: Check = {
  id: 'bracket-pattern',
  title: 'A bracket pattern may not work on every endpoint',
  summary: 'AWS says that patterns such as [_] or [a-d] may not work on every endpoint, and does not say on which. This is info.',
  docsUrl: AWS_PAGES.wildcards,
  looksAt: ['oddNames'],
  wrong: { rules: ["Rules.select('shop', 'orders202[34]')"] },
  right: { rules: ["Rules.selectTables('shop', ['orders2023', 'orders2024'])"] },
  run: (input) => input.selections
    .filter((rule) => !miswrittenNames(input).has(rule))
    .filter(({ action, locator }) => action !== 'explicit' && BRACKETS.test(replaceUnknown(`${locator.schema}.${locator.table}`, '')))
    .map((rule) => ({
      severity: Severity.INFO,
      rules: [rule],
      message: `The ${describeRule(rule)} has a bracket pattern. AWS says that those may not work on every endpoint.`,
      help: 'Try it on a test task, or write a rule for each table.',
    })),
};

function matchesLiterally(rule: Selection, { schema, name }: TableName): boolean {
  const { locator } = rule;
  if ((locator.schema === schema || !locator.schema.includes('_')) && (locator.table === name || !locator.table.includes('_'))) return true;
  const [schemaPattern, tablePattern] = literalPatterns(rule);
  return schemaPattern.matches(schema) && tablePattern.matches(name);
}

const literalPatterns = memoize(({ locator: { schema, table } }: Selection) => (
  [schema, table].map((text) => compilePattern(text.replace(/\[[^\]]+\]|_/g, (part) => (part === '_' ? '[_]' : part)), 'selection'))
));
