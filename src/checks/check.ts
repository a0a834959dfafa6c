import { Severity } from './finding';
import { CatalogTable } from '../catalog/schema';
import { Engine } from '../model/engine';
import { Rule } from '../model/rule';
import { NearMiss } from '../resolve/near-misses';
import { Resolution } from '../resolve/resolution';

/** The room that a mapping takes, in bytes. */
export interface Footprint {
  /** The JSON text that DMS receives. */
  readonly textBytes: number;
  /** This mapping and those before it in the same template; absent when no template is known. */
  readonly templateBytes?: number;
}

export interface CheckInput {
  readonly rules: readonly Rule[];
  readonly resolution: Resolution;
  readonly nearMisses: ReadonlyMap<Rule, NearMiss>;
  readonly footprint: Footprint;
  readonly catalog?: readonly CatalogTable[];
  readonly sourceEngine?: Engine;
  readonly sameDatabase?: boolean;
}

export interface Fault {
  readonly severity: Severity;
  /** The rule to edit comes first. */
  readonly rules: readonly Rule[];
  /** Source names, outermost first. */
  readonly object?: readonly string[];
  /**
   * A function marks a fault that can repeat over many objects. Those with the same severity, rules and help
   * become one finding, and the function receives the list of their objects.
   */
  readonly message: string | ((objects: string) => string);
  readonly help: string;
}

export interface Check {
  /** Users write the id in acknowledgements, so it never changes. */
  readonly id: string;
  readonly docsUrl: string;
  /** DMS is known to refuse such a mapping, so acknowledging the finding could not help. */
  readonly isRefusedByDms?: boolean;
  run(input: CheckInput): Iterable<Fault>;
}
