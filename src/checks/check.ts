import { Severity } from './finding';
import { CatalogTable } from '../catalog/schema';
import { MappingDocument } from '../json/read';
import { Engine } from '../model/engine';
import { JsonPath } from '../model/json';
import { AnyRule, Origin, Rule, SkippedRename } from '../model/rule';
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
  /** The selections and transformations that can be read. */
  readonly rules: readonly Rule[];
  readonly allRules: readonly AnyRule[];
  /** The JSON text that the mapping was read from. */
  readonly document?: MappingDocument;
  readonly resolution: Resolution;
  readonly nearMisses: ReadonlyMap<Rule, NearMiss>;
  readonly skippedRenames: readonly SkippedRename[];
  readonly footprint: Footprint;
  readonly catalog?: readonly CatalogTable[];
  readonly sourceEngine?: Engine;
  readonly sameDatabase?: boolean;
}

export interface Fault {
  readonly severity: Severity;
  /** The rule to edit comes first. */
  readonly rules: readonly AnyRule[];
  /** The key at fault in that rule's JSON. */
  readonly path?: JsonPath;
  /** Where to point when no rule is at fault. */
  readonly origin?: Origin;
  /** Source names, outermost first. */
  readonly object?: readonly string[];
  /**
   * A function marks a fault that can repeat over many objects. Those with the same severity, rules and help
   * become one finding, and the function receives the list of their objects.
   */
  readonly message: string | ((objects: string) => string);
  readonly help: string;
  /** Keeps repeating faults apart that only their messages tell apart. */
  readonly cause?: string;
}

export interface Check {
  /** Users write the id in acknowledgements, so it never changes. */
  readonly id: string;
  readonly docsUrl: string;
  /** DMS is known to refuse such a mapping, so acknowledging the finding could not help. */
  readonly isRefusedByDms?: boolean;
  run(input: CheckInput): Iterable<Fault>;
}
