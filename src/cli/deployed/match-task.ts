import { DeployedTask } from '../../aws/tasks';
import { InputError } from '../../support/input-error';
import { printable } from '../../support/prose';
import { FoundMapping, TaskIdentity } from '../input/found-mapping';
import { listTasks, pickMapping, requireKnown } from '../input/pick';

type Matcher = (local: TaskIdentity, deployed: DeployedTask) => boolean;

/** The ways to recognize a local task as the deployed one, most reliable first. */
const MATCHERS: readonly Matcher[] = [hasSameArn, hasSameIdentifier, hasSameResourceIdentifier, isNamedAfterLogicalId];

/** The local task to compare a deployed task with. Tasks with an unknown mapping can match too, so that no other task is used by mistake. */
export function matchTask(candidates: readonly FoundMapping[], deployed: DeployedTask): FoundMapping {
  const matches = candidates.length === 1 ? candidates : bestMatches(candidates, deployed);
  if (matches?.length === 1) return requireKnown(matches[0], 'compared');
  throw new InputError(`Cannot tell which of these tasks is the deployed task ${printable(deployed.identifier)}. Pick one with --task NAME, `
    + `or pass only the template that defines it:${listTasks(matches ?? candidates)}`);
}

/** The local mapping that `--task` names. */
export function namedTask(candidates: readonly FoundMapping[], name: string): FoundMapping {
  return requireKnown(pickMapping(candidates, name), 'compared');
}

function bestMatches(candidates: readonly FoundMapping[], deployed: DeployedTask): FoundMapping[] | undefined {
  const isServerless = deployed.kind === 'serverless';
  for (const matcher of MATCHERS) {
    const matches = candidates.filter(({ identity }) => identity?.isServerless === isServerless && matcher(identity, deployed));
    if (matches.length > 0) return matches;
  }
  return undefined;
}

function hasSameArn({ arn }: TaskIdentity, deployed: DeployedTask): boolean {
  return arn === deployed.arn;
}

function hasSameIdentifier({ identifier }: TaskIdentity, deployed: DeployedTask): boolean {
  return identifier?.toLowerCase() === deployed.identifier.toLowerCase();
}

function hasSameResourceIdentifier({ resourceIdentifier }: TaskIdentity, { arn }: DeployedTask): boolean {
  return resourceIdentifier !== undefined && arn.toLowerCase().endsWith(`:${resourceIdentifier.toLowerCase()}`);
}

/** CloudFormation generates a name for a task without an identifier. Only whole words match, so that Task1 does not match Task10. */
function isNamedAfterLogicalId({ identifier, logicalId }: TaskIdentity, deployed: DeployedTask): boolean {
  if (identifier !== undefined || logicalId === undefined) return false;
  return `-${deployed.identifier}-`.toLowerCase().includes(`-${logicalId.toLowerCase()}-`);
}
