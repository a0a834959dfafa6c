import { catalogEngineMismatch } from './catalog-engine';
import { cdcWithoutKey, changesNotCaptured } from './changes';
import { booleanBecomesZero, columnNotReplicated, lobWithoutKey } from './columns';
import { sourceFeatureNotSupported, sourceMaskNotApplied } from './features';
import { inheritanceParentExcluded, partitionParentSelected } from './parents';
import { sourceTableNotSupported, systemSchemaSelected } from './tables';
import { valuesMayChange } from './values';
import { Check } from '../../check';

export const SOURCE_CHECKS: readonly Check[] = [
  catalogEngineMismatch,
  columnNotReplicated,
  lobWithoutKey,
  cdcWithoutKey,
  changesNotCaptured,
  valuesMayChange,
  booleanBecomesZero,
  systemSchemaSelected,
  sourceTableNotSupported,
  sourceFeatureNotSupported,
  sourceMaskNotApplied,
  partitionParentSelected,
  inheritanceParentExcluded,
];
