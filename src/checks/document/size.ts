import { AWS_PAGES } from '../aws-pages';
import { Check, Fault } from '../check';
import { Severity } from '../finding';

/** AWS gives both limits in megabytes without saying which kind, so only the larger reading is certain. */
function gradeSize(bytes: number, megabytes: number): Severity | undefined {
  if (bytes > megabytes * 2 ** 20) return Severity.ERROR;
  return bytes > megabytes * 10 ** 6 ? Severity.WARNING : undefined;
}

const inBytes = (bytes: number): string => `${bytes.toLocaleString('en-US')} bytes`;
const OPEN_UNIT = ' AWS does not say whether a megabyte is 1,000,000 or 1,048,576 bytes.';

export const mappingTooLarge: Check = {
  id: 'mapping-too-large',
  docsUrl: AWS_PAGES.overview,
  * run({ footprint: { textBytes } }): Iterable<Fault> {
    const severity = gradeSize(textBytes, 2);
    if (!severity) return;
    yield {
      severity,
      rules: [],
      message: `The mapping takes ${inBytes(textBytes)}, and DMS accepts at most 2 MB.${severity === Severity.WARNING ? OPEN_UNIT : ''}`,
      help: 'Replace lists of names by patterns, or spread the tables over several tasks.',
    };
  },
};

export const templateTooLarge: Check = {
  id: 'template-too-large',
  docsUrl: AWS_PAGES.templateQuotas,
  * run({ footprint: { textBytes, templateBytes } }): Iterable<Fault> {
    const severity = gradeSize(templateBytes ?? textBytes, 1);
    if (!severity || gradeSize(textBytes, 2) === Severity.ERROR) return;
    const help = 'Replace lists of names by patterns, or spread the tables over tasks in several stacks.';
    if (templateBytes === undefined) {
      const message = `The mapping takes ${inBytes(textBytes)}, so CloudFormation would refuse a template that holds it: the limit is 1 MB.`;
      yield { severity: Severity.WARNING, rules: [], message, help };
    } else {
      const message = `Table mappings take ${inBytes(templateBytes)} of this stack's template, and CloudFormation accepts at most 1 MB.`;
      yield { severity, rules: [], message: message + (severity === Severity.WARNING ? OPEN_UNIT : ''), help };
    }
  },
};
