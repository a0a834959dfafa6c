import { Connection } from './connection';
import { failedFor } from './failure';
import { DeployedTask } from './tasks';

/** A table that a task reports on. AWS does not say whether by its source or its target name. */
export interface ReportedTable {
  readonly schema: string;
  readonly name: string;
  readonly state: string;
}

const LARGEST_PAGE = 500;

/** Empty for a task that never ran, and for a serverless replication whose resources are gone. */
export async function reportedTables(dms: Connection, { kind, arn }: DeployedTask): Promise<ReportedTable[]> {
  try {
    const rows = kind === 'task'
      ? await dms.list('DescribeTableStatistics', { ReplicationTaskArn: arn, MaxRecords: LARGEST_PAGE })
      : await dms.list('DescribeReplicationTableStatistics', { ReplicationConfigArn: arn });
    return rows.map(({ SchemaName = '', TableName = '', TableState = '' }) => ({ schema: SchemaName, name: TableName, state: TableState }));
  } catch (error) {
    if (failedFor('wrong-state', error)) return [];
    throw error;
  }
}
