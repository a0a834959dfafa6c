import { Cause, causesOf } from './causes';
import { CHECK_LOADERS } from './check-loaders';
import { inJsonWords } from './json-words';
import { mayBeMended } from './unknown-rules';
import { pathOf } from '../../resolve/samples';
import { Origin } from '../../support/place';
import { countOf, listSome, printable } from '../../support/prose';
import { Check, CheckInput, Fault } from '../check';
import { featuresOf } from '../features';
import { Finding, Severity } from '../finding';

const MAX_FINDINGS = 100;
const FIT_OFFERS = {
  builder: 'Or call fitTo(catalog) on the mapping, which writes the rules for you.',
  json: 'Or let TableMapping.fromFile(path).fitTo(catalog) write the rules for you.',
};
const SEVERITIES = [Severity.ERROR, Severity.WARNING, Severity.INFO];

/** The findings that nothing acknowledges, most serious first. `origin` is where the mapping itself was made. */
export function runChecks(input: CheckInput, origin: Origin, isWanted: (fault: Fault) => boolean = () => true): Finding[] {
  const findings = checksFor(input).flatMap((check) => {
    const own = check.isRefusedByDms ? [] : input.acknowledgements.filter(({ checkId }) => checkId === check.id);
    const causes = causesOf(check.run(input), (fault) => (
      isWanted(fault) && !own.some(({ covers }) => covers(fault)) && !(check.isMendable && mayBeMended(fault, input))
    ));
    return findingsOf(check, causes, input, origin);
  });
  return findings.sort((a, b) => rankOf(a) - rankOf(b) || (a.line ?? 0) - (b.line ?? 0));
}

/** The checks that have what they need, and something to look at. */
function checksFor(input: CheckInput): Check[] {
  const features = featuresOf(input);
  return CHECK_LOADERS
    .filter(({ needs = [] }) => needs.every((need) => input[need]))
    .filter(({ looksAt }) => looksAt?.some((feature) => features.includes(feature)) ?? true)
    .map(({ load }) => load());
}

function rankOf({ severity }: { readonly severity: Severity }): number {
  return SEVERITIES.indexOf(severity);
}

/** Nobody reads thousands of findings, and finding their places takes time. The most serious are kept. */
function findingsOf(check: Check, causes: Cause[], input: CheckInput, origin: Origin): Finding[] {
  if (causes.length > MAX_FINDINGS) causes.sort((a, b) => rankOf(a.first) - rankOf(b.first));
  const findings = causes.slice(0, MAX_FINDINGS).map((cause) => toFinding(check, cause, input, origin));
  const rest = causes.slice(MAX_FINDINGS);
  if (rest.length === 0) return findings;
  return [...findings, {
    ...toFinding(check, rest[0], input, origin),
    message: `This check has ${countOf(rest.length, 'more finding')}, of which this is the first. Only ${MAX_FINDINGS} are shown.`,
    help: 'Fix those that are shown, and check again.',
  }];
}

function toFinding({ id, docsUrl }: Check, { first, objects, rules, alike }: Cause, input: CheckInput, fallback: Origin): Finding {
  const { severity, message, help, path, origin, isFittable } = first;
  const text = typeof message === 'string' ? message : message(listSome([...new Set(objects.map(pathOf))]));
  const isJson = rules.length > 0 && rules[0].id !== '' ? rules[0].written?.isRaw === false : input.document !== undefined;
  const edit = isJson ? inJsonWords(help) : help;
  const offer = isFittable && !input.isFitted && FIT_OFFERS[isJson ? 'json' : 'builder'];
  return {
    check: id,
    severity,
    message: printable(alike ? `${text} ${describeAlike(alike)}` : text),
    help: printable(offer ? `${edit.replace(/\.?$/, '.')} ${offer}` : edit),
    docsUrl: first.docsUrl ?? docsUrl,
    ruleIds: [...new Set(rules)].map((rule) => rule.id).filter((ruleId) => ruleId !== ''),
    ...(origin ?? rules[0]?.origin ?? fallback)(path),
  };
}

function describeAlike(subjects: readonly string[]): string {
  const named = [...new Set(subjects)].filter((subject) => subject !== '');
  return `The same applies to ${countOf(subjects.length, 'more rule')}${named.length > 0 ? `: ${listSome(named)}` : ''}.`;
}
