import { Aspects } from 'aws-cdk-lib';
import { IConstruct } from 'constructs';
import { CheckAcknowledgement, DmsChecksProps } from './props';
import { Catalog } from '../../catalog/catalog';
import { TableMapping } from '../../mapping/table-mapping';

/** What the `DmsChecks` above a replication add to its checks. */
export interface Policy {
  readonly catalog?: Catalog;
  readonly sensitiveColumns: string[];
  readonly acknowledgements: CheckAcknowledgement[];
}

/** The properties of each `DmsChecks`. They are kept here, so that a construct can find them before the aspect has visited it. */
export const propsOfAspects = new WeakMap<object, DmsChecksProps>();

/** The aspects that have visited each resource, also those that another aspect or the user's own code called. */
export const visitors = new WeakMap<IConstruct, ReadonlySet<object>>();

/** The nearest aspect with a catalog gives it. Sensitive columns and acknowledgements add up. */
export function policyFor(resource: IConstruct, source: IConstruct | undefined): Policy {
  const above = resource.node.scopes.reverse().flatMap((scope) => Aspects.of(scope).all);
  const aspects = new Set([...above, ...visitors.get(resource) ?? []]);
  const all = [...aspects].flatMap((aspect) => propsOfAspects.get(aspect) ?? []);
  // An endpoint construct and the L1 inside it are one endpoint.
  const resourceOf = (construct: IConstruct): IConstruct => construct.node.defaultChild ?? construct;
  const isSource = (scope: IConstruct): boolean => source !== undefined && resourceOf(scope) === resourceOf(source);
  const covers = ({ scope }: { readonly scope?: IConstruct }): boolean => !scope || resource.node.scopes.includes(scope) || isSource(scope);
  const catalogOf = ({ catalogs, catalog }: DmsChecksProps): Catalog | undefined => catalogs?.find(covers)?.catalog ?? catalog;
  return {
    catalog: all.map(catalogOf).find((catalog) => catalog !== undefined),
    sensitiveColumns: [...new Set(all.flatMap(({ sensitiveColumns = [] }) => sensitiveColumns))],
    acknowledgements: all.flatMap(({ acknowledgements = [] }) => acknowledgements.filter(covers)),
  };
}

export function acknowledging(mapping: TableMapping, { acknowledgements }: Policy): TableMapping {
  return acknowledgements.reduce(
    (accepting, { checkId, reason, schema, table, column }) => accepting.acknowledge(checkId, reason, { schema, table, column }),
    mapping,
  );
}
