import { aws_dms as dms, aws_ec2 as ec2, aws_iam as iam } from 'aws-cdk-lib';
import { Construct } from 'constructs';

/** What every replication needs: a network to run in, and the two roles that DMS looks up by name. */
export class Foundation extends Construct {
  public readonly securityGroup: ec2.SecurityGroup;
  public readonly subnetGroup: dms.CfnReplicationSubnetGroup;

  constructor(scope: Construct, id: string) {
    super(scope, id);

    // DMS wants subnets in at least two availability zones.
    const vpc = new ec2.Vpc(this, 'Vpc', { maxAzs: 2, natGateways: 1 });
    vpc.addGatewayEndpoint('S3', { service: ec2.GatewayVpcEndpointAwsService.S3 });

    this.securityGroup = new ec2.SecurityGroup(this, 'SecurityGroup', { vpc, description: 'DMS replication, outbound only' });
    vpc
      .addInterfaceEndpoint('SecretsManager', { service: ec2.InterfaceVpcEndpointAwsService.SECRETS_MANAGER, open: false })
      .connections.allowDefaultPortFrom(this.securityGroup);

    this.subnetGroup = new dms.CfnReplicationSubnetGroup(this, 'SubnetGroup', {
      replicationSubnetGroupDescription: 'Private subnets for DMS',
      subnetIds: vpc.privateSubnets.map((subnet) => subnet.subnetId),
    });

    // An account has each role once. If yours has used DMS before, delete these lines.
    this.subnetGroup.node.addDependency(
      this.accountRole('dms-vpc-role', 'AmazonDMSVPCManagementRole'),
      this.accountRole('dms-cloudwatch-logs-role', 'AmazonDMSCloudWatchLogsRole'),
    );
  }

  /** Adds a private replication instance in this network. */
  public addInstance(id: string): dms.CfnReplicationInstance {
    return new dms.CfnReplicationInstance(this, id, {
      replicationInstanceClass: 'dms.t3.medium',
      // Masking needs 3.5.4 or later.
      engineVersion: '3.6.1',
      publiclyAccessible: false,
      replicationSubnetGroupIdentifier: this.subnetGroup.ref,
      vpcSecurityGroupIds: [this.securityGroup.securityGroupId],
    });
  }

  private accountRole(roleName: string, policyName: string): iam.Role {
    return new iam.Role(this, roleName, {
      roleName,
      assumedBy: new iam.ServicePrincipal('dms.amazonaws.com'),
      managedPolicies: [iam.ManagedPolicy.fromAwsManagedPolicyName(`service-role/${policyName}`)],
    });
  }
}
