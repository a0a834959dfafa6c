import { TOPICS } from './all';
import { Check, CheckInput, Fault } from './check';
import { Finding, Severity } from './finding';
import { addTo } from '../model/groups';
import { Origin } from '../model/rule';
import { pathOf } from '../resolve/samples';
import { listSome, printable } from '../text/prose';

const SEVERITIES = [Severity.ERROR, Severity.WARNING, Severity.INFO];

/** The findings that nothing acknowledges, most serious first. `origin` is where the mapping itself was made. */
export function runChecks(input: CheckInput, origin: Origin, isWanted: (fault: Fault) => boolean = () => true): Finding[] {
  const checks = TOPICS.flatMap((topic) => (topic.concerns?.(input) === false ? [] : topic.checks));
  const findings = checks.filter(({ needs = [] }) => needs.every((need) => input[need])).flatMap((check) => {
    const own = check.isRefusedByDms ? [] : input.acknowledgements.filter(({ checkId }) => checkId === check.id);
    const causes = new Map<string, Fault[]>();
    for (const fault of check.run(input)) {
      if (isWanted(fault) && !own.some(({ covers }) => covers(fault))) addTo(causes, causeOf(fault), fault);
    }
    return acrossSelections(causes.values()).map((faults) => toFinding(check, faults, origin));
  });
  return findings.sort((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) || (a.line ?? 0) - (b.line ?? 0));
}

function causeOf({ severity, rules, help, message, path, origin, cause = '' }: Fault): string {
  const particulars = typeof message === 'string' ? `${message} ${path} ${JSON.stringify((origin ?? rules[0]?.origin)?.())}` : cause;
  return `${severity} ${rules.map((rule) => rule.id)} ${help} ${particulars}`;
}

/** A fault of many tables is one cause, also when each has a selection of its own. */
function acrossSelections(groups: Iterable<Fault[]>): Fault[][] {
  const merged = new Map<unknown, Fault[][]>();
  for (const faults of groups) {
    const [{ severity, rules, message, help }] = faults;
    const isOnTables = typeof message === 'function' && rules.length === 1 && rules[0].kind === 'selection';
    addTo(merged, isOnTables ? `${severity} ${message('')} ${help}` : faults, faults);
  }
  return Array.from(merged.values(), (parts) => (parts.length === 1 ? parts[0] : parts.flat()));
}

function toFinding({ id, docsUrl }: Check, faults: readonly Fault[], fallback: Origin): Finding {
  const { severity, rules, message, help, path, origin } = faults[0];
  const objects = (): string => listSome([...new Set(faults.map(({ object }) => pathOf(object ?? [])))]);
  const concerned = rules.length === 1 ? [...new Set(faults.map((fault) => fault.rules[0]))] : rules;
  return {
    check: id,
    severity,
    message: printable(typeof message === 'string' ? message : message(objects())),
    help: printable(help),
    docsUrl: faults[0].docsUrl ?? docsUrl,
    ruleIds: concerned.map((rule) => rule.id).filter((ruleId) => ruleId !== ''),
    ...(origin ?? rules[0]?.origin ?? fallback)(path),
  };
}
