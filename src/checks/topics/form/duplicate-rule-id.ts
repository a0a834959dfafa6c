import { INCLUDE, LOWERCASE } from './samples';
import { AnyRule } from '../../../model/rule';
import { addTo } from '../../../support/groups';
import { Check } from '../../check';
import { Severity } from '../../finding';
import { AWS_PAGES } from '../aws-pages';

export const DIGITS = /^\d+$/;

export const duplicateRuleId: Check = {
  id: 'duplicate-rule-id',
  title: 'Two rules have the same rule-id',
  summary: 'DMS refuses a mapping in which two rules have the same id.',
  docsUrl: AWS_PAGES.selections,
  wrong: { json: [INCLUDE, { ...LOWERCASE, 'rule-id': '1' }] },
  right: { json: [INCLUDE, LOWERCASE] },
  isRefusedByDms: true,
  run: ({ allRules }) => repeats(allRules, numberOf).map((rules) => ({
    severity: Severity.ERROR,
    rules,
    path: ['rule-id'],
    message: `${rules.length} rules have the rule-id ${rules[0].id}, so DMS refuses the mapping.`,
    help: 'Give each rule a unique id. When two rules match the same object, the lower id wins.',
  })),
};

/** The id without its leading zeros. Empty when it is not a number. */
function numberOf({ id }: AnyRule): string {
  if (!DIGITS.test(id)) return '';
  return id.startsWith('0') ? id.replace(/^0+(?=\d)/, '') : id;
}

/** The groups of rules that share a key, the last written first. An empty key is no key. */
export function repeats(rules: readonly AnyRule[], keyOf: (rule: AnyRule) => string): AnyRule[][] {
  const keys = rules.map(keyOf);
  if (new Set(keys).size === keys.length) return [];
  const groups = new Map<string, AnyRule[]>();
  rules.forEach((rule, at) => addTo(groups, keys[at], rule));
  groups.delete('');
  return [...groups.values()].filter((group) => group.length > 1).map((group) => group.reverse());
}
