import { FoundMapping } from './input/found-mapping';
import { CheckContext } from '../checks/context';
import { Finding } from '../checks/finding';
import { MappingDocument } from '../json/read';
import { withoutUndefined } from '../model/json';
import { TableMapping } from '../table-mapping';

/** Checks one mapping. What the flags say wins over what its file says. */
export function findingsOf({ context: own, footprint }: FoundMapping, document: MappingDocument, flags: CheckContext): Finding[] {
  const context: CheckContext = { ...own, ...withoutUndefined({ ...flags }) };
  const mapping = TableMapping._fromDocument(document);
  return footprint ? mapping._check(context, footprint) : mapping.check(context);
}
