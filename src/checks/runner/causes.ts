import { AnyRule } from '../../model/rule';
import { pathOf } from '../../resolve/samples';
import { addTo } from '../../support/groups';
import { describeRule } from '../../text/describe-rule';
import { Fault } from '../check';
import { labelOf } from '../topics/describe';

/** Up to this many rules with one problem keep a finding each, with its own place. */
const MAX_SEPARATE = 3;

/** The problems that make one finding. A large catalog can give a great many, so only the first is kept whole. */
export interface Cause {
  readonly first: Fault;
  readonly objects: Array<readonly string[]>;
  readonly rules: AnyRule[];
  /** The objects or ids of other rules with the same problem. */
  readonly alike?: readonly string[];
}

export function causesOf(faults: Iterable<Fault>, isWanted: (fault: Fault) => boolean): Cause[] {
  const causes: Cause[] = [];
  const byRule = new Map<AnyRule | undefined, Map<string, Cause[]>>();
  for (const fault of faults) {
    if (!isWanted(fault)) continue;
    const { rules, object = [] } = fault;
    const causesOfRule = byRule.get(rules[0]) ?? new Map<string, Cause[]>();
    byRule.set(rules[0], causesOfRule);

    const key = keyOf(fault);
    const known = causesOfRule.get(key)?.find(({ first }) => isSameCause(first, fault));
    if (known) {
      known.objects.push(object);
      continue;
    }
    const cause = { first: fault, objects: [object], rules: [...rules] };
    causes.push(cause);
    addTo(causesOfRule, key, cause);
  }
  return mergeAcrossRules(mergeAcrossSelections(causes));
}

/** Faults with different keys are never the same cause. */
function keyOf({ message, cause, help }: Fault): string {
  if (typeof message === 'string') return message;
  return cause ?? help;
}

function isSameCause(a: Fault, b: Fault): boolean {
  if (a.severity !== b.severity || a.help !== b.help) return false;
  const haveSameRules = a.rules.length === b.rules.length && a.rules.every((rule, at) => rule === b.rules[at]);
  if (!haveSameRules) return false;
  const listsObjects = typeof a.message === 'function';
  return listsObjects || placeOf(a) === placeOf(b);
}

function placeOf({ path, origin }: Fault): string {
  return JSON.stringify([path, origin?.()]);
}

/** A problem in many tables is one cause, also when each table has its own selection rule. */
function mergeAcrossSelections(causes: readonly Cause[]): Cause[] {
  const merged = new Map<string | Cause, Cause>();
  for (const cause of causes) {
    const { severity, rules, message, help } = cause.first;
    const isOnTables = typeof message === 'function' && rules.length === 1 && rules[0].kind === 'selection';
    // Any other cause is its own key, so it merges with none.
    const key = isOnTables ? `${severity} ${message('')} ${help}` : cause;
    const known = merged.get(key);
    if (!known) {
      merged.set(key, cause);
      continue;
    }
    known.rules.push(rules[0]);
    for (const object of cause.objects) known.objects.push(object);
  }
  return [...merged.values()];
}

/** One mistake that is repeated in many rules is one cause too. */
function mergeAcrossRules(causes: Cause[]): Cause[] {
  if (causes.length <= MAX_SEPARATE) return causes;
  const groups = new Map<string, Cause[]>();
  for (const cause of causes) addTo(groups, textWithoutNames(cause.first), cause);
  return [...groups.values()].flatMap((group) => {
    if (group.length <= MAX_SEPARATE) return group;
    const [first, ...others] = group;
    const rules = group.flatMap((cause) => cause.rules);
    return [{ ...first, rules, alike: others.map(subjectOf) }];
  });
}

/** The severity, message and help, without the rules and objects that they name. */
function textWithoutNames({ severity, rules, message, help }: Fault): string {
  let text = typeof message === 'string' ? message : message('');
  for (const rule of rules.slice(0, 2)) {
    text = text.replace(labelOf(rule), '');
    if (rule.kind !== 'unreadable') text = text.replace(describeRule(rule), rule.action ?? '');
  }
  return `${severity} ${text} ${help}`;
}

function subjectOf({ objects: [object], rules: [rule] }: Cause): string {
  if (object.length > 0) return pathOf(object);
  return rule?.id ? `rule ${rule.id}` : '';
}
