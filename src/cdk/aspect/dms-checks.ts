import { IAspect } from 'aws-cdk-lib';
import { IConstruct } from 'constructs';
import { acknowledging, policyFor, propsOfAspects, visitors } from './policies';
import { DmsChecksProps } from './props';
import { Catalog } from '../../catalog/catalog';
import { Footprint } from '../../checks/check';
import { Finding } from '../../checks/finding';
import { findingsInBranches } from '../../checks/runner/across-branches';
import { surroundingsOf } from '../../checks/runner/input';
import { readMapping } from '../../json/read';
import { TableMapping } from '../../mapping/table-mapping';
import { optional, requireInstance, requireName, requireOptions } from '../../support/arguments';
import { requirePatterns } from '../../task/context';
import { readBranches, TaskDefinition } from '../../task/read-task';
import { networkBehind } from '../network/network';
import { appFactsOf } from '../replications/app-facts';
import { CfnReplication, definitionOf, isReplication, linksOf, sectionsOf } from '../replications/definition';
import { addObjectFootprint, addTextFootprint } from '../replications/footprint';
import { isCheckedAlready, reportAtSynthesis } from '../replications/report';

const footprints = new WeakMap<IConstruct, Footprint>();

/**
 * Checks every `CfnReplicationTask` and `CfnReplicationConfig` in a scope. It changes no template.
 *
 * Its properties also apply to each `ReplicationTask` and `ServerlessReplication` there. Add it with `Aspects.of(app).add(new DmsChecks())`.
 */
export class DmsChecks implements IAspect {
  constructor(props: DmsChecksProps = {}) {
    requireOptions('DmsChecks: props', props, ['catalog', 'catalogs', 'sensitiveColumns', 'acknowledgements']);
    optional(requirePatterns, 'DmsChecks: sensitiveColumns', props.sensitiveColumns);
    if (props.catalog !== undefined) requireCatalog(props.catalog);
    for (const scoped of props.catalogs ?? []) requireCatalog(scoped.catalog);
    for (const entry of props.acknowledgements ?? []) {
      requireOptions('DmsChecks: an acknowledgement', entry, ['checkId', 'reason', 'scope', 'schema', 'table', 'column']);
      requireName('DmsChecks: checkId', entry.checkId);
      requireName('DmsChecks: reason', entry.reason);
    }
    propsOfAspects.set(this, props);
  }

  /** Called by the CDK for each construct. */
  public visit(node: IConstruct): void {
    if (!isReplication(node)) return;
    visitors.set(node, new Set([...visitors.get(node) ?? [], this]));
    if (!isCheckedAlready(node)) reportAtSynthesis(node, () => findingsOf(node));
  }
}

function requireCatalog(catalog: Catalog): void {
  requireInstance('DmsChecks: catalog', catalog, Catalog, 'Catalog.fromFile(path)');
}

function findingsOf(resource: CfnReplication): Finding[] {
  const links = linksOf(resource);
  const definition = definitionOf(resource, links, resource.tableMappings);
  const policy = policyFor(resource, links.SourceEndpointArn);
  const readings = readBranches(definition, sectionsOf(resource), {});
  const { templateBytes } = footprintOf(resource, definition, readings[0].source.text);
  const app = appFactsOf(resource, links, links.ReplicationInstanceArn && networkBehind(links.ReplicationInstanceArn));
  const findings = findingsInBranches(readings, ({ source, task }) => {
    const mapping = acknowledging(TableMapping._fromDocument(readMapping(source)), policy);
    return mapping._check(surroundingsOf(policy, { ...task, ...app }), { textBytes: Buffer.byteLength(source.text), templateBytes });
  });
  // The JSON has no file, and a place in the CDK's own code would mislead.
  return findings.map((finding) => ({ ...finding, file: undefined }));
}

/** A stack can be validated more than once, and a mapping takes its room only once. */
function footprintOf(resource: CfnReplication, { isServerless, properties }: TaskDefinition, text: string): Footprint {
  const footprint = footprints.get(resource)
    ?? (isServerless ? addObjectFootprint(resource.stack, properties.TableMappings ?? {}) : addTextFootprint(resource.stack, text));
  footprints.set(resource, footprint);
  return footprint;
}
