import { Chain, mergedStep, Step } from './chains';
import { conflictGroupOf } from './conflicts';
import { addTo } from '../support/groups';

const MIN_TABLES = 3;

/** Steps of one chain whose order of writing counts, so that they move together. */
interface Run {
  readonly chain: Chain;
  readonly steps: readonly Step[];
}

/** Moves the steps that many tables share to a chain on a list of those tables. Their other steps stay where they are. */
export function withSharedSteps(chains: readonly Chain[]): Chain[] {
  const alike = new Map<string, Run[]>();
  const onTables = chains.filter(({ tables }) => tables[0] !== '%');
  for (const run of onTables.flatMap(runsOf)) {
    addTo(alike, JSON.stringify([run.chain.schemas, textsOf(run.steps)]), run);
  }
  const frequent = [...alike.values()].filter((runs) => runs.length >= MIN_TABLES);
  // Chains that are equal as a whole become one list anyway.
  const shared = frequent.filter((runs) => !areEqual(runs.map(({ chain }) => chain)));

  const lists = new Map<string, Chain>();
  for (const runs of shared) {
    const { schemas } = runs[0].chain;
    const tables = runs.map(({ chain }) => chain.tables[0]);
    const key = JSON.stringify([schemas, tables]);
    const list: Chain = lists.get(key) ?? { verb: 'on', schemas: [...schemas], tables, options: {}, rules: [], steps: [] };
    lists.set(key, list);
    for (const [index, { code }] of runs[0].steps.entries()) {
      const copies = runs.map(({ steps }) => steps[index]);
      list.steps.push(mergedStep(code, copies));
    }
    for (const { chain, steps } of runs) chain.steps = chain.steps.filter((step) => !steps.includes(step));
  }
  return [...chains, ...lists.values()];
}

function runsOf(chain: Chain): Run[] {
  const runs = new Map<unknown, Step[]>();
  for (const step of chain.steps) {
    const [rule] = step.rules;
    // A filter has no rule of its own, and a step on the schema is not about the table.
    if (rule?.locator.table === undefined || step.rules.length > 1) continue;
    const group = conflictGroupOf(rule);
    addTo(runs, group === undefined ? step : JSON.stringify([group, rule.locator.column]), step);
  }
  const movable = [...runs.values()].filter((steps) => steps.every(({ pinnedId }) => pinnedId === undefined));
  return movable.map((steps) => ({ chain, steps }));
}

function areEqual(chains: readonly Chain[]): boolean {
  return new Set(chains.map(({ verb, options, steps }) => JSON.stringify([verb, options, textsOf(steps)]))).size === 1;
}

function textsOf(steps: readonly Step[]): string[] {
  return steps.map(({ code }) => code.text);
}
