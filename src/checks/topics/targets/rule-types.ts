import { TARGET_SPECIFIC_KEYS } from '../../../model/target-traits';
import { isBlank, objectOf, textOf } from '../../../support/json';
import { replaceUnknown } from '../../../support/unknown';
import { describeRule } from '../../../text/describe-rule';
import { Check, Fault } from '../../check';
import { Severity } from '../../finding';
import { AWS_PAGES } from '../aws-pages';

const MAX_TOPIC_LENGTH = 255;

export const ruleNotForEngine: Check = {
  id: 'rule-not-for-engine',
  title: 'A rule is for another source or target engine',
  summary: 'A rule belongs to another engine. Tags without an S3 target are an error, and so is a tablespace rule without an Oracle target. It '
    + 'is a warning when the target does not support an object mapping or one of its keys, or when a rule names a tablespace and '
    + 'the source is not Oracle.',
  docsUrl: AWS_PAGES.overview,
  uses: ['target', 'source'],
  looksAt: ['settingRules', 'tablespaces'],
  wrong: { target: 'postgres', rules: ["Rules.select('shop').tagObjects({ team: 'sales' })"] },
  right: { rules: ["Rules.select('shop')"] },
  * run({ settingRules, transformations, source, target }): Iterable<Fault> {
    for (const rule of transformations.filter(({ locator }) => locator.tablespace !== undefined)) {
      const at = { rules: [rule], docsUrl: AWS_PAGES.transformations, help: 'Remove the rule.' };
      if (target && !target.hasTablespaces) {
        yield {
          ...at,
          severity: Severity.ERROR,
          message: `The ${describeRule(rule)} is on a tablespace, which DMS supports only for an Oracle target.`,
        };
      } else if (source && !source.hasTablespaces && rule.locator.tablespace !== '%') {
        yield {
          ...at,
          severity: Severity.WARNING,
          message: `The ${describeRule(rule)} matches nothing: DMS reads tablespace names only from Oracle.`,
        };
      }
    }
    for (const rule of target ? settingRules : []) {
      const fault = (severity: Severity, text: string, help: string): Fault => ({
        severity,
        rules: [rule],
        message: `The ${describeRule(rule)} ${text}.`,
        help,
      });
      if (rule.kind === 'post-processing' && !target?.writesObjects) {
        yield fault(Severity.ERROR, `adds tags, which DMS supports only for S3, and the target is ${target?.title}`, 'Remove the tags.');
      }
      if (rule.kind !== 'object-mapping') continue;
      const own = target?.objectMappingKeys;
      const strangers = Object.entries({ ...rule.body, ...objectOf(rule.body['mapping-parameters']) })
        .filter(([key, value]) => TARGET_SPECIFIC_KEYS.has(key) && !own?.includes(key) && !isBlank(value)).map(([key]) => `"${key}"`);
      if (!own) {
        yield fault(
          Severity.WARNING,
          `probably has no effect: AWS documents no object mapping for ${target?.title}`,
          'Use transformation rules instead.',
        );
      } else if (strangers.length > 0) {
        yield fault(
          Severity.WARNING,
          `has ${strangers.join(', ')}, which AWS does not document for ${target?.title}`,
          `Write the object mapping for ${target?.title}, without those keys.`,
        );
      }
    }
  },
};

export const objectMappingWithTransformation: Check = {
  id: 'object-mapping-with-transformation',
  title: 'A Kafka task has both object mappings and transformations',
  summary: 'For Kafka, AWS says that object mappings and transformations cannot be combined, yet its own page prescribes transformations. It is '
    + 'a warning when both match the same table, and info when they only share a task.',
  docsUrl: AWS_PAGES.kafkaTarget,
  needs: ['target'],
  looksAt: ['settingRules'],
  wrong: { target: 'kafka', rules: ["Rules.select('shop', 'orders').removeColumns('card').mapToKafka({ topic: 'orders' })"] },
  right: { rules: ["Rules.select('shop', 'orders').mapToKafka({ topic: 'orders', excludeColumns: ['card'] })"] },
  * run({ settingRules, transformations, resolution, target }): Iterable<Fault> {
    const mappings = target?.refusesMixedRules && transformations.length > 0 ? settingRules.filter(({ kind }) => kind === 'object-mapping') : [];
    const pairs = mappings.flatMap((mapping) => {
      const [other] = resolution.tablesOf(mapping)
        .flatMap((table) => [...table.columns.flatMap(({ rules }) => rules), ...table.rules, ...table.schema.actions]);
      return other ? [[mapping, other] as const] : [];
    });
    for (const [mapping, other] of pairs.length > 0 ? pairs : mappings.slice(0, 1).map((first) => [first, transformations[0]] as const)) {
      yield {
        severity: pairs.length > 0 ? Severity.WARNING : Severity.INFO,
        rules: [mapping, other],
        message: `The ${describeRule(mapping)} is in the same task as the ${describeRule(other)}. AWS says that the two kinds cannot be combined `
          + `for ${target?.title}, so one of them may be ignored.`,
        help: 'Shape the record with the object mapping alone, or try the pair on a test task and acknowledge this finding.',
      };
    }
  },
};

export const kafkaTopicName: Check = {
  id: 'kafka-topic-name',
  title: 'A Kafka topic name is changed by DMS, or is not allowed',
  summary: 'By default DMS converts a topic name to lower case, and Kafka accepts topic names of up to 255 characters. Capital letters and '
    + 'longer names are warnings. A name with both . and _ is info, because AWS does not allow that for the topic of an endpoint.',
  docsUrl: AWS_PAGES.kafkaTarget,
  looksAt: ['settingRules'],
  wrong: { rules: ["Rules.select('shop', 'orders').mapToKafka({ topic: 'Orders' })"] },
  right: { rules: ["Rules.select('shop', 'orders').mapToKafka({ topic: 'Orders', keepTopicCase: true })"] },
  * run({ settingRules }): Iterable<Fault> {
    for (const rule of settingRules) {
      const topic = textOf(rule.body['kafka-target-topic']);
      const known = replaceUnknown(topic ?? '', '');
      const fault = (severity: Severity, text: string, help: string): Fault => (
        { severity, rules: [rule], path: ['kafka-target-topic'], message: `The topic "${topic}" ${text}.`, help }
      );
      if (known !== known.toLowerCase() && (textOf(rule.body['disable-kafka-topic-normalization']) ?? 'false') === 'false') {
        yield fault(Severity.WARNING, 'has capital letters, but DMS writes to its lower-case form', 'Write it in lower case, or set keepTopicCase.');
      } else if (known.length > MAX_TOPIC_LENGTH) {
        yield fault(Severity.WARNING, `is longer than ${MAX_TOPIC_LENGTH} characters`, 'Shorten it.');
      } else if (known.includes('.') && known.includes('_')) {
        yield fault(Severity.INFO, "has both . and _, which AWS does not allow for an endpoint's topic", 'Use only one of the two characters.');
      }
    }
  },
};
