import { splitSeparatesTables, splitUnbalanced, tableNotPinned } from './split/remarks';
import { Check } from './check';
import { mappingTooLarge, templateTooLarge } from './document/size';
import { invalidExpression, undocumentedExpression, unknownExpressionColumn } from './expressions/expressions';
import { headerNotFilled, softDeleteWithoutKey } from './expressions/headers';
import { filterDateFormat, filterLosesDeletes, filterNotSupported } from './filters/columns';
import { filterDropsNulls, filterKeepsEveryRow, filterKeepsNoRow, severalFiltersOnColumn } from './filters/logic';
import { duplicateRuleId, invalidRuleId, missingLocator, ruleNameFault, unknownRuleKind } from './form/identity';
import { invalidValue, missingKey, unknownKey } from './form/keys';
import { invalidJson, repeatedKey } from './form/syntax';
import { filterNotApplied, tableSettingsWildcard, wildcardNotAllowed } from './form/wildcards';
import { maskBypassed, maskErrorPolicy, sensitiveColumnExposed } from './masking/exposure';
import { maskBreaksKey } from './masking/keys';
import { columnTooShort, maskBeforeTypeChange, maskTypeNotSupported } from './masking/types';
import { selectionReachesNothing, viewNotSelected } from './selection/idle-selections';
import { noSelectionRule, nothingSelected } from './selection/nothing-selected';
import { overlappingSelections } from './selection/overlap';
import { bracketPattern, underscoreMatchesExtraTable } from './selection/patterns';
import { viewNotSupported } from './selection/views';
import { booleanBecomesZero, columnNotReplicated, lobWithoutKey } from './source/columns';
import { partitionParentSelected, sourceTableNotSupported, systemSchemaSelected } from './source/tables';
import { parallelLoadNotSupported } from './table-settings/parallel-load';
import { invalidLoadRange, nullableRangeColumn } from './table-settings/ranges';
import { competingRules, ruleReachesNoTable } from './table-settings/reach';
import { invalidTargetName, schemaNotKept } from './targets/names';
import { kafkaTopicName, objectMappingWithTransformation, ruleNotForEngine } from './targets/rule-types';
import { targetNeedsKey, typeNotSupportedByTarget } from './targets/shape';
import { engineNotSupported, engineVersionTooOld } from './task/engines';
import { lobModeNotSupported } from './task/lob-modes';
import { invalidTaskSetting, taskSettingNotSupported } from './task/settings';
import { validationRuleIgnored, validationSkipsData } from './task/validation';
import { beforeImageEmpty, beforeImageTwice } from './transformations/before-images';
import { dataTypeOnSingleColumn } from './transformations/data-type-on-single-column';
import { duplicateTargetName } from './transformations/duplicate-target-name';
import { locatorUsesTargetName, transformationReachesNothing } from './transformations/idle-rules';
import { invalidKeyColumn, noColumnLeft } from './transformations/keys';
import { nameCaseMismatch } from './transformations/name-case-mismatch';
import { namingNotApplied } from './transformations/naming-not-applied';
import { oneActionPerObject } from './transformations/one-action-per-object';
import { sameSourceAndTarget } from './transformations/same-source-and-target';
import { unknownColumn } from './transformations/unknown-column';
import { lobColumnTransformed, rightToLeftColumn, specialCharacterColumn } from './transformations/untransformable-columns';

/** Every check, by the topic under which the docs list it. */
export const CHECKS_BY_TOPIC: Readonly<Record<string, readonly Check[]>> = {
  'The form of JSON': [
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
  ],
  'Size': [
    mappingTooLarge,
    templateTooLarge,
  ],
  'Selections': [
    noSelectionRule,
    nothingSelected,
    selectionReachesNothing,
    viewNotSelected,
    overlappingSelections,
    underscoreMatchesExtraTable,
    bracketPattern,
    viewNotSupported,
  ],
  'What the source allows': [
    columnNotReplicated,
    lobWithoutKey,
    booleanBecomesZero,
    systemSchemaSelected,
    sourceTableNotSupported,
    partitionParentSelected,
  ],
  'Filters': [
    filterDateFormat,
    filterNotSupported,
    filterLosesDeletes,
    filterKeepsEveryRow,
    severalFiltersOnColumn,
    filterKeepsNoRow,
    filterDropsNulls,
  ],
  'Transformations': [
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
    beforeImageEmpty,
    beforeImageTwice,
    invalidKeyColumn,
    noColumnLeft,
    unknownColumn,
  ],
  'Masking': [
    maskBypassed,
    maskErrorPolicy,
    sensitiveColumnExposed,
    maskBreaksKey,
    maskTypeNotSupported,
    maskBeforeTypeChange,
    columnTooShort,
  ],
  'Expressions': [
    invalidExpression,
    undocumentedExpression,
    unknownExpressionColumn,
    headerNotFilled,
    softDeleteWithoutKey,
  ],
  'Table settings and tags': [
    parallelLoadNotSupported,
    invalidLoadRange,
    nullableRangeColumn,
    ruleReachesNoTable,
    competingRules,
  ],
  'What the target allows': [
    invalidTargetName,
    schemaNotKept,
    ruleNotForEngine,
    objectMappingWithTransformation,
    kafkaTopicName,
    typeNotSupportedByTarget,
    targetNeedsKey,
  ],
  'The task and its settings': [
    engineVersionTooOld,
    engineNotSupported,
    lobModeNotSupported,
    invalidTaskSetting,
    taskSettingNotSupported,
    validationSkipsData,
    validationRuleIgnored,
  ],
  'Splitting': [
    splitUnbalanced,
    splitSeparatesTables,
    tableNotPinned,
  ],
};

export const ALL_CHECKS: readonly Check[] = Object.values(CHECKS_BY_TOPIC).flat();
