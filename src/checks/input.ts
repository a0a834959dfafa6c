import { CheckInput, Subject } from './check';
import { CheckContext, ENGINE_VERSION } from './context';
import { JsonObject, objectOf } from '../model/json';
import { isSetting } from '../model/rule';
import { sourceTraitsOf } from '../model/source-traits';
import { targetTraitsOf } from '../model/target-traits';
import { findNearMisses } from '../resolve/near-misses';
import { resolve } from '../resolve/resolve';
import { resolvableRules } from '../resolve/stand-ins';

/** Resolves a mapping once, for all checks. */
export function checkInput(subject: Subject, { sourceEngine, targetEngine, catalog: given, ...context }: CheckContext): CheckInput {
  const catalog = given?._tables;
  const rules = resolvableRules(subject.allRules, subject.document);
  const settingRules = subject.allRules.filter(isSetting);
  const resolution = resolve([...rules, ...settingRules], catalog);
  return {
    ...subject,
    ...context,
    engineVersion: ENGINE_VERSION.test(context.engineVersion ?? '') ? context.engineVersion : undefined,
    settings: context.settings && JSON.parse(JSON.stringify(context.settings, withTokensAsText)) as JsonObject,
    sensitiveColumns: context.sensitiveColumns?.length ? context.sensitiveColumns : undefined,
    rules,
    selections: rules.filter((rule) => rule.kind === 'selection'),
    transformations: rules.filter((rule) => rule.kind === 'transformation'),
    settingRules,
    resolution,
    nearMisses: findNearMisses(rules, resolution, catalog),
    catalog,
    source: sourceTraitsOf(sourceEngine ?? given?._engine),
    target: targetTraitsOf(targetEngine),
  };
}

/** The CDK can also put a token in place of a flag or a whole section, as an object that resolves itself. */
function withTokensAsText(this: JsonObject, key: string, value: unknown): unknown {
  return typeof objectOf(this[key]).resolve === 'function' ? '${Token[setting]}' : value;
}
