import { miswrittenNames } from './name-syntax';
import { helpForPassedOver } from './views';
import { Selection } from '../../../model/rule';
import { didYouMean } from '../../../support/suggest';
import { describeRule } from '../../../text/describe-rule';
import { Check, CheckInput, Fault } from '../../check';
import { Severity } from '../../finding';
import { AWS_PAGES } from '../aws-pages';
import { MAX_SUGGESTIONS } from '../describe';

export const selectionReachesNothing: Check = {
  id: 'selection-reaches-nothing',
  title: 'A selection rule matches no table',
  summary: 'An include rule migrates nothing, because it matches no table in the catalog or because an exclude covers all that it matches. This '
    + 'is a warning. An exclude that matches nothing is info.',
  docsUrl: AWS_PAGES.selections,
  uses: ['catalog'],
  looksAt: ['idleRules'],
  wrong: { tables: ['shop.orders (id int4 key)', 'shop.items (id int4 key)'], rules: ["Rules.selectTables('shop', ['orders', 'item'])"] },
  right: { rules: ["Rules.selectTables('shop', ['orders', 'items'])"] },
  * run(input): Iterable<Fault> {
    const { selections, resolution, nearMisses } = input;
    // When nothing at all is selected, that is the one cause.
    if (resolution.tables.length === 0) return;
    // These match a table of the other kind by name.
    const passingOver = new Set(resolution.unselected.flatMap(({ rules }) => rules));
    const idle = selections.filter((rule) => (
      rule.id !== '' && !miswrittenNames(input).has(rule) && !resolution.reached.has(rule) && !nearMisses.has(rule) && !passingOver.has(rule) && resolution.isDecided(rule)
    ));
    let suggestions = 0;
    for (const rule of idle) {
      const subject = `The ${describeRule(rule)}`;
      if (rule.action === 'exclude') {
        if (resolution.matched.has(rule)) continue;
        yield {
          severity: Severity.INFO,
          rules: [rule],
          message: `${subject} matches no table of the catalog.`,
          help: 'Correct the name or remove the rule.',
        };
      } else if (resolution.matched.has(rule)) {
        yield {
          severity: Severity.WARNING,
          rules: [rule],
          message: `${subject} migrates nothing: an exclude covers all that it matches, and an exclude overrides an include.`,
          help: 'Narrow the exclude, or select the table with { explicit: true }, which overrides an exclude.',
        };
      } else {
        yield {
          severity: Severity.WARNING,
          rules: [rule],
          message: `${subject} matches no table of the catalog, so it migrates nothing.`,
          help: `Correct the name, or refresh the catalog.${suggestions++ < MAX_SUGGESTIONS ? suggestSelection(rule, input) : ''}`,
        };
      }
    }
  },
};

export const viewNotSelected: Check = {
  id: 'view-not-selected',
  title: 'A view is skipped because the rule selects only tables',
  summary: 'A selection matches only tables unless its table type says otherwise, so DMS silently skips views. It is a warning when the rule '
    + 'names the view or matches nothing else. It is info when a pattern matches both tables and views.',
  docsUrl: AWS_PAGES.selections,
  needs: ['catalog'],
  wrong: { tables: ['shop.orders (id int4 key)', 'view shop.totals (sum int8)'], rules: ["Rules.selectTables('shop', ['orders', 'totals'])"] },
  right: { rules: ["Rules.selectTables('shop', ['orders', 'totals'], { tableType: TableType.ALL })"] },
  * run(input): Iterable<Fault> {
    const { resolution } = input;
    for (const { source, reason, rules } of resolution.tables.length > 0 ? resolution.unselected : []) {
      if (reason !== 'table-type') continue;
      const meant = rules.find((rule) => !rule.locator.table.includes('%') || !resolution.matched.has(rule));
      const rule = meant ?? rules[0];
      // A pattern that spells its table type out is meant to pass the other kind over.
      if (!meant && rule.tableType !== undefined) continue;
      const [selected, skipped] = source.type === 'table' ? ['views', 'table'] : ['tables', 'view'];
      yield {
        severity: meant ? Severity.WARNING : Severity.INFO,
        rules: [rule],
        object: [source.schema, source.name],
        message: (objects) => `The ${describeRule(rule)} selects only ${selected}, so DMS silently skips the ${skipped} ${objects}.`,
        help: helpForPassedOver(source.type, input),
      };
    }
  },
};

export function suggestSelection({ locator: { schema, table } }: Selection, { catalog = [] }: CheckInput): string {
  const siblings = catalog.filter((candidate) => candidate.schema === schema);
  return siblings.length > 0 ? didYouMean(table, siblings.map(({ name }) => name)) : didYouMean(schema, new Set(catalog.map((each) => each.schema)));
}
