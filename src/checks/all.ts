import { Check } from './check';
import { mappingTooLarge, templateTooLarge } from './document/size';
import { invalidExpression, undocumentedExpression, unknownExpressionColumn } from './expressions/expressions';
import { duplicateRuleId, invalidRuleId, missingLocator, ruleNameFault, unknownRuleKind } from './form/identity';
import { invalidValue, missingKey, unknownKey } from './form/keys';
import { invalidJson, repeatedKey } from './form/syntax';
import { filterNotApplied, tableSettingsWildcard, wildcardNotAllowed } from './form/wildcards';
import { noSelectionRule, nothingSelected } from './selection/nothing-selected';
import { dataTypeOnSingleColumn } from './transformations/data-type-on-single-column';
import { duplicateTargetName } from './transformations/duplicate-target-name';
import { locatorUsesTargetName, transformationReachesNothing } from './transformations/idle-rules';
import { nameCaseMismatch } from './transformations/name-case-mismatch';
import { namingNotApplied } from './transformations/naming-not-applied';
import { oneActionPerObject } from './transformations/one-action-per-object';
import { sameSourceAndTarget } from './transformations/same-source-and-target';
import { lobColumnTransformed, rightToLeftColumn, specialCharacterColumn } from './transformations/untransformable-columns';

export const ALL_CHECKS: readonly Check[] = [
  invalidJson,
  repeatedKey,
  unknownRuleKind,
  missingLocator,
  invalidRuleId,
  duplicateRuleId,
  ruleNameFault,
  missingKey,
  unknownKey,
  invalidValue,
  wildcardNotAllowed,
  tableSettingsWildcard,
  filterNotApplied,
  noSelectionRule,
  nothingSelected,
  oneActionPerObject,
  nameCaseMismatch,
  rightToLeftColumn,
  specialCharacterColumn,
  lobColumnTransformed,
  duplicateTargetName,
  dataTypeOnSingleColumn,
  sameSourceAndTarget,
  transformationReachesNothing,
  locatorUsesTargetName,
  namingNotApplied,
  invalidExpression,
  undocumentedExpression,
  unknownExpressionColumn,
  mappingTooLarge,
  templateTooLarge,
];
