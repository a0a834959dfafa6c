import { aws_dms as dms, Stack, StackProps } from 'aws-cdk-lib';
import { Construct } from 'constructs';
import { catalog, mapping } from './mapping';
import { DatabaseLogin } from '../shared/database-login';
import { Foundation } from '../shared/foundation';
import { MigrationType, ReplicationTask } from 'cdk-dms-mappings';

export class SqlServerToPostgresStack extends Stack {
  constructor(scope: Construct, id: string, props?: StackProps) {
    super(scope, id, props);

    // Fill in your hosts.
    const sqlServer = new DatabaseLogin(this, 'SqlServer', { host: 'sqlserver.example.com', port: 1433, username: 'dms_user' });
    const postgres = new DatabaseLogin(this, 'Postgres', { host: 'postgres.example.com', port: 5432, username: 'dms_user' });

    new ReplicationTask(this, 'Task', {
      mapping,
      catalog,
      // When a refreshed catalog brings a new column with such a name, the synth fails until it is masked or removed.
      sensitiveColumns: ['%tax%', '%password%'],
      source: new dms.CfnEndpoint(this, 'Source', {
        endpointType: 'source',
        engineName: 'sqlserver',
        databaseName: 'Sales',
        microsoftSqlServerSettings: sqlServer.settings,
      }),
      target: new dms.CfnEndpoint(this, 'Target', {
        endpointType: 'target',
        engineName: 'postgres',
        databaseName: 'company',
        sslMode: 'require',
        postgreSqlSettings: postgres.settings,
      }),
      instance: new Foundation(this, 'Foundation').addInstance('Instance'),
      migrationType: MigrationType.FULL_LOAD_AND_CDC,
    });
  }
}
