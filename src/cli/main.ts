import * as fs from 'node:fs';
import * as path from 'node:path';
import { Command, CommanderError, Option } from 'commander';
import { CheckOptions, runCheck } from './check-command';
import { ImportOptions, runImport } from './import-command';
import { ExitCode, Io } from './io';
import { FORMATS } from './report/formats';
import { MigrationType } from '../model/migration-type';
import { printable } from '../text/prose';

const FILE_FORMS = 'a mapping, a single rule, a saved describe-replication-tasks or describe-replication-configs answer, '
  + 'a CloudFormation template (JSON or YAML), a cdk.out folder, or - for standard input';

const CHECK_EXAMPLES = `
  $ dms-mappings check mapping.json --source oracle --target postgres
  $ dms-mappings check cdk.out --strict --format github
  $ aws dms describe-replication-tasks | dms-mappings check -`;

const IMPORT_EXAMPLES = `
  $ dms-mappings import mapping.json > mapping.ts
  $ dms-mappings import template.yaml --task OrdersTask`;

/** Runs one call and gives its exit code. Never throws. */
export function main(args: readonly string[], io: Io): ExitCode {
  let exitCode = ExitCode.PASSED;
  try {
    const program = new Command('dms-mappings')
      .description('Checks AWS DMS table mappings, and turns them into TypeScript.')
      .version(packageVersion())
      .exitOverride()
      .configureOutput({ writeOut: io.stdout.write, writeErr: io.stderr.write })
      .showHelpAfterError('Add --help to see the options and examples.')
      .addHelpText('after', `\nExamples:${CHECK_EXAMPLES}${IMPORT_EXAMPLES}`);
    checkCommand(program).action((files: string[], options: CheckOptions) => {
      exitCode = runCheck(files, options, io);
    });
    importCommand(program).action((file: string, options: ImportOptions) => {
      exitCode = runImport(file, options, io);
    });
    program.parse(args, { from: 'user' });
    return exitCode;
  } catch (error) {
    // Commander has already printed its own message.
    if (error instanceof CommanderError) return error.exitCode === 0 ? ExitCode.PASSED : ExitCode.WRONG_CALL;
    io.stderr.write(`error: ${(error as Error).message.split('\n').map(printable).join('\n')}\n`);
    return ExitCode.WRONG_CALL;
  }
}

function checkCommand(program: Command): Command {
  return program.command('check')
    .description('report what DMS would refuse, or do differently than meant')
    .argument('<file...>', FILE_FORMS)
    .option('--source <engine>', "the source endpoint's EngineName, such as oracle")
    .option('--target <engine>', "the target endpoint's EngineName, such as postgres")
    .addOption(new Option('--migration-type <type>', 'what the task copies').choices(Object.values(MigrationType)))
    .option('--catalog <file>', "the source's tables and columns, as catalog JSON")
    .option('--ignore <id>', 'drop the findings of a check (repeatable)', (id: string, earlier: string[] = []) => [...earlier, id])
    .option('--strict', 'fail on warnings too')
    .option('--show-info', 'show info findings in the text and github formats')
    .addOption(new Option('--format <format>', 'the form of the report').choices(Object.keys(FORMATS)).default('text'))
    .addHelpText('after', `\nExamples:${CHECK_EXAMPLES}\n\nExit code: 0 passed, 1 an error (with --strict, a warning too), 2 a wrong call or unreadable input.`);
}

function importCommand(program: Command): Command {
  return program.command('import')
    .description('print a TypeScript module that builds the same mapping')
    .argument('<file>', FILE_FORMS)
    .option('--target <engine>', "the target endpoint's EngineName, such as kinesis")
    .option('--task <name>', 'the logical id or identifier of the task, when the file holds several')
    .addHelpText('after', `\nExamples:${IMPORT_EXAMPLES}\n\nExit code: 0 printed, 1 the text is no mapping, 2 a wrong call or unreadable input.`);
}

function packageVersion(): string {
  return (JSON.parse(fs.readFileSync(path.join(__dirname, '..', '..', 'package.json'), 'utf8')) as { version: string }).version;
}
