import { Option } from 'commander';
import { CATALOG_FORMS, collect, CommandDefinition, epilogue, FILE_FORMS } from './command';
import { engineFlag } from './engine-flag';
import { findingsOf } from './findings';
import { loadInputs } from './input/load';
import { ExitCode, Io } from './io';
import { FORMATS } from './report/formats';
import { Catalog } from '../catalog/catalog';
import { ALL_CHECKS } from '../checks/all';
import { CheckContext } from '../checks/context';
import { Severity } from '../checks/finding';
import { readMapping } from '../json/read';
import { MigrationType } from '../model/migration-type';
import { InputError } from '../text/input-error';
import { didYouMean } from '../text/suggest';

interface CheckOptions {
  readonly source?: string;
  readonly target?: string;
  readonly migrationType?: MigrationType;
  readonly catalog?: string;
  readonly ignore?: readonly string[];
  readonly strict?: boolean;
  readonly showInfo?: boolean;
  readonly format: keyof typeof FORMATS;
}

export const checkCommand: CommandDefinition = (program, { io, finish }) => program.command('check')
  .description('report what DMS would refuse, or do differently than meant')
  .argument('<file...>', FILE_FORMS)
  .option('--source <engine>', "the source endpoint's EngineName, such as oracle")
  .option('--target <engine>', "the target endpoint's EngineName, such as postgres")
  .addOption(new Option('--migration-type <type>', 'what the task copies').choices(Object.values(MigrationType)))
  .option('--catalog <file>', CATALOG_FORMS)
  .option('--ignore <id>', 'drop the findings of a check (repeatable)', collect)
  .option('--strict', 'fail on warnings too')
  .option('--show-info', 'show info findings in the text and github formats')
  .addOption(new Option('--format <format>', 'the form of the report').choices(Object.keys(FORMATS)).default('text'))
  .addHelpText('after', epilogue([
    'dms-mappings check mapping.json --source oracle --target postgres',
    'dms-mappings check cdk.out --strict --format github',
    'aws dms describe-replication-tasks | dms-mappings check -',
  ], '0 passed, 1 an error (with --strict, a warning too)'))
  .action((files: string[], options: CheckOptions) => finish(runCheck(files, options, io)));

function runCheck(files: readonly string[], options: CheckOptions, io: Io): ExitCode {
  const { ignore = [], showInfo = false } = options;
  ignore.forEach(requireIgnorable);
  const flags: CheckContext = {
    sourceEngine: engineFlag('--source', options.source, io),
    targetEngine: engineFlag('--target', options.target, io),
    migrationType: options.migrationType,
    catalog: options.catalog === undefined ? undefined : Catalog.fromFile(options.catalog),
  };
  const { mappings, texts } = loadInputs(files, io);
  const findings = mappings
    .flatMap((found) => findingsOf(found, readMapping(found.source), flags))
    .filter(({ check }) => !ignore.includes(check));
  io.stdout.write(FORMATS[options.format]({ findings, texts, mappingCount: mappings.length, showInfo, hasColour: io.stdout.hasColour }));
  const fails = findings.some(({ severity }) => severity === Severity.ERROR || (options.strict && severity === Severity.WARNING));
  return fails ? ExitCode.FAILED : ExitCode.PASSED;
}

function requireIgnorable(id: string): void {
  const check = ALL_CHECKS.find((each) => each.id === id);
  if (!check) throw new InputError(`--ignore: no check has the id "${id}".${didYouMean(id, ALL_CHECKS.map((each) => each.id))}`);
  if (check.isRefusedByDms) throw new InputError(`--ignore: "${id}" cannot be ignored, because DMS refuses such a mapping.`);
}
