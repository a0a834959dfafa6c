import { faultsOfFitting } from './fitting';
import { effectOf, isMask } from '../../../model/actions';
import { compilePattern } from '../../../model/pattern';
import { hidesData, namesOf, Transformation } from '../../../model/rule';
import { ResolvedTable } from '../../../resolve/resolution';
import { pathOf } from '../../../resolve/samples';
import { addTo } from '../../../support/groups';
import { memoize } from '../../../support/memoize';
import { quote } from '../../../support/prose';
import { didYouMean } from '../../../support/suggest';
import { isUnknown } from '../../../support/unknown';
import { describeRule } from '../../../text/describe-rule';
import { Check, CheckInput, Fault } from '../../check';
import { Severity } from '../../finding';
import { AWS_PAGES } from '../aws-pages';
import { consequenceOfIdle, MAX_SUGGESTIONS } from '../describe';
import { sensitiveTest } from '../masking/masked-columns';
import { miswrittenNames } from '../selection/name-syntax';

export const transformationReachesNothing: Check = {
  id: 'transformation-reaches-nothing',
  title: 'A transformation matches no selected table or column',
  summary: 'A transformation matches no selected table, or no column in the catalog, so it has no effect. If it is a mask or a removal, the data '
    + 'arrives readable. This is a warning.',
  docsUrl: AWS_PAGES.transformations,
  uses: ['catalog'],
  looksAt: ['idleRules', 'fitting'],
  wrong: { rules: ["Rules.select('shop', 'orders')", "Rules.on('shop', 'order').removeColumns('card')"] },
  right: { rules: ["Rules.select('shop', 'orders')", "Rules.on('shop', 'orders').removeColumns('card')"] },
  * run(input): Iterable<Fault> {
    const { rules, resolution, nearMisses } = input;
    // When nothing at all is selected, that is the one cause.
    if (resolution.tables.length === 0) return;
    yield* faultsOfFitting(input, 'idle', Severity.WARNING);
    const idle = new Set(rules.filter((rule): rule is Transformation => (
      rule.kind === 'transformation' && !resolution.reached.has(rule) && !nearMisses.has(rule) && resolution.isDecided(rule)
        && !miswrittenNames(input).has(rule) && !rule.mayBeIdle
    )));
    // Every step of a chain repeats the chain's table, and one edit mends them all.
    const chains = new Map<string, Transformation[]>();
    for (const rule of idle) {
      if (resolution.tablesOf(rule).length === 0) addTo(chains, JSON.stringify([rule.locator.schema, rule.locator.table]), rule);
    }
    for (const [index, steps] of [...chains.values()].entries()) {
      const [rule] = steps.sort(masksFirst);
      yield {
        severity: Severity.WARNING,
        rules: steps,
        message: `The ${describeRule(rule)} matches no selected ${rule.target === 'schema' ? 'schema' : 'table'}, so `
          + `${consequenceOfIdle(rule)}.${others(steps)}`,
        help: `Select the table, correct the name or remove the step.${index < MAX_SUGGESTIONS ? suggestTable(rule, input) : ''}`,
      };
    }
    const hasKnownColumns = memoize((tables: readonly ResolvedTable[]) => (
      tables.length > 0 && tables.every((table) => table.hasAllColumns && !table.rules.some(addsUnknownColumn))
    ));
    const columnNames = memoize((tables: readonly ResolvedTable[]) => new Set(tables.flatMap((table) => table.columns.map(({ name }) => name))));
    for (const [index, rule] of [...idle].filter((each) => hasKnownColumns(resolution.tablesOf(each))).entries()) {
      const tables = resolution.tablesOf(rule);
      const { column = '', dataType } = rule.locator;
      const consequence = rule.action === 'include-column'
        ? 'it keeps no column, and DMS still drops the columns that no other rule includes'
        : consequenceOfIdle(rule);
      if (tables.some(({ fields }) => fields)) {
        const message = `The source endpoint is in document mode, where the ${describeRule(rule)} cannot match a field, so ${consequence}.`;
        yield { severity: Severity.WARNING, rules: [rule], message, help: 'Set NestingLevel to "one" on the source endpoint.' };
        continue;
      }
      yield {
        severity: Severity.WARNING,
        rules: [rule],
        message: `The ${describeRule(rule)} matches no ${dataType ? `${dataType} ` : ''}column in the catalog, so ${consequence}.`,
        help: `Correct the name or remove the step.${index < MAX_SUGGESTIONS ? didYouMean(column, columnNames(tables)) : ''}`,
      };
    }
  },
};

export const locatorUsesTargetName: Check = {
  id: 'locator-uses-target-name',
  title: 'A rule uses a new name instead of the source name',
  summary: 'A locator uses the name that another rule gives. Locators match source names, so the rule has no effect. This is a warning, or an '
    + 'error when the rule should hide a column that is declared sensitive.',
  docsUrl: AWS_PAGES.expressions,
  uses: ['catalog'],
  looksAt: ['idleRules'],
  wrong: { rules: ["Rules.select('shop', 'orders').rename('sales')", "Rules.on('shop', 'sales').removeColumns('card')"] },
  right: { rules: ["Rules.select('shop', 'orders').rename('sales')", "Rules.on('shop', 'orders').removeColumns('card')"] },
  * run(input): Iterable<Fault> {
    const { nearMisses } = input;
    const byRename = new Map<Transformation, Transformation[]>();
    for (const [rule, { renamedBy }] of nearMisses) {
      if (renamedBy && rule.kind === 'transformation') addTo(byRename, renamedBy, rule);
    }
    for (const [renamedBy, steps] of byRename) {
      const [rule] = steps.sort(masksFirst);
      const names = nearMisses.get(rule)?.names ?? [];
      const isSensitive = ({ locator }: Transformation): boolean => [locator.column, names[2]].some((name) => name && sensitiveTest(input)({ name }));
      yield {
        severity: steps.some((step) => hidesData(step) && isSensitive(step)) ? Severity.ERROR : Severity.WARNING,
        rules: [...steps, renamedBy],
        object: names,
        message: `The ${describeRule(rule)} uses the name given by the ${describeRule(renamedBy)}. `
          + `Rules match source names, so ${consequenceOfIdle(rule)}.${others(steps)}`,
        help: `Use the source name, ${pathOf(names)}: ${editFor(rule, names)}.`,
      };
    }
  },
};

function editFor(rule: Transformation, sourceNames: readonly string[]): string {
  const written = namesOf(rule.locator);
  const level = sourceNames.findIndex((name, at) => !compilePattern(written[at] ?? '%', 'percent').matches(name));
  const [from, to] = [written[level], pathOf([sourceNames[level]])];
  if (rule.written) return `write "${['schema', 'table', 'column'][level]}-name": ${JSON.stringify(to)}`;
  const step = level < 2 ? undefined : isMask(rule) ? `.mask(${quote(to)}, ...)` : rule.action === 'remove-column' && `.removeColumns(${quote(to)})`;
  return `write ${step || quote(to)} in place of ${quote(from)}`;
}

/** A finding describes its first rule, and a lost mask matters most. */
function masksFirst(a: Transformation, b: Transformation): number {
  return Number(effectOf(b) === 'mask') - Number(effectOf(a) === 'mask');
}

function others({ length }: readonly Transformation[]): string {
  return length > 1 ? ` The same applies to ${length - 1} more ${length > 2 ? 'rules' : 'rule'}.` : '';
}

function addsUnknownColumn({ action, value }: Transformation): boolean {
  return action === 'add-column' && isUnknown(value ?? '');
}

function suggestTable({ locator }: Transformation, { resolution }: CheckInput): string {
  const siblings = resolution.tables.filter((table) => table.schema.name === locator.schema);
  return siblings.length > 0
    ? didYouMean(locator.table ?? '', siblings.map(({ name }) => pathOf([name])).filter((name) => name !== '%'))
    : didYouMean(locator.schema, resolution.schemas.map(({ name }) => pathOf([name])));
}
