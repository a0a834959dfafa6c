import { renameDraft } from './renames';
import { ResolvedSteps } from './steps';
import { needsReplacement, Wish } from './wishes';
import { rankOfSpec } from '../builder/numbering';
import { effectOf, nameAfter, renamesByExpression } from '../model/actions';
import { showType } from '../model/data-types';
import { Draft, hasWildcard, namesOf, Transformation } from '../model/rule';
import { computedName } from '../resolve/computed-names';
import { ResolvedTable } from '../resolve/resolution';
import { memoize } from '../support/memoize';

/** Decides which steps stay rules. One stays while it harms no object, so that a pattern still covers new tables and columns. */
export class Contest {
  /** The steps that give way, each with the tables in which it would do harm. */
  public readonly dropped = new Map<Transformation, Set<ResolvedTable | undefined>>();

  private readonly rankOf = memoize((rule: Transformation): number => {
    const { given, id, spec } = this.steps.stepOf(rule);
    // Generated ids lie above those of given rules.
    if (given) return Number(rule.id) - Number.MAX_SAFE_INTEGER;
    return id === undefined ? rankOfSpec(spec) : Number(id);
  });

  constructor(wishes: readonly Wish[], private readonly steps: ResolvedSteps) {
    const open = wishes.filter((wish) => wish.obstacle === undefined && !needsReplacement(wish));
    // Without one step, another may win that does not give the result.
    for (let before = -1; before < this.dropped.size;) {
      before = this.dropped.size;
      const harms = open.flatMap((wish) => this.harmful(wish).map((rule) => ({ rule, table: wish.table })));
      for (const { rule, table } of harms) this.dropped.set(rule, (this.dropped.get(rule) ?? new Set()).add(table));
    }
  }

  /** The steps on an object that stay rules, the winner first. */
  public kept({ actions }: Wish): Transformation[] {
    const staying = actions.filter((rule) => !this.dropped.has(rule) && !this.steps.stepOf(rule).needsFitting);
    return staying.sort((a, b) => this.rankOf(a) - this.rankOf(b));
  }

  /** Whether the object gets what it should without a rule of its own. */
  public isServed(wish: Wish): boolean {
    const [winner] = this.kept(wish);
    const isLeftToScheme = wish.schemeName === wish.name && wish.type === undefined;
    if (isLeftToScheme) return !winner || this.losesToScheme(winner, wish) || gives(winner, wish);
    // The scheme gives its own name to every object that has no rename.
    if (wish.schemeName !== undefined && wish.type === undefined) return false;
    return winner ? gives(winner, wish) : wish.type === undefined && wish.name === wish.path.at(-1);
  }

  private harmful(wish: Wish): Transformation[] {
    const kept = this.kept(wish);
    const isServed = kept.length === 0 || this.isServed(wish);
    return kept.filter((rule) => {
      const isHarmless = gives(rule, wish) || (effectOf(rule) === 'name' && nameAfter(wish.name, rule) === wish.name);
      return !isHarmless || (!isServed && !this.losesToOwnRule(rule, wish));
    });
  }

  /** A scheme may rename a column by one rule for many tables, which has a higher id than a rule for one. */
  private losesToScheme(rule: Transformation, wish: Wish): boolean {
    if (!wish.column) return this.losesToOwnRule(rule, wish);
    const schema = this.steps.resolution.schemas.length > 1 ? '%' : wish.path[0];
    return this.losesToOwnRule(rule, { ...wish, path: [schema, '%', wish.column.name] });
  }

  private losesToOwnRule(rule: Transformation, wish: Wish): boolean {
    return hasWildcard(namesOf(rule.locator)) && this.rankOf(rule) > rankOfSpec(ownRuleOf(wish).spec);
  }
}

/** Whether the rule alone gives the object all that it should get. */
function gives(rule: Transformation, { path, name, type }: Wish): boolean {
  if (type) return rule.dataType !== undefined && showType(rule.dataType) === showType(type) && name === path.at(-1);
  if (effectOf(rule) !== 'name') return false;
  const result = renamesByExpression(rule) ? computedName(rule, path) : nameAfter(path[path.length - 1], rule);
  return result === name;
}

/** The one rule that gives an object its new type, or else its new name. */
export function ownRuleOf({ target, path: [schema, table, column], name, nameOrigin, type, typeOrigin }: Wish): Draft {
  const locator = { schema, table, column };
  if (!type) return renameDraft(target, locator, name, nameOrigin);
  return { spec: { kind: 'transformation', target, locator, action: 'change-data-type', dataType: type }, origin: typeOrigin! };
}
