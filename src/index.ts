// Classes and enums are named one by one, because Node looks for their names in the bundle when an ES module imports them.
export { Condition } from './builder/condition';
export { DataType } from './builder/data-type';
export { Mask } from './builder/mask';
export { NameChange } from './builder/name-change';
export type * from './builder/object-mapping-options';
export { BeforeImageColumns, TableType } from './builder/options';
export type * from './builder/options';
export { Attribute, PartitionKey } from './builder/record-parts';
export type { ReportOptions } from './builder/report-options';
export { Rules, TableRules } from './builder/rules';
export { LobSettings, ParallelLoad } from './builder/table-settings';
export type { AutoPartitionOptions, PartitionListOptions, RangeOptions, TableSettingsOptions } from './builder/table-settings';
export { Catalog } from './catalog/catalog';
export {
  DmsChecks, Endpoint, ErrorPolicy, LobMode, LogComponent, LogSeverity, RawDataFormat, ReplicationInstance, ReplicationTask, ServerlessReplication,
  TargetTablePrepMode, TaskSettings, ValidationMode,
} from './cdk';
export type * from './cdk';
export type { AcknowledgeOptions } from './checks/acknowledgement';
export type { CheckContext } from './checks/context';
export { type Finding, Severity } from './checks/finding';
export { MappingDiff } from './diff/mapping-diff';
export { type AffectedObject, ChangeKind, type ExposedColumn, type MappingChange } from './diff/structs';
export { Engine } from './model/engine';
export { MigrationType } from './model/migration-type';
export type { NamingOptions } from './naming/options';
export { Preview, type PreviewOptions } from './preview/preview';
export { SampleRows } from './preview/sample-rows';
export { EffectKind, LeftOutReason } from './preview/structs';
export type * from './preview/structs';
export { TableAssignment } from './split/assignment';
export type { SplitOptions } from './split/split';
export { TableMapping } from './table-mapping';
