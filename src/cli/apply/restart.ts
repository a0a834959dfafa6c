import { ConnectionTests } from './connection-tests';
import { Context } from './context';
import { LEFT_STOPPED, Outcome, replaced, Trouble } from './outcome';
import { canReload, startTypeFor } from './plan';
import { changesBetween, needsReload, Snapshot, takeSnapshot } from './snapshot';
import { Survey } from './survey';
import { Wait } from './wait';
import { Connection } from '../../aws/connection';
import { startTask, StartType, stopTask } from '../../aws/control';
import { AwsFailure } from '../../aws/failure';
import { LIMITS } from '../../aws/limits';
import { isStarting, TaskState } from '../../aws/state';
import { NEVER_STARTED } from '../../aws/status';
import { ExitCode } from '../io';

/** How far a call got. After `unsure`, its answer was lost, so DMS may or may not be acting on it. */
type Progress = 'none' | 'unsure' | 'accepted';

/** The stop and the start of one task. It remembers what was asked of DMS, because a state that DMS shows can be out of date. */
export class Restart {
  private stop: Progress | 'done' = 'none';
  private stopAskedAt = 0;
  private start: Progress = 'none';
  /** What was deployed when the start was asked for, and the type that followed from it. */
  private decision?: { readonly snapshot: Snapshot; readonly startType?: StartType };
  /** Whether the task was seen starting after its stop, whoever asked for that. */
  private wasStarting = false;

  constructor(private readonly dms: Connection, private readonly survey: Survey, private readonly context: Context) {}

  private get task(): TaskState {
    return this.survey.before.state;
  }

  /** Returns when DMS has accepted the stop, or when somebody else turns out to have stopped the task. */
  public async askToStop(interrupt: AbortSignal): Promise<void> {
    const wait = new Wait(this.dms, this.task, 'stop', this.context, interrupt);
    await wait.until(async () => {
      const state = await wait.steadyState();
      if (state === 'gone') throw new AwsFailure(`${this.task.identifier} no longer exists.`);
      if (state.phase !== 'running' && this.stop === 'unsure') {
        this.stop = 'accepted';
        return true;
      }
      if (state.phase === 'running') {
        interrupt.throwIfAborted();
        await this.sendStop();
        wait.show('asked to stop');
        return true;
      }
      wait.show(state.phase === 'idle' ? `already ${state.status}, so it will not be started` : state.status);
      return state.phase === 'idle' || undefined;
    });
  }

  public async waitUntilStopped(interrupt?: AbortSignal): Promise<void> {
    if (this.stop === 'none' || this.stop === 'done') return;
    const wait = new Wait(this.dms, this.task, 'stop', this.context, interrupt);
    await wait.until(async () => {
      const state = await wait.steadyState();
      if (state === 'gone') return true;
      wait.show(state.phase === 'running' ? 'still running' : state.status);
      if (state.phase === 'changing') this.stop = 'accepted';
      if (this.stop === 'unsure' && state.phase === 'running' && wait.elapsed > LIMITS.lag) {
        throw new AwsFailure('The task still shows as running, but DMS never confirmed the request to stop it.');
      }
      return state.phase === 'idle' || undefined;
    });
    this.stop = 'done';
  }

  /** Starts the task again, if it was stopped here. Never throws, so that no failure can hide a stopped task. */
  public async startAgain(): Promise<Outcome> {
    if (this.stop === 'none') return { is: 'untouched' };
    try {
      await this.waitUntilStopped();
      const wait = new Wait(this.dms, this.task, 'start', this.context);
      const tests = new ConnectionTests(this.dms, this.task, wait);
      return await wait.until(() => this.stepTowardsRunning(wait, tests));
    } catch (error) {
      const isKnownToBeStopped = this.stop === 'done' && this.start === 'none';
      return this.trouble(isKnownToBeStopped ? LEFT_STOPPED : 'may be left stopped', (error as Error).message, ExitCode.WRONG_CALL);
    }
  }

  private async sendStop(): Promise<void> {
    if (this.stop === 'none') this.stopAskedAt = performance.now();
    try {
      await stopTask(this.dms, this.task);
      this.stop = 'accepted';
    } catch (error) {
      if (!isRefusal(error)) this.stop = 'unsure';
      throw error;
    }
  }

  private async stepTowardsRunning(wait: Wait, tests: ConnectionTests): Promise<Outcome | undefined> {
    const state = await wait.steadyState();
    if (state === 'gone' || isReplacement(state, this.task)) return replaced();
    if (state.phase === 'running') return this.start === 'none' ? { is: 'started-by-another' } : this.confirmStart(state);
    if (state.phase === 'changing') {
      this.wasStarting ||= isStarting(state);
      wait.show(state.status);
      return undefined;
    }
    if (this.wasStarting || (this.start !== 'none' && this.hasEndedAgain(state))) {
      const cause = `The task was started, but its status is now "${state.status}". See its log in CloudWatch for the cause.`;
      return this.trouble(LEFT_STOPPED, cause, ExitCode.WRONG_CALL);
    }
    if (this.start === 'accepted') {
      wait.show(`waiting for DMS to act on ${this.decision?.startType}`);
      return undefined;
    }
    return this.tryToStart(state, wait, tests);
  }

  private async tryToStart(state: TaskState, wait: Wait, tests: ConnectionTests): Promise<Trouble | undefined> {
    const snapshot = await takeSnapshot(this.dms, state, this.survey.local);
    const changes = changesBetween(this.survey.before, snapshot, this.context.catalog);
    const startType = startTypeFor(state, changes, this.context.flags);
    this.decision = { snapshot, startType };
    if (!startType) {
      const cause = 'The deployed change alters target tables, which the plan did not show. '
        + 'Resuming can lose column data, so decide whether to resume or to load the tables again.';
      return this.trouble(LEFT_STOPPED, cause, ExitCode.FAILED);
    }
    if (!await tests.havePassed()) return undefined;
    try {
      await startTask(this.dms, state, startType);
    } catch (error) {
      if (!isRefusal(error)) this.start = 'unsure';
      throw error;
    }
    this.start = 'accepted';
    wait.show(`asked for ${startType}`);
    return undefined;
  }

  /** An idle task may simply not show its start yet. A new status or start time shows that it started and stopped again. */
  private hasEndedAgain({ status, startedAt }: TaskState): boolean {
    const before = this.decision?.snapshot.state;
    return status !== before?.status || startedAt !== before.startedAt;
  }

  /** The start type was chosen from a response that may have been out of date. */
  private async confirmStart(state: TaskState): Promise<Outcome> {
    const { snapshot, startType = 'resume-processing' } = this.decision ?? {};
    const stoppedFor = performance.now() - this.stopAskedAt;
    const isAsDecided = state.mapping === snapshot?.state.mapping;
    if (!isAsDecided && startType === 'resume-processing' && !this.context.flags.resume) {
      const now = await takeSnapshot(this.dms, state, this.survey.local);
      if (needsReload(changesBetween(this.survey.before, now, this.context.catalog))) {
        const cause = 'DMS showed the new mapping only after the task was resumed, and it alters target tables. '
          + 'Stop the task, and load the tables again.';
        return { is: 'trouble', condition: 'was resumed, but needs a reload', cause, startTypes: [], exitCode: ExitCode.FAILED };
      }
    }
    return { is: 'started', startType, stoppedFor };
  }

  private trouble(condition: string, cause: string, exitCode: ExitCode): Trouble {
    return { is: 'trouble', condition, cause, startTypes: this.waysToStart(), exitCode };
  }

  /** Where it is not known what is deployed, or the user has not chosen, both ways are shown. */
  private waysToStart(): StartType[] {
    if (this.decision?.startType) return [this.decision.startType];
    const mayNeedReload = this.decision !== undefined || (this.stop === 'done' && needsReload(this.survey.diff));
    return mayNeedReload && canReload(this.task) ? ['resume-processing', 'reload-target'] : ['resume-processing'];
  }
}

export function isReplacement(now: TaskState, before: TaskState): boolean {
  return now.createdAt !== before.createdAt || (now.status === NEVER_STARTED && before.status !== NEVER_STARTED);
}

function isRefusal(error: unknown): boolean {
  return error instanceof AwsFailure && error.isRefusal;
}
