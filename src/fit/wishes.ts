import { coveredBy, Naming } from './naming';
import { mayBeHiddenBy } from './opaque';
import { whyNotNamed } from './renames';
import { changesAffix, ResolvedSteps } from './steps';
import { HASH_LENGTH } from '../expression/vocabulary';
import { effectOf, isHash, nameAfter, renamesByExpression } from '../model/actions';
import { isText, showType, TypeSpec } from '../model/data-types';
import { Transformation } from '../model/rule';
import { snakeCase } from '../model/snake-case';
import { computedName } from '../resolve/computed-names';
import { whyNotRenamed, whyNotReplaced } from '../resolve/replacing';
import { ResolvedColumn, ResolvedObject, ResolvedTable } from '../resolve/resolution';
import { isSameEitherWay } from '../resolve/winners';
import { Origin } from '../support/place';
import { isUnknown } from '../support/unknown';

/** What all the steps together make of a schema, a table or a column. */
export interface Wish {
  readonly target: 'schema' | 'table' | 'column';
  readonly path: readonly string[];
  readonly table?: ResolvedTable;
  readonly column?: ResolvedColumn;
  /** The steps that compete for the object's one action, in the order written. */
  readonly actions: readonly Transformation[];
  readonly name: string;
  readonly nameOrigin: Origin;
  /** The name that a naming scheme gives the object unless it has a rename. */
  readonly schemeName?: string;
  readonly type?: TypeSpec;
  readonly typeOrigin?: Origin;
  /** Why the object cannot get its name. Completes "because". */
  readonly obstacle?: string;
}

type Subject = Pick<Wish, 'target' | 'path' | 'table' | 'column'>;

/** Whether the column needs two actions, and so makes way for an added one. */
export function needsReplacement({ column, name, type, obstacle }: Wish): boolean {
  return column !== undefined && type !== undefined && name !== column.name && obstacle === undefined;
}

/** The wishes for all objects that a step renames or retypes, or that a hash does not fit into. */
export function wishesOf({ resolution, rules, stepOf }: ResolvedSteps, namings: readonly Naming[]): Wish[] {
  const coverage = namings.map((naming) => ({ naming, tables: coveredBy(naming, resolution.tables) }));
  const mayBeHidden = mayBeHiddenBy(rules);
  const wishes: Wish[] = [];
  const add = (subject: Subject, { actions }: ResolvedObject, covering: readonly Naming[]): void => {
    const wish = wishOf(subject, actions, covering.filter(({ scheme }) => scheme[subject.target]), stepOf);
    const mayExpose = needsReplacement(wish) && mayBeHidden(wish.path);
    wishes.push(mayExpose ? { ...wish, obstacle: notReplaced('a rule with a token or an unknown action may hide it') } : wish);
  };
  const schemasOf = coverage.map(({ tables }) => new Set(Array.from(tables, ({ schema }) => schema)));
  for (const schema of resolution.schemas.filter(({ actions }) => actions.length > 0)) {
    add({ target: 'schema', path: [schema.name] }, schema, namings.filter((_, at) => schemasOf[at].has(schema)));
  }
  for (const table of resolution.tables) {
    const path = [table.schema.name, table.name];
    const covering = coverage.filter(({ tables }) => tables.has(table)).map(({ naming }) => naming);
    if (table.actions.length > 0) add({ target: 'table', path, table }, table, covering);
    if (!table.hasAllColumns) continue;
    for (const column of table.columns) {
      const hasWish = !column.isDropped && (column.actions.length > 0 || column.rules.some(isHash));
      if (hasWish) add({ target: 'column', path: [...path, column.name], table, column }, column, covering);
    }
  }
  return wishes;
}

function wishOf(subject: Subject, actions: readonly Transformation[], namings: readonly Naming[], stepOf: ResolvedSteps['stepOf']): Wish {
  const { target, path, table, column } = subject;
  const source = path[path.length - 1];
  const isRule = (rule: Transformation): boolean => stepOf(rule).needsFitting === undefined;
  const ordered = inOrderOfEffect(source, actions, stepOf);
  const changes = withoutRepeats(ordered.filter((rule) => effectOf(rule) === 'name'), stepOf);
  let name = source;
  let isKnown = true;
  for (const rule of changes) {
    isKnown = rule.action === 'rename' || (isKnown && canApply(name, rule));
    if (renamesByExpression(rule)) {
      name = computedName(rule, path);
      isKnown = !isUnknown(name);
    } else {
      name = isRule(rule) ? nameAfter(name, rule) : snakeCase(name);
    }
  }

  // A scheme leaves a rename alone. It comes after the other steps, but a change of case before it would only hide the words.
  const schemes = changes.some(({ action }) => action === 'rename') ? [] : namings;
  const naming = schemes.find(({ scheme }) => scheme[target]!(source) !== source) ?? schemes[0];
  const schemeName = naming?.scheme[target]!(source);
  if (schemeName !== undefined) {
    const isSettled = changes.every((rule) => isRule(rule) && rule.action.startsWith('convert-') && nameAfter(schemeName, rule) === schemeName);
    name = isSettled ? schemeName : naming.scheme[target]!(name);
  }

  const { type, typeOrigin } = column ? typeOf(column, ordered, name !== source) : {} as Pick<Wish, 'type' | 'typeOrigin'>;
  const nameOrigin = (changes.at(-1) ?? naming ?? actions[0] ?? column!.rules[0]).origin;
  const wish = { target, path, table, column, actions, name, nameOrigin, schemeName, type, typeOrigin };
  if (!isKnown) return { ...wish, obstacle: 'a part of its name is not known before deployment' };
  return name === source ? wish : { ...wish, obstacle: whyNotNamed(path, name) ?? (column && whyNotChanged(table!, column, name, type)) };
}

/** Of rules that came with their ids, DMS applies the lowest. So that rename or type holds, and the other changes work on the new name. */
function inOrderOfEffect(name: string, actions: readonly Transformation[], stepOf: ResolvedSteps['stepOf']): readonly Transformation[] {
  const cameWithId = (rule: Transformation): boolean => Boolean(stepOf(rule).given ?? stepOf(rule).isImported);
  const given = actions.filter(cameWithId);
  if (given.length === 0) return actions;
  const [winner] = given;
  const counting = given.filter((rule) => rule === winner || !isSameEitherWay(name, winner, rule));
  const overwrites = ({ action }: Transformation): boolean => action === 'rename' || action === 'change-data-type';
  const steps = actions.filter((rule) => !cameWithId(rule));
  const overwriting = counting.filter(overwrites).reverse();
  const others = counting.filter((rule) => !overwrites(rule));
  return [...overwriting, ...others, ...steps];
}

/** One call changes a name once, even when several of its patterns match or another chain repeats it. A rename starts anew. */
function withoutRepeats(changes: readonly Transformation[], stepOf: ResolvedSteps['stepOf']): readonly Transformation[] {
  if (changes.length < 2) return changes;
  const applied = new Set<Origin>();
  return changes.filter((rule) => {
    if (rule.action === 'rename') applied.clear();
    if (!changesAffix(rule)) return true;
    const calls = [rule.origin, stepOf(rule).repeats ?? rule.origin];
    const isNew = !calls.some((call) => applied.has(call));
    for (const call of calls) applied.add(call);
    return isNew;
  });
}

function canApply(name: string, { action, value = '', oldValue = '' }: Transformation): boolean {
  return action === 'add-prefix' || action === 'add-suffix' || !isUnknown(name + value + oldValue);
}

function typeOf(column: ResolvedColumn, actions: readonly Transformation[], isRenamed: boolean): Pick<Wish, 'type' | 'typeOrigin'> {
  const change = actions.filter(({ action }) => action === 'change-data-type').at(-1);
  const { type, length = 0 } = change?.dataType ?? column.source;
  const hash = column.rules.find(isHash);
  if (hash && type && isText(type) && length > 0 && length < HASH_LENGTH) return { type: { type, length: HASH_LENGTH }, typeOrigin: hash.origin };
  const changesNothing = change?.dataType && showType(change.dataType) === showType(column.source);
  return isRenamed && changesNothing ? {} : { type: change?.dataType, typeOrigin: change?.origin };
}

function whyNotChanged(table: ResolvedTable, column: ResolvedColumn, name: string, type: TypeSpec | undefined): string | undefined {
  if (!type) return whyNotRenamed(column);
  const reason = whyNotReplaced(table, column, name);
  return reason && notReplaced(reason);
}

function notReplaced(reason: string): string {
  return `it gets a new type too, DMS applies one action to a column, and it cannot be replaced since ${reason}`;
}
