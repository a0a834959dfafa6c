import { App, aws_dms as dms, Stack } from 'aws-cdk-lib';
import { ASSIGNMENT_FILE, catalog, mapping, TASKS } from './mapping';
import { DatabaseLogin } from '../shared/database-login';
import { Foundation } from '../shared/foundation';
import { MigrationType, ReplicationTask, TableAssignment } from 'cdk-dms-mappings';

/** Adds a stack with what the tasks share, and gives a stack for each task: one template would not hold the rules of thousands of tables. */
export function addStacks(app: App): Stack[] {
  const shared = new Stack(app, 'Erp');

  // Fill in your hosts.
  const oracle = new DatabaseLogin(shared, 'Oracle', { host: 'oracle.example.com', port: 1521, username: 'dms_user' });
  const postgres = new DatabaseLogin(shared, 'Postgres', { host: 'postgres.example.com', port: 5432, username: 'dms_user' });

  const source = new dms.CfnEndpoint(shared, 'Source', {
    endpointType: 'source',
    engineName: 'oracle',
    databaseName: 'ERP',
    oracleSettings: oracle.settings,
  });
  const target = new dms.CfnEndpoint(shared, 'Target', {
    endpointType: 'target',
    engineName: 'postgres',
    databaseName: 'erp',
    sslMode: 'require',
    postgreSqlSettings: postgres.settings,
  });
  const instance = new Foundation(shared, 'Foundation').addInstance('Instance');

  return mapping.split(catalog, { tasks: TASKS, pinned: TableAssignment.fromFile(ASSIGNMENT_FILE) }).map((part, index) => {
    const stack = new Stack(app, `ErpPart${index + 1}`);
    new ReplicationTask(stack, 'Task', { mapping: part, source, target, instance, migrationType: MigrationType.FULL_LOAD_AND_CDC });
    return stack;
  });
}
