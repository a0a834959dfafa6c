import { detoursOf, mayHaveDetours } from './detours';
import { isHash, isMask, maskedColumns } from './masked-columns';
import { nameObstacleOf, OBSTRUCTED_COLUMNS } from '../../model/column-names';
import { isText } from '../../model/data-types';
import { addTo } from '../../model/groups';
import { memoize } from '../../model/memoize';
import { compilePattern } from '../../model/pattern';
import { PatternIndex } from '../../model/pattern-index';
import { hasUnknownLocator, Transformation } from '../../model/rule';
import { settingAt, SettingPath } from '../../model/task-settings';
import { ResolvedColumn, ResolvedTable } from '../../resolve/resolution';
import { targetOf } from '../../resolve/target';
import { describeRule } from '../../text/describe-rule';
import { AWS_PAGES } from '../aws-pages';
import { Check, CheckInput, Fault } from '../check';
import { namesOfObject } from '../describe';
import { Severity } from '../finding';
import { selectionOf } from '../queries';
import { atSetting } from '../task/at-setting';

const MASKING_POLICY: SettingPath = ['ErrorBehavior', 'DataMaskingErrorPolicy'];
// A catalog does not tell what a column holds, but its name often does.
const HOLDS_LETTERS = /mail|name|addr|street|city|passw|secret/i;

export const maskBypassed: Check = {
  id: 'mask-bypassed',
  summary: "A masked column's values also reach the target by way of an added column's expression, a before image or an object mapping. AWS does not say "
    + 'that those see the masked value. A warning.',
  docsUrl: AWS_PAGES.masking,
  uses: ['catalog', 'settings'],
  wrong: { rules: ["Rules.select('crm', 'users').mask('email', Mask.hash()).addColumn('login', DataType.string(64), 'lower($email)')"] },
  right: { rules: ["Rules.select('crm', 'users').mask('email', Mask.hash()).addColumn('login', DataType.string(64), 'hash_sha256(lower($email))')"] },
  * run(input): Iterable<Fault> {
    const byTable = new Map<ResolvedTable, ResolvedColumn[]>();
    for (const { table, source } of maskedColumns(input)) {
      if (source && mayHaveDetours(table, input) && !(table.hasAllColumns && sensitiveTest(input)(source))) addTo(byTable, table, source);
    }
    for (const [table, columns] of byTable) {
      for (const { column, rule, way, help } of detoursOf(table, columns, input)) {
        yield {
          severity: Severity.WARNING,
          rules: [...rule ? [rule] : [], ...column.rules.filter(isMask)],
          object: namesOfObject(table, column),
          cause: way,
          message: (objects) => `${objects} is masked, but its values may arrive readable by way of ${way}. AWS does not say that the mask applies there.`,
          help,
        };
      }
    }
  },
};

export const maskErrorPolicy: Check = {
  id: 'mask-error-policy',
  summary: 'With DataMaskingErrorPolicy set to LOG_ERROR, DMS loads a value readable whenever masking it fails. A warning, or an error when a masked '
    + 'column is declared sensitive.',
  docsUrl: AWS_PAGES.errorHandling,
  needs: ['settings'],
  wrong: { settings: { ErrorBehavior: { DataMaskingErrorPolicy: 'LOG_ERROR' } }, rules: ["Rules.select('crm').mask('email', Mask.hash())"] },
  right: { settings: { ErrorBehavior: { DataMaskingErrorPolicy: 'STOP_TASK' } } },
  * run(input): Iterable<Fault> {
    const masked = settingAt(input.settings, MASKING_POLICY) === 'LOG_ERROR' ? maskedColumns(input) : [];
    const severity = masked.some(({ source }) => source && sensitiveTest(input)(source)) ? Severity.ERROR : Severity.WARNING;
    for (const { object } of masked) {
      yield {
        ...atSetting(input, MASKING_POLICY),
        severity,
        object,
        message: (objects) => `Values of ${objects} can arrive readable: DataMaskingErrorPolicy is LOG_ERROR, so DMS loads a value unmasked when masking it fails.`,
        help: 'Set the policy to STOP_TASK, SUSPEND_TABLE or IGNORE_RECORD.',
      };
    }
  },
};

export const sensitiveColumnExposed: Check = {
  id: 'sensitive-column-exposed',
  summary: 'A column that matches a sensitive pattern would reach the target readable: itself, or by way of an expression, a before image or an object '
    + 'mapping. An error. A warning where the policy cannot be checked, and for a digit mask on a column whose name suggests letters.',
  docsUrl: AWS_PAGES.masking,
  needs: ['sensitiveColumns'],
  uses: ['catalog'],
  wrong: {
    sensitiveColumns: ['%ssn%'],
    tables: ['hr.staff (id int4 key, SSN string(11), SpouseSsn string(11))'],
    rules: ["Rules.select('hr').removeColumns('SSN')"],
  },
  right: { rules: ["Rules.select('hr').removeColumns('SSN', 'SpouseSsn')"] },
  * run(input): Iterable<Fault> {
    const { catalog, resolution, rules } = input;
    const unchecked = (cause: string, help: string): Omit<Fault, 'rules'> => (
      { severity: Severity.WARNING, message: (objects) => `Sensitive columns cannot be checked${objects && ` in ${objects}`}: ${cause}.`, help }
    );
    if (!catalog) {
      yield { ...unchecked('there is no catalog to tell the columns', 'Pass the catalog of the source.'), rules: [] };
      return;
    }
    // An unknown name may select more tables, or be the one that hides a column.
    const open = rules.filter((rule) => rule.id !== '' && hasUnknownLocator(rule) && (rule.kind === 'selection' || hides(rule)));
    if (open.length > 0) {
      const cause = `the ${describeRule(open[0])} has a name that is not known before deployment`;
      yield { ...unchecked(cause, 'Write the name out.'), rules: open.slice(0, 1) };
    }
    for (const table of resolution.tables) {
      if (!table.hasAllColumns) {
        yield { ...unchecked('the catalog lists no columns there', 'Refresh the catalog.'), rules: selectionOf(table), object: namesOfObject(table) };
      } else {
        const severity = open.some((rule) => rule.action !== 'include' && rule.action !== 'explicit') ? Severity.WARNING : Severity.ERROR;
        yield* exposuresIn(table, table.columns.filter(sensitiveTest(input)), severity, input);
      }
    }
  },
};

const sensitiveTest = memoize(({ sensitiveColumns = [] }: CheckInput): (column: ResolvedColumn) => boolean => {
  const index = new PatternIndex<true>();
  for (const text of sensitiveColumns) index.add(compilePattern(text.toLowerCase(), 'percent'), true);
  return ({ name }) => sensitiveColumns.length > 0 && index.find(name.toLowerCase()).length > 0;
});

function hides(rule: Transformation): boolean {
  return isMask(rule) || rule.action === 'remove-column' || rule.action === 'include-column';
}

function* exposuresIn(table: ResolvedTable, columns: readonly ResolvedColumn[], severity: Severity, input: CheckInput): Iterable<Fault> {
  for (const column of columns) {
    const arriving = targetOf(table).columns.find(({ source }) => source === column);
    const hiding = column.rules.filter((rule) => isMask(rule) || rule.action === 'remove-column');
    const fault = (how: string, help: string, graded: Severity = severity): Fault => ({
      severity: graded,
      rules: hiding.length > 0 ? hiding.slice(0, 1) : selectionOf(table),
      object: namesOfObject(table, column),
      cause: how,
      message: (objects) => `The sensitive column ${objects} ${how}.`,
      help,
    });
    const obstacle = nameObstacleOf(column.name);
    if (hiding.length > 0 && obstacle && obstacle !== 'punctuation') {
      yield fault(`may arrive readable, because DMS does not transform ${OBSTRUCTED_COLUMNS[obstacle]}`, 'Rename it in the source, or exclude the table.');
    } else if (arriving?.masks.length === 0) {
      yield hiding.length > 0
        ? fault('is not protected, because its mask does not take its type', 'Convert it to a string first, or drop it with removeColumns.')
        : fault('would arrive readable', 'Drop it with removeColumns or mask it. If it holds nothing sensitive, acknowledge this finding for the column.');
    } else if (arriving && !arriving.masks.some(isHash) && isText(column.type) && HOLDS_LETTERS.test(column.name)) {
      yield fault('has only its digits masked, so its letters arrive readable', 'Use Mask.hash(), or drop it with removeColumns.', Severity.WARNING);
    }
  }
  for (const { column, rule, way, help } of columns.length > 0 && mayHaveDetours(table, input) ? detoursOf(table, columns, input) : []) {
    yield {
      severity,
      rules: rule ? [rule] : selectionOf(table),
      object: namesOfObject(table, column),
      cause: way,
      message: (objects) => `The sensitive column ${objects} would arrive readable by way of ${way}.`,
      help,
    };
  }
}
