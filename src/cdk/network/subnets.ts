import type { aws_ec2 as ec2 } from 'aws-cdk-lib';
import { Network } from './network';
import { flattenText } from '../../task/intrinsics';
import { Subnets } from '../../task/task';
import { AppResources, referredTo, renderedProperties, resourceBehind } from '../references';

/** Nothing for an imported VPC or subnet, whose routes and endpoints the app does not show. */
export function subnetsOf({ vpc, subnets }: Network, app: AppResources): Subnets | undefined {
  const ownVpc = resourceBehind(vpc, 'AWS::EC2::VPC');
  if (!ownVpc || !subnets.every((subnet) => referredTo(subnet.subnetId))) return undefined;
  const tables = subnets.map(({ routeTable }) => referredTo(routeTable.routeTableId));
  const exits = app.ofType<ec2.CfnRoute>('AWS::EC2::Route').filter(leadsOut).map(({ routeTableId }) => referredTo(routeTableId));
  const endpoints = app.ofType<ec2.CfnVPCEndpoint>('AWS::EC2::VPCEndpoint').filter(({ vpcId }) => referredTo(vpcId) === ownVpc);
  // A gateway endpoint serves only the route tables that it names.
  const servesAll = ({ routeTableIds }: ec2.CfnVPCEndpoint): boolean => (
    routeTableIds === undefined || tables.every((table) => routeTableIds.some((id) => referredTo(id) === table))
  );
  return {
    hasEgress: tables.every((table) => exits.includes(table)),
    vpcEndpoints: endpoints.filter(servesAll).map(serviceOf),
  };
}

/** The last part of the service's name, such as `secretsmanager`. */
function serviceOf(endpoint: ec2.CfnVPCEndpoint): string {
  const name = flattenText(renderedProperties(endpoint).ServiceName, {});
  return name?.split('.').pop() ?? '';
}

/** A private gateway leads to a network that may have a way out, while an internet gateway needs a public address. */
function leadsOut(route: ec2.CfnRoute): boolean {
  const gateway = referredTo(route.gatewayId);
  const isInternetGateway = gateway !== undefined && resourceBehind(gateway, 'AWS::EC2::InternetGateway') !== undefined;
  return route.destinationCidrBlock === '0.0.0.0/0' && !isInternetGateway;
}
