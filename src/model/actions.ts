import { convertKnown } from './unknown';

export type Target = 'schema' | 'table' | 'column' | 'table-tablespace' | 'index-tablespace';

/** What an action does to its object, which decides what it competes with. */
export type Effect = 'name' | 'type' | 'mask' | 'remove' | 'include' | 'add' | 'key' | 'before-image';

interface ActionTraits {
  readonly effect: Effect;
  readonly newName?: (name: string, value: string, oldValue: string) => string;
}

const swapPrefix = (name: string, from: string, to: string): string => (name.startsWith(from) ? to + name.slice(from.length) : name);
const swapSuffix = (name: string, from: string, to: string): string => (name.endsWith(from) ? name.slice(0, name.length - from.length) + to : name);

const TABLE = {
  'rename': { effect: 'name', newName: (_name, value) => value },
  'convert-lowercase': { effect: 'name', newName: (name) => convertKnown(name, (part) => part.toLowerCase()) },
  'convert-uppercase': { effect: 'name', newName: (name) => convertKnown(name, (part) => part.toUpperCase()) },
  'add-prefix': { effect: 'name', newName: (name, value) => value + name },
  'remove-prefix': { effect: 'name', newName: (name, value) => swapPrefix(name, value, '') },
  'replace-prefix': { effect: 'name', newName: (name, value, oldValue) => swapPrefix(name, oldValue, value) },
  'add-suffix': { effect: 'name', newName: (name, value) => name + value },
  'remove-suffix': { effect: 'name', newName: (name, value) => swapSuffix(name, value, '') },
  'replace-suffix': { effect: 'name', newName: (name, value, oldValue) => swapSuffix(name, oldValue, value) },
  'add-column': { effect: 'add' },
  'remove-column': { effect: 'remove' },
  'include-column': { effect: 'include' },
  'change-data-type': { effect: 'type' },
  'define-primary-key': { effect: 'key' },
  'add-before-image-columns': { effect: 'before-image' },
  'data-masking-digits-mask': { effect: 'mask' },
  'data-masking-digits-randomize': { effect: 'mask' },
  'data-masking-hash-mask': { effect: 'mask' },
} satisfies Record<string, ActionTraits>;

export type Action = keyof typeof TABLE;

/** The 18 transformation actions. */
export const ACTIONS: Readonly<Record<Action, ActionTraits>> = TABLE;

/** An action with the texts it takes. */
export interface ActionCall {
  readonly action: Action;
  readonly value?: string;
  readonly oldValue?: string;
}

export function effectOf(call: ActionCall): Effect {
  return ACTIONS[call.action].effect;
}

/** The name that an action leaves an object with. */
export function nameAfter(name: string, call: ActionCall | undefined): string {
  return (call && ACTIONS[call.action].newName?.(name, call.value ?? '', call.oldValue ?? '')) ?? name;
}
