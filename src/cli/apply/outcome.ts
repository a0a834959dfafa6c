import { StartType } from '../../aws/control';
import { ExitCode } from '../io';

/** How a run ended for one task. */
export type Outcome =
  | { readonly is: 'untouched' | 'started-by-another' }
  | { readonly is: 'started'; readonly startType: StartType; readonly stoppedFor: number }
  | Trouble;

/** A task that was running, and now is not known to run as it should. */
export interface Trouble {
  readonly is: 'trouble';
  /** Completes a sentence that starts with the task's name. */
  readonly condition: string;
  readonly cause: string;
  /** The ways to start it by hand. */
  readonly startTypes: readonly StartType[];
  readonly exitCode: ExitCode;
}

export const LEFT_STOPPED = 'is left stopped';

export function replaced(): Trouble {
  return {
    is: 'trouble',
    condition: 'was replaced or deleted, and nothing was started in its place',
    cause: 'A new task has no checkpoint. Start it yourself, with a full load or with a CDC start position. '
      + 'Run "dms-mappings pull" to list the tasks.',
    startTypes: [],
    exitCode: ExitCode.FAILED,
  };
}
