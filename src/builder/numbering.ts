import { Identities } from './rule-identity';
import { AnyRule, AnySpec, byId, Draft } from '../model/rule';
import { textOf } from '../support/json';

// Changing anything here changes users' mappings, which forces them to stop their tasks.
const FIRST_ID = 100_000_000;
const END_ID = 1_000_000_000;

interface Placed {
  readonly draft: Draft;
  readonly wanted: number;
}

/**
 * Gives each different rule its id and name, and sorts the rules by id.
 * Generated ids lie above those of the `imported` rules, and only avoid those of the rules `beside` them. Neither are part of the result.
 */
export function numberRules(drafts: readonly Draft[], imported: readonly AnyRule[] = [], beside: readonly AnyRule[] = []): AnyRule[] {
  const identities = new Identities();
  const placed = distinct(drafts.map((draft) => ({ draft, wanted: identities.idOf(draft.spec) })).sort(byPlace));
  const chosen = placed.filter(({ draft }) => draft.id !== undefined || draft.raw).map(({ draft }) => draft);
  const chosenIds = new Set([...beside, ...chosen].map(({ id }) => id));
  const takenNames = new Set<string | undefined>([...imported, ...beside].map(({ name }) => name));
  for (const { raw } of chosen) takenNames.add(textOf(raw?.['rule-name']));
  const nextId = idGenerator(imported, chosenIds);

  const rules = placed.map(({ wanted, draft }): AnyRule => {
    const { spec, origin, mayMeanSkip, replaces, mayBeIdle, id = nextId(wanted) } = draft;
    let name = identities.nameOf(spec);
    while (takenNames.has(name)) name = `${name}-${id}`;
    takenNames.add(name);
    // Several times quicker than a spread, over objects of so many shapes.
    return Object.assign({}, spec, { id, name, origin, written: writtenOf(draft, id, name), mayMeanSkip, replaces, mayBeIdle });
  });
  return chosen.length > 0 ? rules.sort(byId) : rules;
}

/** Gives rising ids, each as near to the wanted one as it can be. */
function idGenerator(imported: readonly AnyRule[], chosenIds: ReadonlySet<string | undefined>): (wanted: number) => string {
  const first = BigInt(FIRST_ID);
  const end = BigInt(END_ID);
  const floor = imported.reduce((lowest, { id }) => (/^\d+$/.test(id) && BigInt(id) >= lowest ? BigInt(id) + 1n : lowest), first);
  const isRaised = floor > first;
  // Above high imported ids there is less room, so the ids move closer together to stay at nine digits.
  const room = floor < end ? end - floor : 0n;
  // Counted from the floor.
  let last = -Number(floor);
  return (wanted) => {
    const offset = isRaised ? Number((BigInt(wanted) - first) * room / (end - first)) : wanted - FIRST_ID;
    let id: string;
    do {
      last = Math.max(offset, last + 1);
      id = String(isRaised ? floor + BigInt(last) : FIRST_ID + last);
    } while (chosenIds.has(id));
    return id;
  };
}

/** The JSON of a raw rule, with an id and a name after its type where it has none. */
function writtenOf({ raw, isImported }: Draft, id: string, name: string): AnyRule['written'] {
  if (!raw) return undefined;
  const identity = { 'rule-id': raw['rule-id'] ?? id, 'rule-name': raw['rule-name'] ?? name };
  return { json: { 'rule-type': raw['rule-type'], ...identity, ...raw, ...identity }, isRaw: !isImported };
}

function byPlace(a: Placed, b: Placed): number {
  return a.wanted - b.wanted || tieRank(a.draft.spec) - tieRank(b.draft.spec);
}

/** Orders rules as their generated ids will. */
export function rankOfSpec(spec: AnySpec): number {
  return new Identities().idOf(spec) + tieRank(spec) / 4;
}

/** Keeps one of equal rules. Those want one id, so only neighbours that do need comparing. */
function distinct(sorted: readonly Placed[]): readonly Placed[] {
  if (sorted.every(({ wanted }, at) => wanted !== sorted[at + 1]?.wanted)) return sorted;
  const kept = new Map<unknown, Placed>();
  sorted.forEach((placed, at) => {
    const { draft, wanted } = placed;
    const key = sorted[at - 1]?.wanted === wanted || sorted[at + 1]?.wanted === wanted ? JSON.stringify(draft.raw ?? draft.spec) : at;
    const twin = kept.get(key)?.draft;
    const saysMore = twin?.id === undefined && (draft.id !== undefined || (twin?.mayMeanSkip && !draft.mayMeanSkip));
    if (!twin || saysMore) kept.set(key, placed);
  });
  return [...kept.values()];
}

/** On one locator, a removal and then a rename win; other rules keep the order they were written in. */
function tieRank({ action }: AnySpec): number {
  if (action === 'remove-column') return 0;
  return action === 'rename' ? 1 : 2;
}
