import { Transformation } from '../../../model/rule';
import { NameLimit } from '../../../model/source-traits';
import { TargetTraits } from '../../../model/target-traits';
import { foldsNames, placementOf } from '../../../resolve/placement';
import { ResolvedObject, ResolvedTable } from '../../../resolve/resolution';
import { addTo } from '../../../support/groups';
import { memoize } from '../../../support/memoize';
import { isSet, TARGET_SCHEMA } from '../../../task/settings';
import { Check, CheckInput, Fault } from '../../check';
import { Severity } from '../../finding';
import { AWS_PAGES } from '../aws-pages';
import { namesOfObject } from '../describe';
import { isPlainName, selectionOf } from '../queries';

/** A schema, table or column under the name that it arrives with. */
type Named = Pick<ResolvedObject, 'name' | 'targetName' | 'actions'>;

export const invalidTargetName: Check = {
  id: 'invalid-target-name',
  title: 'A name is too long or not allowed on the target',
  summary: 'It is an error when a name is too long for the target or breaks its rules, such as a Redshift schema that starts with _. It is a '
    + 'warning when PostgreSQL truncates a name, or when names collide after truncation or after Redshift converts them to lower case.',
  docsUrl: AWS_PAGES.targets,
  needs: ['target'],
  uses: ['catalog'],
  isMendable: true,
  wrong: { target: 'redshift', rules: ["Rules.select('_staging', 'orders', { explicit: true })"] },
  right: { rules: ["Rules.select('_staging', 'orders', { explicit: true }).renameSchema('staging')"] },
  * run(input): Iterable<Fault> {
    const { tables } = input.resolution;
    const traits: TargetTraits = { ...input.target as TargetTraits, foldsNameCase: foldsNames(input) || undefined };
    if (!(traits.maxName ?? traits.barredSchemas ?? traits.barredTables)) return;
    const bySchema = new Map<string, ResolvedTable[]>();
    const nameOfSchema = memoize((schema: ResolvedObject) => schemaNameOf(schema, input));
    for (const table of tables) addTo(bySchema, nameOfSchema(table.schema), table);
    const firsts = new Map<Named, ResolvedTable>(Array.from(bySchema.values(), ([first]) => [first.schema, first]));
    const schemas = [...firsts.keys()].filter((schema) => !placementOf(schema, input).setting);
    yield* faultsAmong('schema', schemas, (schema) => [firsts.get(schema) as ResolvedTable, [schema.name]], traits, traits.barredSchemas);
    for (const siblings of bySchema.values()) {
      yield* faultsAmong('table', siblings, (table) => [table, namesOfObject(table)], traits, traits.barredTables);
      for (const table of siblings) {
        const added = table.rules.filter(({ action }) => action === 'add-column').map(asNamed);
        const mayBeWrong = traits.foldsNameCase ?? traits.barredColumns ?? table.columns.some((column) => mayBeLong(column, traits));
        if (added.length === 0 && !mayBeWrong) continue;
        const columns = [...table.columns.filter(({ isDropped }) => !isDropped), ...added];
        yield* faultsAmong('column', columns, ({ name }) => [table, [...namesOfObject(table), name]], traits, traits.barredColumns);
      }
    }
  },
};

export const schemaNotKept: Check = {
  id: 'schema-not-kept',
  title: 'On Oracle, tables go to the schema of the connecting user',
  summary: "On an Oracle target, DMS puts tables in the connecting user's schema unless a rule or TargetSchema names another. This is a warning.",
  docsUrl: AWS_PAGES.oracleTarget,
  needs: ['target'],
  uses: ['settings'],
  wrong: { target: 'oracle', rules: ["Rules.select('HR')"] },
  right: { rules: ["Rules.select('HR').renameSchema('HR')"] },
  * run({ resolution, transformations, target, settings }): Iterable<Fault> {
    if (!target?.usesOwnSchema || isSet(settings, TARGET_SCHEMA)) return;
    // A schema rule with an unknown locator may be the one.
    if (transformations.some((rule) => rule.target === 'schema' && !resolution.reached.has(rule) && !resolution.isDecided(rule))) return;
    for (const [schema, table] of new Map(resolution.tables.map((each) => [each.schema, each]))) {
      if (schema.actions.length > 0 || table.selectedBy[0].id === '') continue;
      yield {
        severity: Severity.WARNING,
        rules: selectionOf(table),
        object: [schema.name],
        message: (objects) => `No rule names a target schema for ${objects}, `
          + `so DMS puts its tables in the schema of the user that connects to ${target.title}.`,
        help: 'Name the schema with .renameSchema(name), even if the name stays the same.',
      };
    }
  },
};

/** The schema that a table goes to, before the target changes its letter case. */
function schemaNameOf(schema: ResolvedObject, task: CheckInput): string {
  const placement = placementOf(schema, task);
  return placement.setting ? placement.name : schema.targetName;
}

function asNamed(rule: Transformation): Named {
  return { name: rule.value ?? '', targetName: rule.value ?? '', actions: [rule] };
}

function* faultsAmong<T extends Named>(
  kind: string, siblings: readonly T[], placeOf: (object: T) => [ResolvedTable, string[]], target: TargetTraits, barred: NameLimit | undefined,
): Iterable<Fault> {
  const { title, maxName, foldsNameCase } = target;
  const fault = (named: T, severity: Severity, cause: string): Fault => {
    const [table, object] = placeOf(named);
    const rules = named.actions.length > 0 ? named.actions.slice(0, 1) : selectionOf(table);
    return {
      severity,
      rules,
      object,
      cause,
      docsUrl: target.docsUrl,
      message: (objects) => `The target does not accept the name that ${objects} would get: ${cause}.`,
      help: `Rename the ${kind}.`,
    };
  };
  const stored = new Map<string, T>();
  // Shorter names first, so that a name which is cut off meets the one that it then equals.
  const suspects = siblings.filter((named) => foldsNameCase || mayBeLong(named, target) || barred?.pattern.test(named.targetName));
  for (const named of suspects.sort((a, b) => a.targetName.length - b.targetName.length)) {
    const { targetName } = named;
    const length = maxName?.unit === 'bytes' ? Buffer.byteLength(targetName) : [...targetName].length;
    const isLong = maxName && length > maxName.length;
    const isBarred = barred?.pattern.test(targetName);
    if (!isPlainName(targetName)) continue;
    const key = foldsNameCase ? targetName.toLowerCase() : Buffer.from(targetName).toString('utf8', 0, maxName?.length);
    const twin = stored.get(key);
    stored.set(key, named);
    if (isBarred) {
      yield fault(named, Severity.ERROR, `DMS writes no ${kind}s ${barred?.text} to ${title}`);
    } else if (isLong && !maxName.isCutOff) {
      yield fault(named, Severity.ERROR, `${title} allows at most ${maxName.length} ${maxName.unit}`);
    } else if (isLong) {
      yield fault(
        named,
        Severity.WARNING,
        `${title} cuts it off at ${maxName.length} ${maxName.unit}${twin ? `, and it then collides with another ${kind}` : ''}`,
      );
    } else if (foldsNameCase && twin && twin.targetName !== targetName && [twin, named].every(keepsSourceName)) {
      // A clash that a rule causes has a finding of its own.
      yield fault(named, Severity.WARNING, `${title} ignores letter case by default, and it then collides with another ${kind}`);
    }
  }
}

/** A quick test: no character takes more than three bytes for each of its code units. */
function mayBeLong({ targetName }: Named, { maxName }: TargetTraits): boolean {
  return targetName.length * 3 > (maxName?.length ?? Infinity);
}

function keepsSourceName({ name, targetName, actions }: Named): boolean {
  return name === targetName && actions[0]?.action !== 'add-column';
}
