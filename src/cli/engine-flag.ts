import { Io, note } from './io';
import { Engine } from '../model/engine';
import { ENGINE_NAMES } from '../model/engine-traits';
import { InputError } from '../support/input-error';
import { printable } from '../support/prose';
import { didYouMean } from '../support/suggest';

/** An unknown name only gets a note, because DMS gains engines faster than this list does. */
export function engineFlag(flag: string, name: string | undefined, io: Io): Engine | undefined {
  if (name === undefined) return undefined;
  if (name.trim() === '') throw new InputError(`${flag} needs an endpoint's EngineName, such as oracle.`);
  const engine = Engine.of(name);
  if (!ENGINE_NAMES.includes(engine.name)) {
    const suggestion = didYouMean(name, ENGINE_NAMES);
    note(io, `${flag} "${printable(name)}" is not a known DMS engine, so the checks that depend on the engine are skipped.${suggestion}`);
  }
  return engine;
}
