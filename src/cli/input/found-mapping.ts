import { Footprint } from '../../checks/check';
import { NO_BRANCH } from '../../task/branches';
import { TaskReading } from '../../task/read-task';
import { Task } from '../../task/task';
import { Source } from '../../text/source';

/** A task in one branch of its template. A plain mapping file has one reading, with an empty task. */
export interface Reading extends TaskReading {
  /** The size of the mapping in its template. Absent for other files. */
  readonly footprint?: Footprint;
}

/** A mapping and its task, as in the branch that the template's defaults lead to. */
export interface FoundMapping extends Reading {
  readonly file: string;
  /** What `--task` may call it; empty when the file is the mapping itself. */
  readonly names: readonly string[];
  readonly identity?: TaskIdentity;
  /** Whether the file holds only task settings, and the mapping is a stand-in. */
  readonly isSettingsFile?: boolean;
  /** Every branch, this one first. */
  readonly readings: readonly Reading[];
}

/** What matches a task in a file to a deployed one. A value that is not known before deployment is absent. */
export interface TaskIdentity {
  readonly isServerless: boolean;
  readonly logicalId?: string;
  /** Where a CDK app defines it. */
  readonly constructPath?: string;
  /** The condition under which its template has it. */
  readonly condition?: string;
  readonly identifier?: string;
  readonly resourceIdentifier?: string;
  readonly arn?: string;
}

/** A mapping that depends on no template condition. */
export function foundMapping(file: string, names: readonly string[], source: Source, task: Task): FoundMapping {
  const reading = { source, task, branch: NO_BRANCH };
  return { ...reading, file, names, readings: [reading] };
}

/** The branches in which the mapping is known before deployment. */
export function knownReadings({ readings }: FoundMapping): Reading[] {
  return readings.filter(({ whyUnknown }) => whyUnknown === undefined);
}

export function isKnown(found: FoundMapping): boolean {
  return knownReadings(found).length > 0;
}

/** Whether the file defines an endpoint of the task. If not, there is no reason to read the deployed endpoints. */
export function hasEndpoints({ readings }: FoundMapping): boolean {
  return readings.some(({ task }) => task.sourceEndpoint ?? task.targetEndpoint);
}

/** The task and its file, for a heading. */
export function describeLocal({ names, file }: FoundMapping): string {
  return names.length > 0 ? `${names[0]} in ${file}` : file;
}
