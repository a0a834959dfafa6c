import { effectOf } from '../model/actions';
import { Draft, namesOf, Rule, RuleSpec } from '../model/rule';
import { replaceUnknown } from '../model/unknown';

// An id has nine digits and follows from its own rule, so that adding a rule leaves the others alone:
// a section for the kind of rule, a level for the breadth of its locator, and a slot hashed from its names.
// Changing anything here changes users' mappings, which forces them to stop their tasks.
const SECTIONS = ['selection', 'schema', 'table', 'column', 'add', 'mask', 'table-tablespace', 'index-tablespace'];
const LEVELS = 500;
const TABLE_SLOTS = 195_000;
const COLUMN_SLOTS = 5_000;
const BROADEST_NAME = 99;
const NAME_LENGTH = 80;

/** Gives each different rule its id and name, and sorts the rules by id. */
export function numberRules(drafts: readonly Draft[]): Rule[] {
  const distinct = new Map<string, Draft>();
  for (const draft of drafts) {
    const key = JSON.stringify(draft.spec);
    if (!distinct.has(key)) distinct.set(key, draft);
  }
  const placed = Array.from(distinct.values(), (draft) => ({ ...draft, wanted: wantedId(draft.spec) }))
    .sort((a, b) => a.wanted - b.wanted || tieRank(a.spec) - tieRank(b.spec));

  const taken = new Set<string>();
  let id = 0;
  return placed.map(({ spec, origin, wanted }) => {
    id = Math.max(wanted, id + 1);
    let name = readableName(spec);
    while (taken.has(name)) name = `${name}-${id}`;
    taken.add(name);
    return { ...spec, id: String(id), name, origin };
  });
}

function wantedId(spec: RuleSpec): number {
  // A token's text differs from run to run.
  const names = namesOf(spec.locator).map((name) => replaceUnknown(name, '?'));
  const slot = hash(names.slice(0, 2).join('.')) % TABLE_SLOTS + hash(names[2] ?? '') % COLUMN_SLOTS;
  return ((SECTIONS.indexOf(sectionOf(spec)) + 1) * LEVELS + levelOf(spec, names)) * (TABLE_SLOTS + COLUMN_SLOTS) + slot;
}

function sectionOf(spec: RuleSpec): string {
  if (spec.kind === 'selection') return 'selection';
  const effect = effectOf(spec);
  if (effect === 'mask') return 'mask';
  return effect === 'add' || effect === 'before-image' ? 'add' : spec.target;
}

function levelOf(spec: RuleSpec, names: readonly string[]): number {
  if (spec.action === 'exclude') return LEVELS - 1;
  // The object's own name weighs most, so that a named column of every table beats every column of one table.
  const breadth = names.reduce((sum, name, index) => sum + breadthOf(name) * (index === names.length - 1 ? 3 : 1), 0);
  return breadth + (spec.locator.column !== undefined && spec.locator.dataType === undefined ? 1 : 0);
}

/** Lower for a pattern that another one contains: that has more plain characters, or as many and fewer `%`. */
function breadthOf(name: string): number {
  const pieces = name.split(/%+/);
  return pieces.length === 1 ? 0 : Math.max(1, BROADEST_NAME + pieces.length - 2 - 2 * pieces.join('').length);
}

/** On one locator, a removal and then a rename win; other rules keep the order they were written in. */
function tieRank({ action }: RuleSpec): number {
  return action === 'remove-column' ? 0 : action === 'rename' ? 1 : 2;
}

function hash(text: string): number {
  let sum = 0;
  for (let index = 0; index < text.length; index++) sum = ((sum + text.charCodeAt(index)) * 48_271) % 2_147_483_647;
  return sum;
}

function readableName(spec: RuleSpec): string {
  const words = [spec.action as string];
  if (spec.kind === 'transformation' && effectOf(spec) === 'name') words.push(spec.target);
  words.push(...namesOf(spec.locator));
  if (spec.action === 'add-column') words.push(spec.value ?? '');
  return words.map((word) => replaceUnknown(word, '-token-').replace(/%+/g, '-any-')).join('-')
    .replace(/[^A-Za-z0-9_]+/g, '-').slice(0, NAME_LENGTH).replace(/-$/, '');
}
