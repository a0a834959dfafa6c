import { FoundMapping, knownReadings, Reading } from './input/found-mapping';
import { Pair } from './input/pair';
import { Catalog } from '../catalog/catalog';
import { compare, Comparison, TaskChange } from '../diff/compare';
import { Version } from '../diff/outcomes';
import { TableMapping } from '../mapping/table-mapping';
import { addTo } from '../support/groups';
import { printable } from '../support/prose';
import { areCompatible, Branch, describeConditions } from '../task/branches';
import { taskOf } from '../task/context';

type Conditions = Branch['conditions'];

/** The comparison of one branch of the old template with one branch of the new. */
interface BranchComparison {
  readonly conditions: Conditions;
  readonly comparison: Comparison;
}

/** A change, and the conditions of a pair of branches that has it. */
interface Occurrence {
  readonly change: TaskChange;
  readonly conditions: Conditions;
}

/** Compares two tasks in every branch of their templates, and merges the results. */
export function compareBranches(pair: Pair, catalog: Catalog | undefined): Comparison {
  const { before, after } = pair;
  const compared = compareEachBranch(pair, catalog);
  const comparisons = compared.map(({ comparison }) => comparison);
  const onlySide = onlySideOf(pair);

  const changes = [...identityChanges(before, after), ...mergedChanges(compared)];
  // An added or removed task normally shows as added or removed rules. If its rules are unknown, it needs a change of its own.
  if (onlySide && changes.length === 0) changes.push(resourceChange('Task', `only the ${onlySide} side has this task`, false));

  const exposed = comparisons.flatMap((comparison) => comparison.exposed);
  const distinctExposed = new Map(exposed.map((column) => [JSON.stringify(column), column]));
  const notCompared = comparisons.flatMap((comparison) => comparison.notCompared);
  return {
    ...comparisons[0],
    onlySide,
    changes,
    exposed: [...distinctExposed.values()],
    notCompared: [...new Set([...notCompared, ...oneSidedParameters(before, after)])],
  };
}

/** DMS does not say which branch of the template was deployed, so the branch with the fewest differences is used. */
export function compareWithDeployed(deployed: Reading, local: FoundMapping, catalog: Catalog | undefined): Comparison {
  const compared = knownReadings(local).map((reading) => ({ branch: reading.branch, comparison: compareReadings(deployed, reading, catalog) }));
  compared.sort((a, b) => a.comparison.changes.length - b.comparison.changes.length);
  const { branch, comparison } = compared[0];
  if (local.readings.length === 1 || branch.conditions.size === 0) return comparison;
  const others = printable(`every branch of the template except the one where ${describeConditions(branch.conditions)}`);
  return { ...comparison, notCompared: [...comparison.notCompared, others] };
}

/** Compares the two default branches, and every pair of branches that the same parameter values select. */
function compareEachBranch({ before, after }: Pair, catalog: Catalog | undefined): BranchComparison[] {
  const oldReadings: ReadonlyArray<Reading | undefined> = before?.readings ?? [undefined];
  const newReadings: ReadonlyArray<Reading | undefined> = after?.readings ?? [undefined];
  const compared: BranchComparison[] = [];
  for (const [oldIndex, old] of oldReadings.entries()) {
    for (const [newIndex, next] of newReadings.entries()) {
      const areDefaults = oldIndex === 0 && newIndex === 0;
      if (old && next && !areDefaults && !areCompatible(old.branch, next.branch)) continue;
      compared.push({ conditions: sharedConditions(old, next), comparison: compareReadings(old, next, catalog) });
    }
  }
  return compared;
}

function compareReadings(before: Reading | undefined, after: Reading | undefined, catalog: Catalog | undefined): Comparison {
  const versionOf = (reading: Reading | undefined): Version => {
    if (!reading) return { rules: [] };
    return { rules: TableMapping._read(reading.source)._rules(), task: taskOf({ catalog }, reading.task) };
  };
  return compare(versionOf(before), versionOf(after), catalog?._tables);
}

function onlySideOf({ before, after }: Pair): Comparison['onlySide'] {
  if (!before) return 'new';
  return after ? undefined : 'old';
}

/** The conditions of both sides, except those that are true on one side and false on the other. */
function sharedConditions(before: Reading | undefined, after: Reading | undefined): Conditions {
  const [old, next] = [before, after].map((reading) => reading?.branch.conditions ?? new Map<string, boolean>());
  const isContradicted = (name: string): boolean => old.has(name) && next.has(name) && old.get(name) !== next.get(name);
  return new Map([...old, ...next].filter(([name]) => !isContradicted(name)));
}

/** Lists each change once, however many branches have it. */
function mergedChanges(compared: readonly BranchComparison[]): TaskChange[] {
  const groups = new Map<string, Occurrence[]>();
  for (const { conditions, comparison } of compared) {
    for (const change of comparison.changes) addTo(groups, `${change.kind} ${change.description}`, { change, conditions });
  }
  return Array.from(groups.values(), (occurrences) => withConditions(occurrences, compared.length));
}

/** A change that only some branches have says when it applies. */
function withConditions(occurrences: readonly Occurrence[], branchCount: number): TaskChange {
  const { change } = occurrences.find((each) => each.change.needsRestart) ?? occurrences[0];
  if (occurrences.length >= branchCount) return change;
  const when = describeConditions(...occurrences.map(({ conditions }) => conditions));
  return when === '' ? change : { ...change, description: `${change.description}, when ${when}` };
}

/** CloudFormation knows a resource by its logical id, and deletes one whose condition turns false. */
function identityChanges(before: FoundMapping | undefined, after: FoundMapping | undefined): TaskChange[] {
  const [old, next] = [before?.identity, after?.identity];
  if (old?.logicalId === undefined || next?.logicalId === undefined) return [];
  const changes: TaskChange[] = [];
  if (old.logicalId !== next.logicalId) {
    changes.push(resourceChange('LogicalId', `the logical id is ${next.logicalId} (was: ${old.logicalId})`, true));
  }
  if (old.condition !== next.condition) {
    const description = `the task's Condition is ${next.condition ?? 'not set'} (was: ${old.condition ?? 'not set'}), which can create or delete it`;
    changes.push(resourceChange('Condition', description, false));
  }
  return changes;
}

function resourceChange(setting: string, description: string, replacesTask: boolean): TaskChange {
  const noRules = { oldRuleIds: [], newRuleIds: [], needsRestart: false, affected: [] };
  return { kind: 'setting', setting, description: printable(description), replacesTask, ...noRules };
}

/** A deployment can give a parameter another value, which would affect only the side that uses the parameter. */
function oneSidedParameters(before: FoundMapping | undefined, after: FoundMapping | undefined): string[] {
  if (!before || !after) return [];
  const [old, next] = [before, after].map(({ readings }) => new Set(readings.flatMap(({ branch }) => [...branch.defaults])));
  return [...old, ...next]
    .filter((name) => !old.has(name) || !next.has(name))
    .map((name) => printable(`values of the parameter ${name} other than its default`));
}
