/** What a replication copies. */
export enum MigrationType {
  /** The existing rows, once. */
  FULL_LOAD = 'full-load',
  /** Ongoing changes only. */
  CDC = 'cdc',
  /** The existing rows, then ongoing changes. */
  FULL_LOAD_AND_CDC = 'full-load-and-cdc',
}
