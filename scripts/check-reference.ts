import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CHECKS_BY_TOPIC } from '../src/checks/all';
import { describeCheck } from '../src/checks/describe-check';
import { toMarkdown } from '../src/text/layout';

const topics = Object.entries(CHECKS_BY_TOPIC);

const page = `<!-- Generated from the checks by "npx projen docgen". -->
# Check reference

\`dms-mappings explain ID\` prints the same entries. [Checks](checks.md) has the severities and how to accept a finding. A test runs every sample.

| Topic | Checks |
|---|---|
${topics.map(([topic, checks]) => `| ${topic} | ${checks.map(({ id }) => `[${id}](#${id})`).join(', ')} |\n`).join('')}
${topics.map(([topic, checks]) => `## ${topic}\n\n${toMarkdown(checks.flatMap(describeCheck))}`).join('\n')}`;

writeFileSync(join(__dirname, '..', 'docs', 'check-reference.md'), page);
