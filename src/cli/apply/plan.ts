import { ApplyFlags } from './flags';
import { needsReload } from './snapshot';
import { Survey } from './survey';
import { StartType } from '../../aws/control';
import { mayBeStartedServerless } from '../../aws/status';
import { DeployedTask } from '../../aws/tasks';
import { Comparison } from '../../diff/compare';
import { MigrationType } from '../../model/migration-type';
import { listSome } from '../../support/prose';

/** What will be done with one task. */
export type Step =
  | { readonly is: 'unchanged' | 'not-running' | 'wait' }
  | { readonly is: 'restart'; readonly startType: StartType }
  | { readonly is: 'refused'; readonly reasons: readonly string[] };

/** The guide allows a change of these only before a serverless replication has been provisioned. */
const FIXED_ONCE_STARTED = ['ReplicationType', 'SourceEndpointArn', 'TargetEndpointArn'];

export function planStep(survey: Survey, flags: ApplyFlags): Step {
  const { state } = survey.before;
  if (survey.modifications.length === 0 && !flags.alwaysStop) return { is: 'unchanged' };
  const reasons = obstacles(survey);
  const startType = startTypeFor(state, survey.diff, flags);
  // No option helps with a replacement, so none is suggested.
  if (state.phase === 'running' && !startType && !isReplaced(survey)) reasons.push(reloadAdvice(state));
  if (reasons.length > 0) return { is: 'refused', reasons };
  if (state.phase === 'changing') return { is: 'wait' };
  return state.phase === 'running' && startType ? { is: 'restart', startType } : { is: 'not-running' };
}

/** How to start a task after these changes. Returns undefined if the user has not allowed a way that works. */
export function startTypeFor(task: DeployedTask, diff: Comparison, { reload, resume }: ApplyFlags): StartType | undefined {
  if (!needsReload(diff) || resume) return 'resume-processing';
  return reload && canReload(task) ? 'reload-target' : undefined;
}

export function canReload({ migrationType }: DeployedTask): boolean {
  return migrationType !== MigrationType.CDC;
}

function isReplaced({ diff }: Survey): boolean {
  return diff.changes.some(({ replacesTask }) => replacesTask);
}

function obstacles(survey: Survey): string[] {
  const { before: { state }, diff, blockers } = survey;
  const reasons: string[] = [];
  if (isReplaced(survey)) {
    reasons.push('CloudFormation would replace the task, and the new task would lose the current position in the source\'s log. '
      + 'Stop the task, deploy without apply, and start the new task yourself.');
  }
  const changedSettings = diff.changes.map(({ setting = '' }) => setting);
  const fixed = changedSettings.filter((setting) => FIXED_ONCE_STARTED.includes(setting));
  if (fixed.length > 0 && mayBeStartedServerless(state) && !state.status.startsWith('failed')) {
    reasons.push(`DMS does not allow a change to ${listSome(fixed)} of a serverless replication that has run. Create a new replication instead.`);
  }
  if (state.isInFullLoad) {
    reasons.push('The task is in the middle of its full load. After a stop, DMS would load unfinished tables again. Wait until the load is done.');
  }
  if (blockers.length > 0) {
    const options = blockers.map(({ identifier }) => `--deployed ${identifier}`).join(' ');
    reasons.push('The deployment changes an endpoint, and DMS rejects that while another running task uses it. '
      + `Add ${options}, or stop those tasks yourself.`);
  }
  return reasons;
}

function reloadAdvice(task: DeployedTask): string {
  const resume = '--resume to continue from the last checkpoint, which can lose column data';
  return canReload(task)
    ? `The change alters target tables. Pass --reload to load all tables again, or ${resume}.`
    : `The change alters target tables, and a cdc task cannot load them again. Load them with another task, or pass ${resume}.`;
}
