import { startCommand } from './by-hand';
import { Context, say } from './context';
import { Deployment } from './deployment';
import { finalReport } from './final-report';
import { Interrupted, withInterrupts } from './interrupts';
import { Outcome } from './outcome';
import { Step } from './plan';
import { Restart } from './restart';
import { Survey } from './survey';
import { Connection } from '../../aws/connection';
import { toPlainText } from '../../text/layout';
import { ExitCode } from '../io';

export interface PlannedTask {
  readonly dms: Connection;
  readonly survey: Survey;
  readonly step: Step;
}

/** How the stops and the command went. */
interface Result {
  readonly exitCode: ExitCode;
  readonly problem?: string;
}

export function execute(tasks: readonly PlannedTask[], deployment: Deployment, context: Context): Promise<ExitCode> {
  return withInterrupts(context, async (interrupt) => {
    const stopping = tasks.filter(({ step }) => step.is === 'restart');
    const restarts = new Map(stopping.map((task) => [task, new Restart(task.dms, task.survey, context)]));
    sayHowToResume(stopping, context);
    const result = await stopAndDeploy([...restarts.values()], deployment, interrupt, context);
    if (restarts.size > 0) say(context, 'Starting the tasks that were stopped');

    // In parallel, so that a task that hangs keeps no other one stopped.
    const reports = await Promise.all(tasks.map(async (task) => {
      const outcome = await restarts.get(task)?.startAgain() ?? { is: 'untouched' };
      return finalReport(task.dms, task.survey, outcome, context);
    }));
    const blocks = reports.flatMap((report) => report.blocks);
    if (blocks.length > 0) context.io.stdout.write(`\n${toPlainText(blocks, context.io.stdout.columns)}`);

    if (result.problem) say(context, '', `error: ${result.problem}`);
    if (result.exitCode === ExitCode.FAILED && !interrupt.aborted && tasks.some(isLeftRunning)) {
      say(context, 'note: If the deployment failed because a task is running, run this again with --always-stop.');
    }
    sayTroubles(tasks, reports.map(({ outcome }) => outcome), context);
    return Math.max(result.exitCode, ...reports.map(({ exitCode }) => exitCode));
  });
}

async function stopAndDeploy(restarts: readonly Restart[], deployment: Deployment, interrupt: AbortSignal, context: Context): Promise<Result> {
  try {
    for (const restart of restarts) await restart.askToStop(interrupt);
    for (const restart of restarts) await restart.waitUntilStopped(interrupt);
    interrupt.throwIfAborted();
  } catch (error) {
    const exitCode = error instanceof Interrupted ? ExitCode.FAILED : ExitCode.WRONG_CALL;
    return { exitCode, problem: `${(error as Error).message} The command was not run.` };
  }
  say(context, `Running ${deployment.program}`);
  const failure = await deployment.run();
  return failure ? { exitCode: ExitCode.FAILED, problem: `The command ${failure}.` } : { exitCode: ExitCode.PASSED };
}

function isLeftRunning({ step, survey }: PlannedTask): boolean {
  return step.is === 'unchanged' && survey.before.state.phase === 'running';
}

function sayHowToResume(tasks: readonly PlannedTask[], context: Context): void {
  for (const { survey: { before: { state } }, step } of tasks) {
    const resume = startCommand(state, 'resume-processing', context.flags);
    say(context, '', `If this process is killed while ${state.identifier} is stopped, resume it with:`, `  ${resume}`);
    if (step.is === 'restart' && step.startType === 'reload-target') {
      say(context, 'If the change was deployed by then, use reload-target in place of resume-processing.');
    }
  }
  say(context, '');
}

/** The last lines name every task that needs somebody's attention. */
function sayTroubles(tasks: readonly PlannedTask[], outcomes: readonly Outcome[], context: Context): void {
  const troubles = outcomes.flatMap((outcome, index) => {
    const task = tasks[index].survey.before.state;
    return outcome.is === 'trouble' ? [{ ...outcome, task }] : [];
  });
  for (const { task, cause, startTypes } of troubles) {
    const commands = startTypes.map((startType) => `  ${startCommand(task, startType, context.flags)}`);
    const ways = commands.length > 1 ? 'one of these (the second loads all tables again)' : 'this';
    say(context, '', `${task.identifier}: ${cause}`);
    if (commands.length > 0) say(context, `To start it by hand, run ${ways}:`, ...commands);
  }
  for (const { task, condition } of troubles) say(context, `error: ${task.identifier} ${condition}.`);
}
