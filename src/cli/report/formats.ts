import { formatGithub } from './github';
import { Report } from './report';
import { formatSarif } from './sarif';
import { formatText } from './text';
import { inertJson } from '../../support/inert';
import { Block, toMarkdown, toPlainText } from '../../text/layout';
import { Io } from '../io';

export const FORMATS = {
  text: formatText,
  json: ({ findings }: Report): string => `${inertJson({ findings })}\n`,
  sarif: formatSarif,
  github: formatGithub,
};

/** The formats of `preview`, `diff` and `drift`. */
export const REPORT_FORMATS = ['text', 'json', 'markdown'] as const;

export type ReportFormat = typeof REPORT_FORMATS[number];

/** A report as data and as text. Only the one that is printed is computed. */
interface Printable {
  json(): unknown;
  blocks(): Block[];
}

export function printReport(report: Printable, format: ReportFormat, { stdout }: Io): void {
  if (format === 'json') {
    stdout.write(`${inertJson(report.json())}\n`);
  } else {
    stdout.write(format === 'text' ? toPlainText(report.blocks(), stdout.columns) : toMarkdown(report.blocks()));
  }
}
