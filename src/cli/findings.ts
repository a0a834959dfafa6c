import { FoundMapping, Reading } from './input/found-mapping';
import { Finding } from '../checks/finding';
import { findingsInBranches } from '../checks/runner/across-branches';
import { surroundingsOf } from '../checks/runner/input';
import { MappingDocument, readMapping } from '../json/read';
import { TableMapping } from '../mapping/table-mapping';
import { CheckContext } from '../task/context';

/** The findings for a task in one branch of its template. The flags override the file. */
export function findingsOf({ task, footprint }: Reading, document: MappingDocument, flags: CheckContext): Finding[] {
  return TableMapping._fromDocument(document)._check(surroundingsOf(flags, task), footprint);
}

export function findingsInAllBranches({ readings }: FoundMapping, flags: CheckContext): Finding[] {
  return findingsInBranches(readings, (reading) => findingsOf(reading, readMapping(reading.source), flags));
}
