// The Oracle example's source with three mistakes. `.ci/run` expects one `cdk synth` to report them all.
import { App, aws_dms as dms, Stack } from 'aws-cdk-lib';
import { catalog } from '../examples/oracle-to-postgres/mapping';
import { DataType, MigrationType, ReplicationTask, Rules, TableMapping } from 'cdk-dms-mappings';

const mapping = TableMapping.of(
  Rules.select('HR', 'EMPLOYEES').rename('staff').rename('people'),
  Rules.select('HR', 'DEPARTMENTS').renameColumn('dept_name', 'team_name'),
  Rules.select('SALES', 'ORDERS').addColumn('TOTAL', DataType.int4(), '1'),
);

const stack = new Stack(new App(), 'Broken');
new ReplicationTask(stack, 'Task', {
  mapping,
  catalog,
  source: new dms.CfnEndpoint(stack, 'Source', { endpointType: 'source', engineName: 'oracle' }),
  target: new dms.CfnEndpoint(stack, 'Target', { endpointType: 'target', engineName: 'postgres' }),
  instance: new dms.CfnReplicationInstance(stack, 'Instance', { replicationInstanceClass: 'dms.t3.medium' }),
  migrationType: MigrationType.FULL_LOAD,
});
