import { Engine } from './engine';

export interface EngineTraits {
  readonly title: string;
  /** Stores unquoted names in upper case, and AWS asks for that spelling in rules. */
  readonly upperCaseNames?: boolean;
}

const TRAITS = new Map<string, EngineTraits>([
  [Engine.ORACLE.name, { title: 'Oracle', upperCaseNames: true }],
  [Engine.DB2.name, { title: 'Db2', upperCaseNames: true }],
  [Engine.DB2_ZOS.name, { title: 'Db2 for z/OS', upperCaseNames: true }],
]);

export function traitsOf(engine: Engine | undefined): EngineTraits | undefined {
  return engine && TRAITS.get(engine.name);
}
