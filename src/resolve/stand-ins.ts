import { AnyRule, isResolvable, Rule, Selection } from '../model/rule';

/**
 * The rules to resolve. Where selections are unreadable or absent, a stand-in that selects unknown tables
 * keeps checks from concluding that something is not selected.
 */
export function resolvableRules(rules: readonly AnyRule[], source?: { isSingleRule: boolean; isReadable: boolean }): Rule[] {
  const standIns: Rule[] = [];
  if (source?.isSingleRule) standIns.push(selecting('%'));
  const isPartOfMapping = source?.isSingleRule || source?.isReadable === false;
  const hasUnreadableSelection = rules.some((rule) => rule.kind === 'unreadable' && rule.maySelect);
  if (isPartOfMapping || hasUnreadableSelection) {
    standIns.push(selecting('${unknown}'));
  }
  return [...rules.filter(isResolvable), ...standIns];
}

function selecting(name: string): Selection {
  return { kind: 'selection', action: 'include', locator: { schema: name, table: name }, filters: [], id: '', name: '', origin: () => undefined };
}
