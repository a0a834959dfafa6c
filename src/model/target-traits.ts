import { Engine } from './engine';
import { EngineKind, EngineTraits, traitsOf } from './engine-traits';
import { NameLimit } from './source-traits';

/** What AWS documents about an engine as a target. Name lengths come from the engines' own manuals. */
export interface TargetTraits extends EngineTraits {
  readonly maxName?: { readonly length: number; readonly unit: 'bytes' | 'characters'; readonly isCutOff?: true };
  readonly foldsNameCase?: true;
  readonly barredSchemas?: NameLimit;
  readonly barredTables?: NameLimit;
  readonly barredColumns?: NameLimit;
  /** Puts tables in the schema of the connecting user, unless a rule or a setting names another. */
  readonly usesOwnSchema?: true;
  readonly hasTablespaces?: true;
  readonly refusesViews?: true;
  /** The keys of an object mapping that only some targets take. Absent for a target that takes no object mapping. */
  readonly objectMappingKeys?: readonly string[];
  /** Takes the primary key for a record's partition key unless it is told another. */
  readonly partitionsByKey?: true;
  readonly refusesMixedRules?: true;
  /** Takes tags and segment names. */
  readonly writesObjects?: true;
  readonly parallelLoad?: 'supported' | 'disputed';
  readonly takesLobSettings?: true;
  readonly lacksFullLobMode?: true;
  readonly lacksInlineLobMode?: true;
  readonly lobs?: 'clob-only' | 'disputed';
  readonly maxBigintDigits?: number;
  readonly maxPrecision?: number;
  /** The source's native types that must be removed. */
  readonly barredNativeTypes?: RegExp;
  readonly key?: 'needed' | 'single-column';
  readonly lacksBatchApply?: true;
  readonly lacksTruncate?: true;
  readonly lacksBeforeImageSetting?: true;
  readonly lacksRecoveryTable?: true;
  readonly maxLoadThreads?: number;
  readonly needsRelationalSource?: true;
  readonly isFullLoadOnly?: true;
  readonly lacksServerless?: true;
}

type Traits = Omit<TargetTraits, keyof EngineTraits>;

const RELATIONAL: Traits = { parallelLoad: 'supported', takesLobSettings: true };
const MYSQL: Traits = { ...RELATIONAL, maxName: { length: 64, unit: 'characters' } };
const STREAM_KEYS = ['attribute-mappings', 'partition-key-name', 'partition-key-type', 'partition-key'];
const STREAM: Traits = { lacksFullLobMode: true, lacksBatchApply: true, maxBigintDigits: 16, maxLoadThreads: 32 };

const TARGETS: Readonly<Record<EngineKind, Traits>> = {
  'babelfish': {
    barredTables: { pattern: /\p{Lu}/u, text: 'with a capital letter in the name' },
    barredNativeTypes: /^(rowversion|timestamp)$/i,
    lacksFullLobMode: true,
    isFullLoadOnly: true,
    lacksServerless: true,
  },
  'db2': { parallelLoad: 'supported', lacksServerless: true },
  'db2-zos': { lacksServerless: true },
  'docdb': {
    barredSchemas: { pattern: /[^\0-\x7f]/, text: 'with a character outside ASCII in the name' },
    barredTables: { pattern: /\$/, text: 'with $ in the name' },
    parallelLoad: 'supported',
    lacksTruncate: true,
  },
  'dynamodb': {
    objectMappingKeys: ['attribute-mappings', 'partition-key-name', 'sort-key-name', 'condition-expression'],
    parallelLoad: 'disputed',
    lobs: 'clob-only',
    maxPrecision: 38,
    key: 'single-column',
    lacksBatchApply: true,
    lacksTruncate: true,
    lacksRecoveryTable: true,
    maxLoadThreads: 200,
  },
  'kafka': {
    ...STREAM,
    objectMappingKeys: [
      ...STREAM_KEYS,
      'kafka-target-topic',
      'disable-kafka-topic-normalization',
    ],
    partitionsByKey: true,
    refusesMixedRules: true,
    lobs: 'disputed',
  },
  'kinesis': { ...STREAM, objectMappingKeys: STREAM_KEYS },
  'mariadb': MYSQL,
  'mongodb': { parallelLoad: 'supported', lacksServerless: true },
  'mysql': MYSQL,
  'neptune': { isFullLoadOnly: true },
  'opensearch': { refusesViews: true, key: 'needed', lacksTruncate: true, maxLoadThreads: 32 },
  'oracle': { ...RELATIONAL, usesOwnSchema: true, hasTablespaces: true },
  'postgres': { ...RELATIONAL, maxName: { length: 63, unit: 'bytes', isCutOff: true } },
  'redis': { lacksFullLobMode: true, lacksServerless: true },
  'redshift': {
    maxName: { length: 127, unit: 'bytes' },
    foldsNameCase: true,
    barredSchemas: { pattern: /^_/, text: 'whose names start with _' },
    barredColumns: { pattern: /^(oid|tableoid|xmin|cmin|xmax|cmax|ctid)$/i, text: 'named like a system column' },
    parallelLoad: 'supported',
    lacksFullLobMode: true,
    lacksInlineLobMode: true,
  },
  's3': {
    writesObjects: true, parallelLoad: 'supported', lacksFullLobMode: true, lacksInlineLobMode: true, lacksBatchApply: true, lacksBeforeImageSetting: true,
  },
  'sqlserver': { ...RELATIONAL, maxName: { length: 128, unit: 'characters' } },
  'sybase': { ...RELATIONAL, lacksServerless: true },
  'timestream': {
    objectMappingKeys: ['dimensions', 'timestamp-name', 'multi-measure-name', 'hash-measure-name', 'memory-duration', 'magnetic-duration']
      .map((key) => `timestream-${key}`),
    lacksTruncate: true,
    maxLoadThreads: 32,
    needsRelationalSource: true,
    lacksServerless: true,
  },
};

/** The keys of an object mapping that belong to some targets only. */
export const TARGET_SPECIFIC_KEYS: ReadonlySet<string> = new Set(Object.values(TARGETS).flatMap((traits) => traits.objectMappingKeys ?? []));

export function targetTraitsOf(engine: Engine | undefined): TargetTraits | undefined {
  const common = traitsOf(engine);
  return common && { ...common, ...TARGETS[common.kind] };
}
