export { type CheckAcknowledgement, DmsChecks, type DmsChecksProps, type ScopedCatalog } from './dms-checks';
export { Endpoint, type EndpointAttributes } from './endpoint';
export { ReplicationInstance, type ReplicationInstanceAttributes } from './replication-instance';
export type { ReplicationOptions } from './replication-options';
export { type IReplicationTask, ReplicationTask, type ReplicationTaskAttributes, type ReplicationTaskProps } from './replication-task';
export { type IServerlessReplication, ServerlessReplication, type ServerlessReplicationProps } from './serverless-replication';
export * from './settings';
