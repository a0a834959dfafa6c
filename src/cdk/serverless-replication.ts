import { aws_dms as dms, IResource, Names, Resource } from 'aws-cdk-lib';
import type { aws_dms, aws_ec2, aws_kms } from 'aws-cdk-lib/interfaces';
import { Construct } from 'constructs';
import { renderComputeConfig } from './compute-config';
import { addObjectFootprint } from './footprint';
import { allowIdentifier, importedFrom, requireObject } from './guards';
import { commonResourceProps, OwnKeys, ReplicationOptions } from './replication-options';
import { checkAtSynthesis } from './report';
import { settingsAsObject } from './settings/property';

/** A DMS Serverless replication, defined in this app or elsewhere. */
export interface IServerlessReplication extends IResource {
  /**
   * The ARN of the replication's configuration.
   *
   * @attribute
   */
  readonly replicationConfigArn: string;
}

/** Properties of a `ServerlessReplication`. */
export interface ServerlessReplicationProps extends ReplicationOptions {
  /** The most capacity that DMS may use, in units of 2 GB of memory: 1, 2, 4, 8, 16, 32, 64, 128, 192, 256 or 384. */
  readonly maxCapacityUnits: number;

  /**
   * The least capacity that DMS keeps: one of the values of `maxCapacityUnits`, and not above it.
   *
   * @default 1
   */
  readonly minCapacityUnits?: number;

  /**
   * The name of the replication: up to 255 letters, digits or hyphens.
   *
   * @default - generated from the stack's name and the construct's path
   */
  readonly replicationConfigIdentifier?: string;

  /**
   * Whether DMS keeps a standby in another Availability Zone.
   *
   * @default false
   */
  readonly multiAz?: boolean;

  /**
   * The Availability Zone to run in. Not together with `multiAz`.
   *
   * @default - DMS chooses one
   */
  readonly availabilityZone?: string;

  /**
   * The addresses of up to four name servers of your own.
   *
   * @default - the VPC's name resolution
   */
  readonly dnsNameServers?: string[];

  /**
   * The key that encrypts the data during the replication.
   *
   * @default - the account's default key for DMS
   */
  readonly kmsKey?: aws_kms.IKeyRef;

  /**
   * The subnets to run in.
   *
   * @default - DMS's default subnet group
   */
  readonly subnetGroup?: aws_dms.IReplicationSubnetGroupRef;

  /**
   * The security groups of the replication.
   *
   * @default - the VPC's default security group
   */
  readonly securityGroups?: aws_ec2.ISecurityGroupRef[];

  /**
   * The weekly time for maintenance in UTC, at least 30 minutes long, such as `sun:03:00-sun:04:00`.
   *
   * @default - DMS chooses one
   */
  readonly preferredMaintenanceWindow?: string;

  /**
   * Further data that some endpoints need, such as the graph mapping of a Neptune target.
   *
   * @default - none
   */
  readonly supplementalSettings?: { [key: string]: unknown };
}

const OWN_KEYS: OwnKeys<ServerlessReplicationProps> = {
  maxCapacityUnits: true,
  minCapacityUnits: true,
  replicationConfigIdentifier: true,
  multiAz: true,
  availabilityZone: true,
  dnsNameServers: true,
  kmsKey: true,
  subnetGroup: true,
  securityGroups: true,
  preferredMaintenanceWindow: true,
  supplementalSettings: true,
};

/**
 * A DMS Serverless replication whose table mapping is checked when the app is synthesized.
 *
 * Deploying creates the replication but does not start it.
 *
 * @resource AWS::DMS::ReplicationConfig
 */
export class ServerlessReplication extends Resource implements IServerlessReplication {
  /** Refers to a replication that is defined elsewhere. Its mapping is not known here, so no check runs. */
  public static fromReplicationConfigArn(scope: Construct, id: string, replicationConfigArn: string): IServerlessReplication {
    class ImportedReplication extends Resource implements IServerlessReplication {
      public readonly replicationConfigArn: string = replicationConfigArn;
    }
    return new ImportedReplication(scope, id, importedFrom('replicationConfigArn', replicationConfigArn, 'replication-config'));
  }

  /** The ARN of the replication's configuration. */
  public readonly replicationConfigArn: string;

  constructor(scope: Construct, id: string, props: ServerlessReplicationProps) {
    super(scope, id);
    const owner = this.node.path;
    const common = commonResourceProps(owner, props, OWN_KEYS);
    allowIdentifier(`${owner}: replicationConfigIdentifier`, props.replicationConfigIdentifier, 255);
    if (props.supplementalSettings !== undefined) requireObject(`${owner}: supplementalSettings`, props.supplementalSettings);
    const document = props.mapping._render();

    const resource = new dms.CfnReplicationConfig(this, 'Resource', {
      ...common,
      replicationConfigIdentifier: props.replicationConfigIdentifier ?? generateIdentifier(this),
      replicationType: props.migrationType,
      computeConfig: renderComputeConfig(owner, props),
      tableMappings: document,
      replicationSettings: settingsAsObject(props.settings),
      supplementalSettings: props.supplementalSettings,
    });
    this.replicationConfigArn = resource.attrReplicationConfigArn;
    checkAtSynthesis(this, props, addObjectFootprint(this.stack, document), () => ({ serverless: true }));
  }
}

/** CloudFormation requires a name here, and a name must start with a letter. */
function generateIdentifier(scope: Construct): string {
  const name = Names.uniqueResourceName(scope, { maxLength: 59 }).toLowerCase();
  return /^[a-z]/.test(name) ? name : `dms-${name}`;
}
