import { aws_dms as dms, Size, Stack, StackProps } from 'aws-cdk-lib';
import { Construct } from 'constructs';
import { catalog, mapping } from './mapping';
import { DatabaseLogin } from '../shared/database-login';
import { Foundation } from '../shared/foundation';
import { LobMode, MigrationType, ReplicationTask, TaskSettings } from 'cdk-dms-mappings';

export class OracleToPostgresStack extends Stack {
  constructor(scope: Construct, id: string, props?: StackProps) {
    super(scope, id, props);

    // Fill in your hosts.
    const oracle = new DatabaseLogin(this, 'Oracle', { host: 'oracle.example.com', port: 1521, username: 'dms_user' });
    const postgres = new DatabaseLogin(this, 'Postgres', { host: 'postgres.example.com', port: 5432, username: 'dms_user' });

    const source = new dms.CfnEndpoint(this, 'Source', {
      endpointType: 'source',
      engineName: 'oracle',
      databaseName: 'ORCL',
      oracleSettings: oracle.settings,
    });
    const target = new dms.CfnEndpoint(this, 'Target', {
      endpointType: 'target',
      engineName: 'postgres',
      databaseName: 'company',
      sslMode: 'require',
      postgreSqlSettings: postgres.settings,
    });

    new ReplicationTask(this, 'Task', {
      mapping,
      catalog,
      source,
      target,
      instance: new Foundation(this, 'Foundation').addInstance('Instance'),
      migrationType: MigrationType.FULL_LOAD_AND_CDC,
      settings: TaskSettings.of({
        // Limited mode is faster, but cuts off a large object that exceeds its size.
        lobMode: LobMode.full({ inlineMaxSize: Size.kibibytes(32) }),
        fullLoad: { createPkAfterFullLoad: true },
      }),
    });
  }
}
