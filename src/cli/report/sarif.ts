import { pathToFileURL } from 'node:url';
// Only the types of this package exist, as @types/sarif.
// eslint-disable-next-line import/no-unresolved, import/no-extraneous-dependencies
import type { Log, ReportingDescriptor, Result } from 'sarif';
import { checkoutPath, Report } from './report';
import { Finding, Severity } from '../../checks/finding';

const LEVELS: Record<Severity, Result.level> = { [Severity.ERROR]: 'error', [Severity.WARNING]: 'warning', [Severity.INFO]: 'note' };

export function formatSarif({ findings }: Report): string {
  const pages = new Map(findings.map(({ check, docsUrl }) => [check, docsUrl]));
  const rules = Array.from(pages, ([id, helpUri]): ReportingDescriptor => ({ id, helpUri }));
  const log: Log = {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [{ tool: { driver: { name: 'dms-mappings', rules } }, columnKind: 'utf16CodeUnits', results: findings.map(toResult) }],
  };
  return `${JSON.stringify(log, undefined, 2)}\n`;
}

function toResult({ check, severity, message, help, file, line, column }: Finding): Result {
  const region = { startLine: line, startColumn: column };
  return {
    ruleId: check,
    level: LEVELS[severity],
    message: { text: `${message} ${help}` },
    locations: file === undefined ? [] : [{ physicalLocation: { artifactLocation: { uri: uriOf(file) }, region } }],
  };
}

function uriOf(file: string): string {
  return checkoutPath(file)?.split('/').map(encodeURIComponent).join('/') ?? pathToFileURL(file).href;
}
