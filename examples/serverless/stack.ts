import { aws_dms as dms, Stack, StackProps } from 'aws-cdk-lib';
import { Construct } from 'constructs';
import { mapping } from './mapping';
import { DatabaseLogin } from '../shared/database-login';
import { Foundation } from '../shared/foundation';
import { MigrationType, ServerlessReplication } from 'cdk-dms-mappings';

export class ServerlessStack extends Stack {
  constructor(scope: Construct, id: string, props?: StackProps) {
    super(scope, id, props);

    // Fill in your hosts.
    const billing = new DatabaseLogin(this, 'Billing', { host: 'billing.example.com', port: 5432, username: 'dms_user' });
    const reports = new DatabaseLogin(this, 'Reports', { host: 'reports.example.com', port: 5432, username: 'dms_user' });

    const source = new dms.CfnEndpoint(this, 'Source', {
      endpointType: 'source',
      engineName: 'postgres',
      databaseName: 'billing',
      sslMode: 'require',
      postgreSqlSettings: billing.settings,
    });
    const target = new dms.CfnEndpoint(this, 'Target', {
      endpointType: 'target',
      engineName: 'aurora-postgresql',
      databaseName: 'reports',
      sslMode: 'require',
      postgreSqlSettings: reports.settings,
    });

    const foundation = new Foundation(this, 'Foundation');
    new ServerlessReplication(this, 'Replication', {
      mapping,
      source,
      target,
      migrationType: MigrationType.FULL_LOAD_AND_CDC,
      maxCapacityUnits: 8,
      subnetGroup: foundation.subnetGroup,
      securityGroups: [foundation.securityGroup],
    });
  }
}
