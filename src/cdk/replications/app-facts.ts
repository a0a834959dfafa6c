import { CfnResource, DefaultTokenResolver, IPostProcessor, IResolvable, IResolveContext, Reference, StringConcat, Tokenization } from 'aws-cdk-lib';
import { IConstruct } from 'constructs';
import { Links } from './definition';
import { objectOf } from '../../support/json';
import { LINKED_TYPES } from '../../task/read-task';
import { DefinedResource, Link, Server, serverBehind } from '../../task/server';
import { Task } from '../../task/task';
import { wiringOfEndpoints } from '../endpoints/wiring';
import { Network } from '../network/network';
import { subnetsOf } from '../network/subnets';
import { AppResources, renderedProperties, resourceBehind, unresolvedProperties } from '../references';

/** What the rest of the app shows of a task's databases and subnets. */
export function appFactsOf(replication: IConstruct, links: Links, network: Network | undefined): Pick<Task, 'sourceServer' | 'targetServer' | 'subnets'> {
  const app = new AppResources(replication);
  return {
    sourceServer: serverOf(links.SourceEndpointArn, app),
    targetServer: serverOf(links.TargetEndpointArn, app),
    subnets: network && subnetsOf(network, app),
  };
}

function serverOf(endpoint: IConstruct | undefined, app: AppResources): Server | undefined {
  const resource = endpoint && resourceBehind(endpoint, LINKED_TYPES.SourceEndpointArn);
  if (!resource) return undefined;
  const wiring = wiringOfEndpoints.get(resource.node.scope!);
  const database = wiring?.database?.node.defaultChild;
  return serverBehind(defined(resource, app), {
    database: database && CfnResource.isCfnResource(database) ? defined(database, app) : undefined,
    usesMasterSecret: wiring?.usesMasterSecret,
  });
}

function defined(resource: CfnResource, app: AppResources): DefinedResource {
  return {
    type: resource.cfnResourceType,
    name: resource.node.path.replace(/\/(Resource|Default)$/, ''),
    properties: () => renderedProperties(resource),
    follow: (property) => referencesIn(resource, property).flatMap(({ target, displayName }): Link[] => (
      CfnResource.isCfnResource(target) ? [{ resource: defined(target, app), attribute: displayName }] : []
    )),
    referrers: (type, property) => app.ofType(type)
      .filter((other) => referencesIn(other, property).some(({ target }) => target === resource))
      .map((other) => defined(other, app)),
  };
}

/** Unlike a resolved value, a token leads to its resource across stacks too. */
function referencesIn(resource: CfnResource, property: string): Reference[] {
  const properties = unresolvedProperties(resource);
  const values = [properties, ...Object.values(properties).map(objectOf)]
    .flatMap((block) => Object.entries(block))
    .filter(([key]) => key.toLowerCase() === property.toLowerCase())
    .map(([, value]) => value);
  const resolver = new ReferenceCollector(new StringConcat());
  Tokenization.resolve(values, { scope: resource, resolver, preparing: true });
  return resolver.references;
}

class ReferenceCollector extends DefaultTokenResolver {
  public readonly references: Reference[] = [];

  public resolveToken(token: IResolvable, context: IResolveContext, postProcessor: IPostProcessor): unknown {
    if (!Reference.isReference(token)) return super.resolveToken(token, context, postProcessor);
    this.references.push(token);
    return token.displayName;
  }
}
