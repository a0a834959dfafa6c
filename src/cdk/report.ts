import { Annotations, Stack, Token } from 'aws-cdk-lib';
import { Construct } from 'constructs';
import { endpointContext } from './endpoint-facts';
import { ReplicationOptions } from './replication-options';
import { Footprint } from '../checks/check';
import { Finding, formatFinding, Severity } from '../checks/finding';

const ID_PREFIX = 'cdk-dms-mappings:';
const INFO_CONTEXT_KEY = `${ID_PREFIX}info`;

/**
 * Checks the mapping when the app is synthesized, by which time the endpoints have their final properties.
 *
 * Errors go through a validation, because an error annotation fails neither `app.synth()` nor `Template.fromStack`.
 */
export function checkAtSynthesis(scope: Construct, options: ReplicationOptions, footprint: Footprint): void {
  const { mapping, source, target, catalog } = options;
  const migrationType = Token.isUnresolved(options.migrationType) ? undefined : options.migrationType;
  scope.node.addValidation({
    validate: (): string[] => {
      const findings = mapping._check({ ...endpointContext(Stack.of(scope), source, target), migrationType, catalog }, footprint);
      annotate(scope, findings);
      return findings.filter((finding) => finding.severity === Severity.ERROR).map(formatFinding);
    },
  });
}

function annotate(scope: Construct, findings: readonly Finding[]): void {
  // `--context key=true` arrives as text.
  const showsInfo = String(scope.node.tryGetContext(INFO_CONTEXT_KEY)) === 'true';
  const annotations = Annotations.of(scope);
  for (const finding of findings) {
    if (finding.severity === Severity.WARNING) annotations.addWarningV2(ID_PREFIX + finding.check, formatFinding(finding));
    if (finding.severity === Severity.INFO && showsInfo) annotations.addInfo(formatFinding(finding));
  }
}
