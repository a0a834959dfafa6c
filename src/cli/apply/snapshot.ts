import { Connection } from '../../aws/connection';
import { TaskState } from '../../aws/state';
import { readDeployed, readEndpoints, Surrounding } from '../../aws/surroundings';
import { Catalog } from '../../catalog/catalog';
import { Comparison } from '../../diff/compare';
import { compareWithDeployed } from '../compare-tasks';
import { labelOf, mappingSource } from '../deployed/text';
import { FoundMapping, foundMapping, hasEndpoints } from '../input/found-mapping';

/** What an account has for a task at one moment. */
export interface Snapshot {
  readonly state: TaskState;
  readonly endpoints: Surrounding;
  /** Both of these, in the form that comparisons take. */
  readonly found: FoundMapping;
}

export async function takeSnapshot(dms: Connection, state: TaskState, local: FoundMapping): Promise<Snapshot> {
  const endpoints = hasEndpoints(local) ? await readEndpoints(dms, state) : {};
  const label = labelOf(state.identifier);
  const found = foundMapping(label, [], mappingSource(state, label), readDeployed(state, endpoints));
  return { state, endpoints, found };
}

export function changesBetween(before: Snapshot, after: Snapshot, catalog: Catalog | undefined): Comparison {
  return compareWithDeployed(before.found, after.found, catalog);
}

export function needsReload({ changes }: Comparison): boolean {
  return changes.some(({ needsRestart }) => needsRestart);
}
