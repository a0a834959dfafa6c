// Run `npx ts-node assign.ts` after refreshing the catalog, and commit the result. It adds new tables and moves none.
import { existsSync, writeFileSync } from 'node:fs';
import { ASSIGNMENT_FILE, catalog, mapping, TASKS } from './mapping';
import { TableAssignment } from 'cdk-dms-mappings';

const pinned = existsSync(ASSIGNMENT_FILE) ? TableAssignment.fromFile(ASSIGNMENT_FILE) : undefined;
writeFileSync(ASSIGNMENT_FILE, mapping.assignTables(catalog, { tasks: TASKS, pinned }).toJson());
