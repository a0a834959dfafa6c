import { hasName, namesOf, Rule } from '../../../model/rule';
import { convertKnown } from '../../../support/unknown';
import { describeRule } from '../../../text/describe-rule';
import { Check, Fault } from '../../check';
import { Severity } from '../../finding';
import { AWS_PAGES } from '../aws-pages';
import { consequenceOfIdle } from '../describe';

const LOWER_CASE = /[a-z]/;
const isLowerCase = (name: string): boolean => LOWER_CASE.test(name);

export const nameCaseMismatch: Check = {
  id: 'name-case-mismatch',
  title: 'A name in a rule has the wrong letter case',
  summary: "Names in rules are case-sensitive. It is an error when the catalog has a transformation's name only in another case. In a selection "
    + 'it is a warning, because some sources ignore case there. Without a catalog, a lower-case name for Oracle or Db2 is a warning.',
  docsUrl: AWS_PAGES.transformations,
  uses: ['catalog', 'source'],
  wrong: {
    tables: ['HR.EMPLOYEES (ID int4 key, SSN string(11))'],
    rules: ["Rules.select('HR', 'EMPLOYEES').removeColumns('ssn')"],
  },
  right: { rules: ["Rules.select('HR', 'EMPLOYEES').removeColumns('SSN')"] },
  * run({ rules, transformations, nearMisses, catalog, source: engine }): Iterable<Fault> {
    if (nearMisses.size === 0 && (catalog || !engine?.upperCaseNames)) return;
    const misspelt = new Map<string, { rules: Rule[]; fault: Omit<Fault, 'rules'> }>();
    // Every step of a chain repeats the chain's names, and one edit mends them all.
    const report = (rule: Rule, right: readonly string[], severity: Severity, message: string): void => {
      const written = namesIn(rule);
      const edits = right.map((name, level) => [written[level], name]).filter(([from, to]) => from !== to && from.toLowerCase() === to.toLowerCase());
      const help = `Write ${edits.length > 0 ? edits.map(([from, to]) => `"${to}" for "${from}"`).join(' and ') : `the pattern in the case of ${right.join('.')}`}.`;
      const key = `${written.slice(0, 2)} ${help}`;
      const known = misspelt.get(key);
      const isWorse = !known || (severity === Severity.ERROR && known.fault.severity !== severity);
      const object = right.slice(0, namesOf(rule.locator).length);
      if (isWorse) {
        misspelt.set(key, { rules: [rule, ...known?.rules ?? []], fault: { severity, message, help, object } });
      } else {
        known.rules.push(rule);
      }
    };

    const added = new Set(transformations.filter(({ action }) => action === 'add-column').map(({ value }) => value));
    for (const rule of rules.filter((each) => nearMisses.has(each) || hasLowerCase(each))) {
      const miss = nearMisses.get(rule);
      if (miss?.cause === 'case') {
        const cause = `The ${describeRule(rule)} differs in letter case from the catalog's ${miss.names.join('.')}`;
        if (rule.kind === 'selection') {
          report(rule, miss.names, Severity.WARNING, `${cause}. Unless the source ignores case, ${consequenceOfIdle(rule)}.`);
        } else {
          report(rule, miss.names, Severity.ERROR, `${cause}, so ${consequenceOfIdle(rule)}.`);
        }
      } else if (!catalog && !miss && engine?.upperCaseNames) {
        const written = namesIn(rule);
        const upper = written.map((name) => convertKnown(name, (part) => part.replace(/[a-z]+/g, (letters) => letters.toUpperCase())));
        if (upper.every((name, level) => name === written[level]) || added.has(rule.locator.column)) continue;
        const isInFilter = namesOf(rule.locator).every((name, level) => name === upper[level]);
        report(rule, upper, Severity.WARNING, `The ${describeRule(rule)} has lower-case letters, but ${engine.title} keeps names in upper case. `
          + `Unless the name was created in quotes, ${isInFilter ? 'DMS cannot apply the filter' : consequenceOfIdle(rule)}.`);
      }
    }
    for (const { rules: concerned, fault } of misspelt.values()) yield { ...fault, rules: concerned };
  },
};

function hasLowerCase(rule: Rule): boolean {
  return hasName(rule.locator, isLowerCase) || (rule.kind === 'selection' && rule.filters.some(({ column }) => isLowerCase(column)));
}

function namesIn(rule: Rule): string[] {
  return rule.kind === 'selection' && rule.filters.length > 0
    ? [...namesOf(rule.locator), ...rule.filters.map(({ column }) => column)]
    : namesOf(rule.locator);
}
