import { Transformation } from '../../model/rule';
import { isUnknown } from '../../model/unknown';
import { pathOf } from '../../resolve/samples';
import { didYouMean } from '../../text/suggest';
import { AWS_PAGES } from '../aws-pages';
import { Check, CheckInput, Fault } from '../check';
import { consequenceOfIdle, describeRule } from '../describe';
import { Severity } from '../finding';

export const transformationReachesNothing: Check = {
  id: 'transformation-reaches-nothing',
  docsUrl: AWS_PAGES.transformations,
  * run(input): Iterable<Fault> {
    const { rules, resolution, nearMisses } = input;
    // When nothing at all is selected, that is the one cause.
    if (resolution.tables.length === 0) return;
    for (const rule of rules) {
      if (rule.kind !== 'transformation' || resolution.reached.has(rule) || nearMisses.has(rule) || !resolution.isDecided(rule)) continue;
      const onTables = resolution.tables.filter((table) => table.rules.includes(rule));
      if (onTables.length === 0) {
        yield idle(rule, `no selected ${rule.target === 'schema' ? 'schema' : 'table'}`, `Select the table, correct the name or remove the step.${suggestTable(rule, input)}`);
      } else if (onTables.every((table) => table.hasAllColumns && !table.rules.some(addsUnknownColumn))) {
        const columns = onTables.flatMap((table) => table.columns.map(({ name }) => name));
        const what = rule.locator.dataType ? `no ${rule.locator.dataType} column` : 'no column';
        const consequence = rule.action === 'include-column' ? 'DMS keeps no column by it, and still drops those that no other rule includes' : undefined;
        yield idle(rule, `${what} in the catalog`, `Correct the name or remove the step.${didYouMean(rule.locator.column ?? '', columns)}`, consequence);
      }
    }
  },
};

export const locatorUsesTargetName: Check = {
  id: 'locator-uses-target-name',
  docsUrl: AWS_PAGES.expressions,
  * run({ nearMisses }): Iterable<Fault> {
    for (const [rule, { renamedBy, names }] of nearMisses) {
      if (!renamedBy) continue;
      yield {
        severity: Severity.WARNING,
        rules: [rule, renamedBy],
        object: names,
        message: `The ${describeRule(rule)} uses the name given by the ${describeRule(renamedBy)}. Rules match source names, so ${consequenceOfIdle(rule)}.`,
        help: `Use the source name, ${pathOf(names)}.`,
      };
    }
  },
};

function idle(rule: Transformation, reach: string, help: string, consequence: string = consequenceOfIdle(rule)): Fault {
  return { severity: Severity.WARNING, rules: [rule], message: `The ${describeRule(rule)} reaches ${reach}, so ${consequence}.`, help };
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
