import { helpForMask, MaskedColumn, maskedColumns } from './masked-columns';
import { analyzeExpression } from '../../../expression/analyze';
import { HASH_LENGTH } from '../../../expression/vocabulary';
import { isHash, isMask } from '../../../model/actions';
import { isText } from '../../../model/data-types';
import { byId, Transformation } from '../../../model/rule';
import { whyNotReplaced } from '../../../resolve/replacing';
import { settingAt } from '../../../task/settings';
import { describeRule } from '../../../text/describe-rule';
import { Check, CheckInput, Fault } from '../../check';
import { Severity } from '../../finding';
import { AWS_PAGES } from '../aws-pages';

const OUTCOME = 'DMS then stops the task or, depending on its error policy, drops the row or loads the value readable.';

export const maskTypeNotSupported: Check = {
  id: 'mask-type-not-supported',
  title: 'A mask is on a column whose type it does not support',
  summary: 'The hash and the digit mask support only string and wstring columns. Random digits also support integers and numeric. Any other type '
    + 'fails in the task, even if the column has a type change that DMS ignores in favour of another rule. This is an error.',
  docsUrl: AWS_PAGES.masking,
  uses: ['catalog'],
  isMendable: true,
  looksAt: ['catalog', 'dataTypes'],
  wrong: { tables: ['hr.staff (id int4 key, badge int8)'], rules: ["Rules.select('hr').mask('badge', Mask.digits('#'))"] },
  right: { rules: ["Rules.select('hr').changeDataType('badge', DataType.string(64)).mask('badge', Mask.digits('#'))"] },
  * run(input): Iterable<Fault> {
    for (const column of maskedColumns(input)) {
      const { source, retypedBy, failedMasks, object } = column;
      const [winner] = source?.actions ?? [];
      const conversion = source?.actions.find(({ action }) => action === 'change-data-type');
      // These have a finding of their own.
      if (source?.type === 'blob' || source?.type === 'clob') continue;
      for (const mask of failedMasks.filter((rule) => !isEarly(rule, column))) {
        const isIgnored = conversion === winner;
        const lost = conversion && !retypedBy
          ? ` The ${describeRule(conversion)} does not help, `
            + `because ${isIgnored ? 'DMS was seen to ignore it on a LOB' : `the ${describeRule(winner)} wins over it`}.`
          : '';
        const type = (retypedBy && byId(retypedBy, mask) < 0 ? column.type : source ?? column.type).type;
        yield {
          severity: lost && isIgnored ? Severity.WARNING : Severity.ERROR,
          rules: [mask],
          object,
          cause: `${type}${lost}`,
          message: (objects) => `${objects} cannot be masked: the ${describeRule(mask)} does not support the type ${type}.${lost} ${OUTCOME}`,
          isFittable: Boolean(lost) && !isIgnored && !whyNotReplaced(column.table, source!),
          help: lost && !isIgnored ? 'Remove the rule that wins, and make that change on the target.' : helpForMask(column),
        };
      }
    }
  },
};

export const maskBeforeTypeChange: Check = {
  id: 'mask-before-type-change',
  title: 'A mask runs before the type change on its column',
  summary: 'A mask has a lower id than the type change on its column, so it runs on the old type and length. It is an error when the catalog '
    + 'shows that the mask does not support that type, and a warning otherwise.',
  docsUrl: AWS_PAGES.masking,
  uses: ['catalog'],
  looksAt: ['dataTypes'],
  wrong: { rules: ["Rules.select('hr').changeDataType('badge', DataType.string(64)).mask('badge', Mask.hash()).withRuleId(1)"] },
  right: { rules: ["Rules.select('hr').changeDataType('badge', DataType.string(64)).mask('badge', Mask.hash())"] },
  * run(input): Iterable<Fault> {
    for (const column of maskedColumns(input)) {
      const { source, retypedBy, failedMasks, object } = column;
      for (const mask of retypedBy && source ? source.rules.filter((rule) => isMask(rule) && isEarly(rule, column)) : []) {
        const fails = failedMasks.includes(mask);
        yield {
          severity: fails ? Severity.ERROR : Severity.WARNING,
          rules: [mask, retypedBy as Transformation],
          object,
          message: (objects) => `The ${describeRule(mask)} has a lower id than the type change on ${objects}, so it runs first, on the old type`
            + (fails ? `, which it does not support. ${OUTCOME}` : ' and length.'),
          help: 'Give the change-data-type the lower id.',
        };
      }
    }
  },
};

export const columnTooShort: Check = {
  id: 'column-too-short',
  title: 'A column is too short for a hash or a change sequence',
  summary: 'A hash has 64 characters and $AR_H_CHANGE_SEQ has 35, and the column that stores the value is shorter. For a hash mask this is an '
    + 'error, unless the settings keep existing target tables. For an expression it is a warning.',
  docsUrl: AWS_PAGES.masking,
  uses: ['catalog', 'settings'],
  isMendable: true,
  looksAt: ['catalog', 'dataTypes'],
  wrong: { tables: ['hr.staff (id int4 key, ssn string(11))'], rules: ["Rules.select('hr').mask('ssn', Mask.hash())"] },
  right: { rules: ["Rules.select('hr').changeDataType('ssn', DataType.string(64)).mask('ssn', Mask.hash())"] },
  * run(input): Iterable<Fault> {
    for (const column of maskedColumns(input)) {
      const { type: { type, length = 0 }, masks, object } = column;
      const hash = masks.find(isHash);
      if (!hash || !isText(type) || !(length > 0 && length < HASH_LENGTH)) continue;
      yield {
        severity: keepsTargetTables(input) ? Severity.INFO : Severity.ERROR,
        rules: [hash],
        object,
        message: (objects) => `A hash has ${HASH_LENGTH} characters, and DMS would create ${objects} shorter than that.`,
        isFittable: !column.addedBy && !(column.renamedBy && whyNotReplaced(column.table, column.source!)),
        help: `${helpForMask(column)} Or create the target table yourself, and set TargetTablePrepMode to DO_NOTHING.`,
      };
    }
    for (const rule of input.transformations) {
      const needed = rule.expression === undefined ? undefined : analyzeExpression(rule.expression).resultLength;
      const length = rule.dataType?.length ?? 0;
      if (needed === undefined || !isText(rule.dataType?.type) || !(length > 0 && length < needed)) continue;
      yield {
        severity: Severity.WARNING,
        rules: [rule],
        path: ['data-type'],
        docsUrl: AWS_PAGES.expressions,
        message: `The ${describeRule(rule)} has room for ${length} characters and its expression gives ${needed}, so the values would be cut off.`,
        help: `Give it a length of at least ${needed}.`,
      };
    }
  },
};

/** A type change that makes text is the one that prepares a column for a mask. */
function isEarly(mask: Transformation, { retypedBy }: MaskedColumn): boolean {
  return retypedBy !== undefined && isText(retypedBy.dataType?.type) && byId(mask, retypedBy) < 0;
}

function keepsTargetTables({ settings }: CheckInput): boolean {
  return (settingAt(settings, ['FullLoadSettings', 'TargetTablePrepMode']) ?? 'DROP_AND_CREATE') !== 'DROP_AND_CREATE';
}
