import { Context, say } from './context';
import { Deployment } from './deployment';
import { execute, PlannedTask } from './execute';
import { ApplyFlags } from './flags';
import { planStep } from './plan';
import { planReport } from './plan-report';
import { Request, surveyAll } from './survey';
import { Wait } from './wait';
import { Account } from '../../aws/account';
import { parseTaskName } from '../../aws/task-name';
import { InputError } from '../../support/input-error';
import { toPlainText } from '../../text/layout';
import { catalogFlag } from '../catalog-flag';
import { requireNoEmptyOption } from '../deployed/access';
import { namedTask } from '../deployed/match-task';
import { Inputs, loadInputs } from '../input/load';
import { ExitCode, Io, note } from '../io';

export async function runApply(file: string, command: readonly string[], flags: ApplyFlags, io: Io): Promise<ExitCode> {
  requireNoEmptyOption(flags);
  const deployment = command.length > 0 ? new Deployment(command) : undefined;
  const context: Context = { flags, io, catalog: catalogFlag(flags.catalog) };
  const inputs = loadInputs([file], io);
  const requests = requestsOf(flags, inputs);
  const account = openAccount(flags, io);
  try {
    let tasks = await plan(account, requests, inputs, context);
    if (!flags.dryRun && !tasks.some(isRefused) && tasks.some(isWaiting)) {
      for (const task of tasks.filter(isWaiting)) await waitUntilSettled(task, context);
      tasks = await plan(account, requests, inputs, context);
    }
    if (tasks.some(isRefused)) return refuse('Cannot apply the change, for the reasons listed in the plan.', context);
    if (flags.dryRun || !deployment) return ExitCode.PASSED;
    if (tasks.some(isWaiting)) {
      return refuse('The status of a task keeps changing, so something else is working on it. Try again when that has finished.', context);
    }
    return await execute(tasks, deployment, context);
  } finally {
    account.close();
  }
}

function requestsOf({ deployed, task }: ApplyFlags, { mappings }: Inputs): Request[] {
  if (task && task.length !== deployed.length) throw new InputError('Pass one --task for each --deployed, in the same order, or leave out --task.');
  return deployed.map((given, at) => ({ name: parseTaskName(given), local: task && namedTask(mappings, task[at]) }));
}

/** A deployment can take hours, so there is no overall time limit. Notes are printed at once, so that the final errors stay last. */
function openAccount(flags: ApplyFlags, io: Io): Account {
  const noted = new Set<string>();
  const noteOnce = (message: string): void => {
    if (!noted.has(message)) note(io, message);
    noted.add(message);
  };
  return new Account(flags, { progress: () => {}, note: noteOnce }, Infinity);
}

/** Makes the plan and prints it. */
async function plan(account: Account, requests: readonly Request[], inputs: Inputs, context: Context): Promise<PlannedTask[]> {
  const { flags, io: { stdout } } = context;
  const surveys = await surveyAll(account, requests, inputs, context);
  const tasks = Array.from(surveys, ([survey, dms]) => ({ dms, survey, step: planStep(survey, flags) }));
  const blocks = tasks.flatMap(({ survey, step }) => planReport(survey, step, flags));
  stdout.write(toPlainText(blocks, stdout.columns));
  return tasks;
}

async function waitUntilSettled({ dms, survey }: PlannedTask, context: Context): Promise<void> {
  const wait = new Wait(dms, survey.before.state, 'finish changing its status', context);
  await wait.until(async () => {
    const state = await wait.steadyState();
    if (state === 'gone') return true;
    wait.show(state.status);
    return state.phase !== 'changing' || undefined;
  });
}

function refuse(reason: string, context: Context): ExitCode {
  say(context, '', `error: ${reason} No task was stopped, and the command was not run.`);
  return ExitCode.FAILED;
}

function isRefused({ step }: PlannedTask): boolean {
  return step.is === 'refused';
}

function isWaiting({ step }: PlannedTask): boolean {
  return step.is === 'wait';
}
