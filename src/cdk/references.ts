import { CfnResource, IResource, Reference, Stack, Token, Tokenization } from 'aws-cdk-lib';
import { IConstruct } from 'constructs';
import { refuseProp } from './guards';
import { isObject, JsonObject, objectOf } from '../support/json';

// aws-cdk-lib renamed the keys of its DMS references after 2.224. Old and new key both hold the resource's `Ref`.

export function endpointArnOf(argument: string, endpoint: unknown): string {
  return read(argument, endpoint, 'endpointRef', ['endpointArn', 'endpointId'], 'an endpoint, such as a PostgresSource or a CfnEndpoint');
}

export function instanceArnOf(argument: string, instance: unknown): string {
  const allowed = 'a ReplicationInstance or a CfnReplicationInstance';
  return read(argument, instance, 'replicationInstanceRef', ['replicationInstanceArn', 'replicationInstanceId'], allowed);
}

export function subnetGroupIdOf(argument: string, group: unknown): string {
  const keys = ['replicationSubnetGroupIdentifier', 'replicationSubnetGroupId'];
  return read(argument, group, 'replicationSubnetGroupRef', keys, 'a CfnReplicationSubnetGroup');
}

export function certificateArnOf(argument: string, certificate: unknown): string {
  return read(argument, certificate, 'certificateRef', ['certificateArn', 'certificateId'], 'a CfnCertificate');
}

export function keyArnOf(argument: string, key: unknown): string {
  return read(argument, key, 'keyRef', ['keyArn'], 'a KMS key');
}

export function roleArnOf(argument: string, role: unknown): string {
  return read(argument, role, 'roleRef', ['roleArn'], 'an IAM role');
}

export function bucketNameOf(argument: string, bucket: unknown): string {
  return read(argument, bucket, 'bucketRef', ['bucketName'], 'an S3 bucket');
}

export function securityGroupIdOf(argument: string, group: unknown): string {
  return read(argument, group, 'securityGroupRef', ['securityGroupId'], 'a security group');
}

/** What is known of each imported endpoint and instance, under CloudFormation's keys. */
export const importedProperties = new WeakMap<IConstruct, JsonObject>();

/** The L1 that a reference is, or that it wraps as its default child. */
export function resourceBehind<T extends CfnResource>(reference: IConstruct, resourceType: string): T | undefined {
  return [reference, reference.node?.defaultChild].find(
    (candidate): candidate is T => candidate !== undefined && CfnResource.isCfnResource(candidate) && candidate.cfnResourceType === resourceType,
  );
}

/** Finds the resources of an app by their type. It walks the app once, when it is first asked. */
export class AppResources {
  private all?: CfnResource[];

  constructor(private readonly member: IConstruct) {}

  public ofType<T extends CfnResource>(resourceType: string): T[] {
    this.all ??= this.member.node.root.node.findAll().filter(CfnResource.isCfnResource);
    return this.all.filter((resource): resource is T => resource.cfnResourceType === resourceType);
  }
}

/** Whether a resource names an account that the stack is not known to be in. */
export function mayBeForeign({ env }: IResource, stack: Stack): boolean {
  return !Token.isUnresolved(env.account) && env.account !== stack.account;
}

/** The resource whose `Ref` or `Fn::GetAtt` a text starts with. */
export function referredTo(text: unknown): IConstruct | undefined {
  const token: unknown = typeof text === 'string' ? Tokenization.reverseString(text).firstToken : undefined;
  return token !== undefined && Reference.isReference(token) ? token.target : undefined;
}

/** A resource's properties as its template has them. The CDK has no public way to them with their overrides. */
export function renderedProperties(resource: CfnResource): JsonObject {
  const template: JsonObject = resource.stack.resolve(Reflect.get(resource, '_toCloudFormation').call(resource));
  const [rendered] = Object.values(objectOf(template.Resources));
  return objectOf(objectOf(rendered).Properties);
}

/** A resource's properties under the CDK's keys, with their tokens and without overrides. */
export function unresolvedProperties(resource: CfnResource): JsonObject {
  return Reflect.get(resource, 'cfnProperties');
}

function read(argument: string, owner: unknown, property: string, keys: readonly string[], allowed: string): string {
  const reference = isObject(owner) ? owner[property] : undefined;
  const value = isObject(reference) ? keys.map((key) => reference[key]).find((item) => item !== undefined) : undefined;
  return typeof value === 'string' ? value : refuseProp(argument, allowed, owner);
}
