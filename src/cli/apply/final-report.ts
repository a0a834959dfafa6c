import { Context } from './context';
import { newTablesNotLoaded } from './new-tables';
import { LEFT_STOPPED, Outcome, replaced } from './outcome';
import { canReload } from './plan';
import { isReplacement } from './restart';
import { takeSnapshot } from './snapshot';
import { Survey } from './survey';
import { durationOf, Wait } from './wait';
import { Connection } from '../../aws/connection';
import { failedFor } from '../../aws/failure';
import { readState, TaskState } from '../../aws/state';
import { ReportedTable, reportedTables } from '../../aws/statistics';
import { Block } from '../../text/layout';
import { tablesInError } from '../deployed/compare-tables';
import { describeTable, tableList } from '../deployed/table-list';
import { ExitCode } from '../io';
import { isMappingCertainToChange } from './modifications';

interface FinalReport {
  readonly blocks: readonly Block[];
  /** A task can fail between its start and this report. */
  readonly outcome: Outcome;
  readonly exitCode: ExitCode;
}

/** Reads the status and the table statistics of a task at the end of the run. Never throws. */
export async function finalReport(dms: Connection, survey: Survey, given: Outcome, context: Context): Promise<FinalReport> {
  if (given.is === 'trouble') return { blocks: [], outcome: given, exitCode: given.exitCode };
  const task = survey.before.state;
  const wait = new Wait(dms, task, 'report its status', context);
  const blocks: Block[] = [];
  try {
    const state = await wait.until(async () => await readState(dms, task) ?? wait.steadyState());
    if (state === 'gone' || isReplacement(state, task)) return await finalReport(dms, survey, replaced(), context);
    if (given.is !== 'untouched' && state.phase === 'idle') return await finalReport(dms, survey, endedAgain(state), context);
    blocks.push({ is: 'heading', text: `The status of ${state.identifier} is "${state.status}". ${historyOf(given)}` });
    if (lacksNewMapping(state, survey)) blocks.push(notDeployed(survey));
    blocks.push(...await wait.until(() => tableBlocks(dms, survey, state, context)));
    return { blocks, outcome: given, exitCode: ExitCode.PASSED };
  } catch (error) {
    if (blocks.length === 0) blocks.push({ is: 'heading', text: `The status of ${task.identifier} could not be read again. ${historyOf(given)}` });
    blocks.push({ is: 'warning', text: `Its tables were not checked. ${(error as Error).message}` });
    return { blocks, outcome: given, exitCode: failedFor('denied', error) ? ExitCode.PASSED : ExitCode.WRONG_CALL };
  }
}

function lacksNewMapping({ mapping }: TaskState, { before, diff, modifications }: Survey): boolean {
  const changesRules = diff.changes.some(({ setting }) => setting === undefined);
  return changesRules && isMappingCertainToChange(modifications) && mapping === before.state.mapping;
}

function notDeployed({ local }: Survey): Block {
  return { is: 'warning', text: `DMS still shows its old mapping, so the command has not deployed the one in ${local.file}.` };
}

function endedAgain({ status }: TaskState): Outcome {
  const cause = `The task was running again, but its status is now "${status}". See its log in CloudWatch for the cause.`;
  return { is: 'trouble', condition: LEFT_STOPPED, cause, startTypes: ['resume-processing'], exitCode: ExitCode.WRONG_CALL };
}

function historyOf(outcome: Outcome): string {
  if (outcome.is === 'started') return `It was started with ${outcome.startType}, ${durationOf(outcome.stoppedFor)} after it was stopped.`;
  if (outcome.is === 'started-by-another') return 'Something else started it again, so apply did not.';
  return 'It was not stopped or started by apply.';
}

async function tableBlocks(dms: Connection, { before, local }: Survey, state: TaskState, { catalog, flags }: Context): Promise<Block[]> {
  const statistics = await reportedTables(dms, state);
  const showsAll = flags.all ?? false;
  const blocks = errorBlocks(statistics, showsAll);
  if (state.mapping === before.state.mapping) return blocks;

  const after = await takeSnapshot(dms, state, local);
  const loads = canReload(state) ? statistics : changesOnly(statistics);
  const newTables = newTablesNotLoaded(before.found, after.found, loads, catalog);
  const notLoaded = newTables.map((table) => `${table.name} (${table.state ?? 'not in the table statistics'})`);
  const advice = canReload(state)
    ? 'AWS does not say whether a resume loads them, so check again later with "dms-mappings drift --catalog"'
    : 'A cdc task copies only their changes, so load their rows with another task';
  const title: Block = { is: 'warning', text: `These newly selected tables are not loaded. ${advice}:` };
  return [...blocks, ...tableList(title, notLoaded, showsAll)];
}

function errorBlocks(statistics: readonly ReportedTable[], showsAll: boolean): Block[] {
  if (statistics.length === 0) return [{ is: 'paragraph', text: 'DMS has no table statistics for it.' }];
  const inError = tablesInError(statistics).map(describeTable);
  if (inError.length === 0) return [{ is: 'paragraph', text: 'No table is in error.' }];
  return tableList({ is: 'warning', text: 'Tables in error:' }, inError, showsAll);
}

/** Whatever state a cdc task reports for a table, it has not loaded its rows. */
function changesOnly(statistics: readonly ReportedTable[]): ReportedTable[] {
  return statistics.map((table) => ({ ...table, state: 'changes only' }));
}
