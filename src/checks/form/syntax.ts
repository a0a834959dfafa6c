import { AWS_PAGES } from '../aws-pages';
import { Check } from '../check';
import { Severity } from '../finding';

export const invalidJson: Check = {
  id: 'invalid-json',
  docsUrl: AWS_PAGES.overview,
  isRefusedByDms: true,
  run: ({ document }) => (document?.problems ?? []).map(({ offset, cause, help }) => ({
    severity: Severity.ERROR,
    rules: [],
    origin: () => document?.source.locate(offset),
    message: `The mapping has ${cause}, so DMS refuses it.`,
    help,
  })),
};

export const repeatedKey: Check = {
  id: 'repeated-key',
  docsUrl: AWS_PAGES.overview,
  run: ({ document }) => (document?.repeatedKeys ?? []).map(({ offset, key, changesValue }) => ({
    severity: changesValue ? Severity.WARNING : Severity.INFO,
    rules: [],
    origin: () => document?.source.locate(offset),
    message: changesValue
      ? `"${key}" is repeated in one object with another value. AWS does not say which one DMS takes; this library keeps only the last.`
      : `"${key}" is repeated in one object with the same value.`,
    help: changesValue ? 'Keep one, or write a rule for each.' : 'Remove the repetition.',
  })),
};
