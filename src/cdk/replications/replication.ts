import { Construct } from 'constructs';
import { appFactsOf } from './app-facts';
import { CfnReplication, definitionOf, Links, linksOf, sectionsOf } from './definition';
import { ReplicationOptions } from './replication-options';
import { reportAtSynthesis } from './report';
import { Footprint } from '../../checks/check';
import { findingsInBranches } from '../../checks/runner/across-branches';
import { surroundingsOf } from '../../checks/runner/input';
import { MappingPreview, PreviewOptions, requirePreviewOptions } from '../../preview/mapping-preview';
import { requireContext, taskOf } from '../../task/context';
import { readBranches, TaskReading } from '../../task/read-task';
import { acknowledging, Policy, policyFor } from '../aspect/policies';
import { wiringOfEndpoints } from '../endpoints/wiring';
import { Network } from '../network/network';
import { openPath } from '../network/paths';

const PATH_KEY = 'aws:cdk:path';

/** What a task and a serverless replication do alike: their wiring, and their checks and preview on the task as the app defines it. */
export class Replication {
  constructor(
    private readonly owner: Construct,
    private readonly resource: CfnReplication,
    private readonly options: ReplicationOptions,
    private readonly network: Network | undefined,
    private readonly instance?: Construct,
  ) {
    for (const endpoint of [options.source, options.target]) {
      const wiring = wiringOfEndpoints.get(endpoint);
      wiring?.serve?.(options);
      if (network && wiring?.peer) openPath(owner, network.connections, endpoint, wiring.peer);
    }
    // Even a change of metadata would make CloudFormation update the resource.
    if (options.keepL1Template && resource.getMetadata(PATH_KEY) !== undefined) resource.addMetadata(PATH_KEY, owner.node.path);
  }

  /** By the time the app is synthesized, the endpoints and the instance have their final properties. */
  public checkAtSynthesis(footprint: Footprint): void {
    reportAtSynthesis(this.owner, () => {
      const links = this.links();
      const policy = this.policy(links);
      const mapping = acknowledging(this.options.mapping, policy);
      const app = appFactsOf(this.owner, links, this.network);
      return findingsInBranches(this.readings(links), ({ task }) => mapping._check(surroundingsOf(policy, { ...task, ...app }), footprint));
    });
  }

  public preview(options: PreviewOptions): MappingPreview {
    const { context = {} } = requirePreviewOptions(options);
    const links = this.links();
    const catalog = requireContext(context).catalog ?? this.policy(links).catalog;
    if (!catalog) throw new Error(`${this.owner.node.path}: a preview needs a catalog. Pass one as catalog to the construct, or to DmsChecks.`);
    const [{ task }] = this.readings(links);
    return this.options.mapping._preview(catalog, taskOf({ ...context, catalog }, task), options);
  }

  private policy(links: Links): Policy {
    const { mapping, catalog, sensitiveColumns = [] } = this.options;
    const policy = policyFor(this.resource, links.SourceEndpointArn);
    return {
      ...policy,
      catalog: catalog ?? mapping._catalog() ?? policy.catalog,
      sensitiveColumns: [...sensitiveColumns, ...policy.sensitiveColumns],
    };
  }

  /** A reference need not be a construct, and then only its ARN can lead to one. */
  private links(): Links {
    const given = { SourceEndpointArn: this.options.source, TargetEndpointArn: this.options.target, ReplicationInstanceArn: this.instance };
    const constructs = Object.entries(given).filter(([, reference]) => Construct.isConstruct(reference));
    return { ...linksOf(this.resource), ...Object.fromEntries(constructs) };
  }

  private readings(links: Links): TaskReading[] {
    return readBranches(definitionOf(this.resource, links), sectionsOf(this.resource), {});
  }
}
