import { FoundMapping } from './input/found-mapping';
import { Finding } from '../checks/finding';
import { MappingDocument } from '../json/read';
import { CheckContext, TableMapping } from '../table-mapping';

/** Checks one mapping. What the flags say wins over what its file says. */
export function findingsOf({ context: own, footprint }: FoundMapping, document: MappingDocument, flags: CheckContext): Finding[] {
  const context: CheckContext = {
    sourceEngine: flags.sourceEngine ?? own.sourceEngine,
    targetEngine: flags.targetEngine ?? own.targetEngine,
    migrationType: flags.migrationType ?? own.migrationType,
    catalog: flags.catalog,
  };
  const mapping = TableMapping._fromDocument(document);
  return footprint ? mapping._check(context, footprint) : mapping.check(context);
}
