import { Connection } from './connection';
import { filterBy } from './operations';
import { unlessDenied } from './optional';
import { TaskKind } from './task-name';
import { DeployedTask } from './tasks';

/** A configuration that DMS has no replication for is taken to be in the state before a first start. */
export const NEVER_STARTED = 'created';

/** The states in which DMS accepts a new mapping. */
const MODIFIABLE: Readonly<Record<TaskKind, readonly string[]>> = {
  task: ['ready', 'stopped', 'failed'],
  serverless: [NEVER_STARTED, 'stopped', 'failed', 'failed_provision'],
};

/** Fills in the status of the serverless replications, if the credentials may read it. */
export async function withStatus(dms: Connection, tasks: readonly DeployedTask[]): Promise<readonly DeployedTask[]> {
  const serverless = tasks.filter(({ kind }) => kind === 'serverless');
  if (serverless.length === 0) return tasks;
  const request = serverless.length === 1 ? filterBy('replication-config-arn', serverless[0].arn) : {};
  const replications = await unlessDenied(dms, dms.list('DescribeReplications', request), 'The status of a serverless replication is not known.');
  return tasks.map((task) => {
    if (task.kind === 'task' || !replications) return task;
    const replication = replications.find(({ ReplicationConfigArn }) => ReplicationConfigArn === task.arn);
    return { ...task, status: replication ? replication.Status?.toLowerCase() : NEVER_STARTED };
  });
}

/** Whether DMS would refuse a new mapping now. Returns undefined if the status is not known. */
export function mustBeStopped({ kind, status }: DeployedTask): boolean | undefined {
  return status === undefined ? undefined : !MODIFIABLE[kind].includes(status);
}

export function mayBeStartedServerless({ kind, status }: DeployedTask): boolean {
  return kind === 'serverless' && status !== NEVER_STARTED;
}
