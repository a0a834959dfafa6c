// How `preview` and `import` report findings. They use standard error, because standard output has their result.
import { countBySeverity } from './report';
import { formatText } from './text';
import { Finding, Severity } from '../../checks/finding';
import { countOf } from '../../support/prose';
import { Io, note } from '../io';

export function printFindings(findings: readonly Finding[], texts: ReadonlyMap<string, string>, { stderr }: Io): void {
  const { hasColour, columns } = stderr;
  stderr.write(formatText({ findings, texts, mappingCount: 1, showInfo: false, hasColour, columns }));
}

/** Prints how many findings have this severity, if any do. */
export function noteFindingCount(findings: readonly Finding[], severity: Severity, io: Io): void {
  const count = countBySeverity(findings, severity);
  if (count > 0) note(io, `The mapping has ${countOf(count, severity)}. Run "dms-mappings check" with the same file and catalog for the details.`);
}
