import { AWS_PAGES } from '../aws-pages';
import { Check } from '../check';
import { Severity } from '../finding';

export const namingNotApplied: Check = {
  id: 'naming-not-applied',
  docsUrl: AWS_PAGES.transformations,
  run: ({ skippedRenames }) => skippedRenames.map(({ object, reason, origin }) => ({
    severity: Severity.WARNING,
    rules: [],
    origin,
    object,
    cause: reason,
    message: (objects) => `The naming scheme gives ${objects} no new name, because ${reason}.`,
    help: 'Rename it on the target after the migration, and acknowledge this finding.',
  })),
};
