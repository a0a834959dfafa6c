import { Engine } from './engine';

/** What AWS documents about an engine. A trait that is absent gives no finding. */
export interface EngineTraits {
  readonly title: string;
  /** The engine whose SQL and types it shares. */
  readonly family?: 'postgres' | 'mysql' | 'sqlserver' | 'oracle' | 'db2';
  /** Stores unquoted names in upper case, and AWS asks for that spelling in rules. */
  readonly upperCaseNames?: boolean;
}

const POSTGRES: EngineTraits = { title: 'PostgreSQL', family: 'postgres' };
const MYSQL: EngineTraits = { title: 'MySQL', family: 'mysql' };
const SQL_SERVER: EngineTraits = { title: 'SQL Server', family: 'sqlserver' };
const REDSHIFT: EngineTraits = { title: 'Redshift' };
const OPENSEARCH: EngineTraits = { title: 'OpenSearch' };

const TRAITS = new Map<string, EngineTraits>(Object.entries({
  'aurora': MYSQL,
  'aurora-postgresql': POSTGRES,
  'aurora-postgresql-serverless': POSTGRES,
  'aurora-serverless': MYSQL,
  'azure-sql-managed-instance': SQL_SERVER,
  'azuredb': SQL_SERVER,
  'babelfish': { title: 'Babelfish' },
  'db2': { title: 'Db2', family: 'db2', upperCaseNames: true },
  'db2-zos': { title: 'Db2 for z/OS', family: 'db2', upperCaseNames: true },
  'docdb': { title: 'DocumentDB' },
  'dynamodb': { title: 'DynamoDB' },
  'elasticsearch': OPENSEARCH,
  'gcp-mysql': MYSQL,
  'kafka': { title: 'Kafka' },
  'kinesis': { title: 'Kinesis' },
  'mariadb': { ...MYSQL, title: 'MariaDB' },
  'mongodb': { title: 'MongoDB' },
  'mysql': MYSQL,
  'neptune': { title: 'Neptune' },
  'opensearch': OPENSEARCH,
  'oracle': { title: 'Oracle', family: 'oracle', upperCaseNames: true },
  'postgres': POSTGRES,
  'redis': { title: 'Redis' },
  'redshift': REDSHIFT,
  'redshift-serverless': REDSHIFT,
  's3': { title: 'S3' },
  'sqlserver': SQL_SERVER,
  'sybase': { title: 'SAP ASE' },
  'timestream': { title: 'Timestream' },
}));

/** Every `EngineName` that AWS lists. */
export const ENGINE_NAMES: readonly string[] = [...TRAITS.keys()];

export function traitsOf(engine: Engine | undefined): EngineTraits | undefined {
  return engine && TRAITS.get(engine.name);
}
