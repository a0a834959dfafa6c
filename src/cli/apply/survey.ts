import { Context } from './context';
import { EndpointRole, diffModifications, Modification, otherModifications } from './modifications';
import { Snapshot, takeSnapshot } from './snapshot';
import { templateFacts } from './template';
import { Account } from '../../aws/account';
import { Connection } from '../../aws/connection';
import { withState } from '../../aws/state';
import { mustBeStopped, withStatus } from '../../aws/status';
import { TaskName } from '../../aws/task-name';
import { DeployedTask, findTask, listTasks } from '../../aws/tasks';
import { Comparison } from '../../diff/compare';
import { InputError } from '../../support/input-error';
import { printable } from '../../support/prose';
import { compareWithDeployed } from '../compare-tasks';
import { matchTask } from '../deployed/match-task';
import { FoundMapping } from '../input/found-mapping';
import { Inputs } from '../input/load';

/** A `--deployed` option, with the local task that its `--task` names. */
export interface Request {
  readonly name: TaskName;
  readonly local?: FoundMapping;
}

/** A deployed task, compared with what is about to be deployed. */
export interface Survey {
  readonly before: Snapshot;
  readonly local: FoundMapping;
  /** What `drift` reports. */
  readonly diff: Comparison;
  /** Empty when the deployment leaves the task and its endpoints as they are. */
  readonly modifications: readonly Modification[];
  /** Tasks that were not named, and that keep DMS from modifying an endpoint of this one. */
  readonly blockers: readonly DeployedTask[];
}

const ARN_KEYS = { sourceEndpoint: 'sourceArn', targetEndpoint: 'targetArn' } as const satisfies Record<EndpointRole, keyof DeployedTask>;

/** Reads the account. A task that is named twice is surveyed once. */
export async function surveyAll(account: Account, requests: readonly Request[], inputs: Inputs, context: Context): Promise<Map<Survey, Connection>> {
  const found = new Map<string, { dms: Connection; task: DeployedTask; local: FoundMapping }>();
  for (const request of requests) {
    const dms = await account.connect(request.name);
    const task = await findTask(dms, request.name);
    if (found.has(task.arn)) continue;
    const local = request.local ?? matchTask(inputs.mappings, task);
    const sameMatch = [...found.values()].find((other) => other.local === local);
    if (sameMatch && !request.local) throw sameLocalTask(sameMatch.task, task, local);
    found.set(task.arn, { dms, task, local });
  }

  const surveys = new Map<Survey, Connection>();
  for (const { dms, task, local } of found.values()) {
    const before = await takeSnapshot(dms, await withState(dms, task), local);
    const diff = compareWithDeployed(before.found, local, context.catalog);
    const modifications = modificationsOf(before, local, diff, inputs, context);
    const users = await activeUsers(dms, task, modifications);
    const blockers = users.filter(({ arn }) => !found.has(arn));
    surveys.set({ before, local, diff, modifications, blockers }, dms);
  }
  return withSharedEndpoints(surveys);
}

function sameLocalTask(first: DeployedTask, second: DeployedTask, { file }: FoundMapping): InputError {
  return new InputError(printable(`${first.identifier} and ${second.identifier} both match the same task in ${file}. `
    + 'Pass a file that defines both tasks. If they still do not match, add a --task for each --deployed.'));
}

/** It is not known which branch of a template will be deployed, so every one counts. */
function modificationsOf(before: Snapshot, local: FoundMapping, diff: Comparison, { texts }: Inputs, { catalog }: Context): Modification[] {
  const template = templateFacts(local, texts.get(local.file) ?? '');
  const hasBranches = local.readings.length > 1;
  const byBranch = local.readings.map((reading) => {
    const isComparable = hasBranches && reading.whyUnknown === undefined;
    const comparison = isComparable ? compareWithDeployed(before.found, { ...local, readings: [reading] }, catalog) : diff;
    return [...diffModifications(comparison), ...otherModifications(before, local, reading, template)];
  });
  const distinct = new Map(byBranch.flat().map((modification) => [modification.reason, modification]));
  return Array.from(distinct.values(), (modification) => {
    const isInEveryBranch = byBranch.every((branch) => branch.some(({ reason }) => reason === modification.reason));
    if (isInEveryBranch) return modification;
    return { ...modification, reason: `${modification.reason} in a branch of the template`, isUncertain: true };
  });
}

function changedEndpoints(task: DeployedTask, modifications: readonly Modification[]): string[] {
  return modifications.flatMap(({ endpoint }) => (endpoint && task[ARN_KEYS[endpoint]]) ?? []);
}

function usesAny({ sourceArn, targetArn }: DeployedTask, endpoints: readonly string[]): boolean {
  return endpoints.some((arn) => arn === sourceArn || arn === targetArn);
}

/** The tasks that are active on an endpoint which certainly changes. */
async function activeUsers(dms: Connection, task: DeployedTask, modifications: readonly Modification[]): Promise<DeployedTask[]> {
  const endpoints = changedEndpoints(task, modifications.filter(({ isUncertain }) => !isUncertain));
  if (endpoints.length === 0) return [];
  const users = (await listTasks(dms)).filter((other) => usesAny(other, endpoints));
  return (await withStatus(dms, users)).filter((other) => mustBeStopped(other));
}

/** A task of another stack can use an endpoint that changes, and its own template does not show that. */
function withSharedEndpoints(surveys: ReadonlyMap<Survey, Connection>): Map<Survey, Connection> {
  const endpoints = [...surveys.keys()].flatMap(({ before, modifications }) => changedEndpoints(before.state, modifications));
  return new Map(Array.from(surveys, ([survey, dms]) => {
    const isAffected = survey.modifications.length === 0 && usesAny(survey.before.state, endpoints);
    const modifications = isAffected ? [{ reason: 'an endpoint that it shares with another task changes' }] : survey.modifications;
    return [{ ...survey, modifications }, dms];
  }));
}
