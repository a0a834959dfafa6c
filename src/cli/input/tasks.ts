import { CheckContext } from '../../checks/context';
import { Engine } from '../../model/engine';
import { JsonPath } from '../../model/json';
import { MigrationType } from '../../model/migration-type';

type Fields = Readonly<Record<string, unknown>>;

/** A replication task or a serverless replication. */
export interface Task {
  readonly names: readonly string[];
  readonly mapping: unknown;
  readonly mappingPath: JsonPath;
  readonly context: CheckContext;
}

const TASK_TYPES: readonly unknown[] = ['AWS::DMS::ReplicationTask', 'AWS::DMS::ReplicationConfig'];
const ANSWER_KEYS = ['ReplicationTasks', 'ReplicationConfigs', 'ReplicationTask', 'ReplicationConfig'];

/** Gives nothing when the value is not a CloudFormation template. */
export function templateTasks(value: unknown): Task[] | undefined {
  const { Resources, AWSTemplateFormatVersion, rules } = fieldsOf(value);
  if (rules !== undefined || (Resources ?? AWSTemplateFormatVersion) === undefined) return undefined;
  const resources = fieldsOf(Resources);
  return Object.entries(resources).flatMap(([id, resource]) => {
    const { Type, Properties } = fieldsOf(resource);
    return TASK_TYPES.includes(Type) ? [toTask(fieldsOf(Properties), ['Resources', id, 'Properties'], [id], resources)] : [];
  });
}

/** Gives nothing when the value is not an answer of the DMS API, or the part of one that `--query` leaves. */
export function savedTasks(value: unknown): Task[] | undefined {
  const key = ANSWER_KEYS.find((each) => each in fieldsOf(value));
  const [held, path] = key === undefined ? [value, []] : [fieldsOf(value)[key], [key]];
  const tasks = Array.isArray(held)
    ? held.map((item, index) => toTask(fieldsOf(item), [...path, index]))
    : [toTask(fieldsOf(held), path)];
  if (key === undefined && tasks.every(({ mapping }) => mapping === undefined)) return undefined;
  return tasks.map((task, index) => (task.names.length > 0 ? task : { ...task, names: [String(index + 1)] }));
}

function toTask(fields: Fields, path: JsonPath, ids: readonly string[] = [], resources: Fields = {}): Task {
  const identifiers = [fields.ReplicationTaskIdentifier, fields.ReplicationConfigIdentifier];
  return {
    names: [...ids, ...identifiers.filter((name): name is string => typeof name === 'string')],
    mapping: fields.TableMappings,
    mappingPath: [...path, 'TableMappings'],
    context: {
      sourceEngine: engineOf(fields.SourceEndpointArn, resources),
      targetEngine: engineOf(fields.TargetEndpointArn, resources),
      migrationType: Object.values(MigrationType).find((type) => type === (fields.MigrationType ?? fields.ReplicationType)),
    },
  };
}

function engineOf(arn: unknown, resources: Fields): Engine | undefined {
  const { Ref } = fieldsOf(arn);
  const { Type, Properties } = fieldsOf(typeof Ref === 'string' ? resources[Ref] : undefined);
  const name = fieldsOf(Properties).EngineName;
  return Type === 'AWS::DMS::Endpoint' && typeof name === 'string' && name.trim() !== '' ? Engine.of(name) : undefined;
}

function fieldsOf(value: unknown): Fields {
  return typeof value === 'object' && value !== null ? value as Fields : {};
}
