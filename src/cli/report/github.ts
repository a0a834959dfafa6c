import { checkoutPath, Report, shownFindings, summaryOf } from './report';
import { Finding, Severity } from '../../checks/finding';

const COMMANDS: Record<Severity, string> = { [Severity.ERROR]: 'error', [Severity.WARNING]: 'warning', [Severity.INFO]: 'notice' };

/** Workflow commands, which GitHub Actions shows as annotations. */
export function formatGithub(report: Report): string {
  return `${[...shownFindings(report).map(toCommand), summaryOf(report)].join('\n')}\n`;
}

function toCommand({ severity, check, file, line, column, message, help, docsUrl }: Finding): string {
  const place = file === undefined
    ? ''
    : `file=${(checkoutPath(file) ?? file).replace(/[%\r\n:,]/g, encodeURIComponent)},line=${line},col=${column},`;
  const text = `${message}\nhelp: ${help}\ndocs: ${docsUrl}`.replace(/[%\r\n]/g, encodeURIComponent);
  return `::${COMMANDS[severity]} ${place}title=${check}::${text}`;
}
