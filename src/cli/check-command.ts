import { Option } from 'commander';
import { collect, CommandDefinition, epilogue, FILE_FORMS } from './command';
import { addContextOptions, ContextFlags, contextOf, whatMoreToTell } from './context-flags';
import { contextFor, findingsOf } from './findings';
import { loadInputs } from './input/load';
import { ExitCode, Io, note } from './io';
import { FORMATS } from './report/formats';
import { ALL_CHECKS } from '../checks/all';
import { Severity } from '../checks/finding';
import { readMapping } from '../json/read';
import { readSettings, SettingsDocument } from '../json/read-settings';
import { InputError } from '../text/input-error';
import { readTextFile } from '../text/read-file';
import { fileSource } from '../text/source';
import { didYouMean } from '../text/suggest';

interface CheckOptions extends ContextFlags {
  readonly ignore?: readonly string[];
  readonly strict?: boolean;
  readonly showInfo?: boolean;
  readonly format: keyof typeof FORMATS;
}

export const checkCommand: CommandDefinition = (program, { io, finish }) => addContextOptions(program.command('check'))
  .description('report what DMS would refuse, or do differently than meant')
  .argument('<file...>', FILE_FORMS)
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
  const flags = contextOf(options, io);
  const inputs = loadInputs(files, io);
  const texts = new Map(inputs.texts);
  const settings = options.settings === undefined ? undefined : loadSettings(options.settings, texts);
  const mappings = inputs.mappings.map((found) => ({ ...found, settings: settings ?? found.settings }));
  const findings = mappings
    .flatMap((found) => findingsOf(found, readMapping(found.source), flags))
    .filter(({ check }) => !ignore.includes(check));
  io.stdout.write(FORMATS[options.format]({ findings, texts, mappingCount: mappings.length, showInfo, hasColour: io.stdout.hasColour }));
  const more = options.format === 'text' && whatMoreToTell(mappings.map((found) => contextFor(found, flags)));
  if (more) note(io, more);
  const fails = findings.some(({ severity }) => severity === Severity.ERROR || (options.strict && severity === Severity.WARNING));
  return fails ? ExitCode.FAILED : ExitCode.PASSED;
}

function loadSettings(file: string, texts: Map<string, string>): SettingsDocument {
  const text = readTextFile(file);
  texts.set(file, text);
  return readSettings(fileSource(file, text));
}

function requireIgnorable(id: string): void {
  const check = ALL_CHECKS.find((each) => each.id === id);
  if (!check) throw new InputError(`--ignore: no check has the id "${id}".${didYouMean(id, ALL_CHECKS.map((each) => each.id))}`);
  if (check.isRefusedByDms) throw new InputError(`--ignore: "${id}" cannot be ignored, because DMS refuses such a mapping.`);
}
