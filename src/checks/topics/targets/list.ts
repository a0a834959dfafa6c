import { tableUnfitForBatchApply } from './batch-apply';
import { tableNameNotLowercase } from './computed-columns';
import { targetForeignKeysActive } from './foreign-keys';
import { invalidTargetName } from './names';
import { kafkaTopicName, objectMappingWithTransformation, ruleNotForEngine } from './rule-types';
import { schemaNotKept } from './schema-not-kept';
import { targetNeedsKey, typeNotSupportedByTarget } from './shape';
import { Check } from '../../check';

export const TARGET_CHECKS: readonly Check[] = [
  invalidTargetName,
  tableNameNotLowercase,
  schemaNotKept,
  ruleNotForEngine,
  objectMappingWithTransformation,
  kafkaTopicName,
  typeNotSupportedByTarget,
  targetNeedsKey,
  targetForeignKeysActive,
  tableUnfitForBatchApply,
];
