import { CommandDefinition, epilogue } from './command';
import { findCheck } from './find-check';
import { ExitCode, Io } from './io';
import { Check } from '../checks/check';
import { describeCheck } from '../checks/describe-check';
import { ALL_CHECKS, TOPICS } from '../checks/topics/all';
import { Block, toPlainText } from '../text/layout';

export const explainCommand: CommandDefinition = (program, { io, finish }) => program.command('explain')
  .description('show what a check looks for, with a wrong and a correct example')
  .argument('[id]', 'the id of a check, which a finding shows in brackets; leave it out to list all checks')
  .addHelpText('after', epilogue(['dms-mappings explain one-action-per-object'], { passed: 'success' }))
  .action((id: string | undefined) => finish(runExplain(id, io)));

function runExplain(id: string | undefined, io: Io): ExitCode {
  const blocks = id === undefined ? listChecks() : describeCheck(findCheck(id));
  io.stdout.write(toPlainText(blocks));
  return ExitCode.PASSED;
}

/** The titles start in the same column under every topic. */
function listChecks(): Block[] {
  const idWidth = Math.max(...ALL_CHECKS.map(({ id }) => id.length));
  const lineOf = ({ id, title }: Check): string => `${id.padEnd(idWidth)}  ${title}`;
  return TOPICS.flatMap((topic): Block[] => [
    { is: 'heading', text: topic.title },
    { is: 'list', items: topic.checks.map(lineOf) },
  ]);
}
