import { Annotations } from 'aws-cdk-lib';
import { Construct, IConstruct } from 'constructs';
import { ID_PREFIX } from '../../checks/check-id';
import { Finding, formatFinding, Severity } from '../../checks/finding';

const INFO_CONTEXT_KEY = `${ID_PREFIX}info`;

const checked = new WeakSet<IConstruct>();

/** Errors go through a validation, because an error annotation fails neither `app.synth()` nor `Template.fromStack`. */
export function reportAtSynthesis(scope: IConstruct, check: () => Finding[]): void {
  checked.add(scope);
  scope.node.addValidation({
    validate: (): string[] => {
      const findings = check();
      annotate(scope, findings);
      return findings.filter((finding) => finding.severity === Severity.ERROR).map(formatFinding);
    },
  });
}

/** Whether a resource, or the construct that wraps it, reports its findings already. */
export function isCheckedAlready(resource: IConstruct): boolean {
  const owner = resource.node.scope;
  return checked.has(resource) || (owner !== undefined && checked.has(owner) && owner.node.defaultChild === resource);
}

function annotate(scope: Construct, findings: readonly Finding[]): void {
  // `--context key=true` arrives as text.
  const showsInfo = String(scope.node.tryGetContext(INFO_CONTEXT_KEY)) === 'true';
  for (const finding of findings) {
    if (finding.severity === Severity.WARNING) Annotations.of(scope).addWarningV2(ID_PREFIX + finding.check, formatFinding(finding));
    if (finding.severity === Severity.INFO && showsInfo) Annotations.of(scope).addInfo(formatFinding(finding));
  }
}
