import { Option } from 'commander';
import { CATALOG_FORMS, CommandDefinition, epilogue, FILE_FORMS, TASK_HELP } from './command';
import { FoundMapping } from './input/found-mapping';
import { loadInputs } from './input/load';
import { pickMapping } from './input/pick';
import { ExitCode, Io } from './io';
import { REPORT_FORMATS, ReportFormat } from './report/formats';
import { Catalog } from '../catalog/catalog';
import { TableMapping } from '../table-mapping';
import { InputError } from '../text/input-error';

interface DiffFlags {
  readonly catalog?: string;
  readonly task?: string;
  readonly all?: boolean;
  readonly format: ReportFormat;
}

export const diffCommand: CommandDefinition = (program, { io, finish }) => program.command('diff')
  .description('show what changes in meaning from one mapping to another')
  .argument('<old>', FILE_FORMS)
  .argument('<new>', 'the same, after the change')
  .option('--catalog <file>', CATALOG_FORMS)
  .option('--task <name>', TASK_HELP)
  .option('--all', 'fold nothing')
  .addOption(new Option('--format <format>', 'the form of the report').choices(Object.keys(REPORT_FORMATS)).default('text'))
  .addHelpText('after', epilogue([
    'dms-mappings diff old.json new.json --catalog source.csv',
    'git show main:mapping.json | dms-mappings diff - mapping.json --format markdown',
  ], '0 the same in meaning, 1 they differ'))
  .action((oldFile: string, newFile: string, flags: DiffFlags) => finish(runDiff([oldFile, newFile], flags, io)));

function runDiff(files: readonly string[], flags: DiffFlags, io: Io): ExitCode {
  if (files.every((file) => file === '-')) throw new InputError('Only one of the two mappings can come from standard input.');
  const catalog = flags.catalog === undefined ? undefined : Catalog.fromFile(flags.catalog);
  const sides = files.map((file) => loadInputs([file], io).mappings);
  const hasTasks = (mappings: readonly FoundMapping[]): boolean => mappings.some(({ names }) => names.length > 0);
  // One side may be a bare mapping while the other is a template with several tasks.
  const taskIn = (mappings: readonly FoundMapping[]): string | undefined => (hasTasks(mappings) || !sides.some(hasTasks) ? flags.task : undefined);
  const [before, after] = sides.map((mappings) => TableMapping._read(pickMapping(mappings, taskIn(mappings)).source));
  const diff = before.diff(after, catalog);
  io.stdout.write(REPORT_FORMATS[flags.format](diff, flags.all));
  return diff.changes.length > 0 ? ExitCode.FAILED : ExitCode.PASSED;
}
