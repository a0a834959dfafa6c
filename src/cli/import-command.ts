import { engineFlag } from './engine-flag';
import { findingsOf } from './findings';
import { generateModule } from './import/generate';
import { FoundMapping } from './input/found-mapping';
import { loadInputs } from './input/load';
import { ExitCode, Io, note } from './io';
import { countOf } from './report/report';
import { formatText } from './report/text';
import { Severity } from '../checks/finding';
import { readMapping } from '../json/read';
import { InputError } from '../text/input-error';
import { didYouMean } from '../text/suggest';

export interface ImportOptions {
  readonly target?: string;
  readonly task?: string;
}

export function runImport(file: string, options: ImportOptions, io: Io): ExitCode {
  const targetEngine = engineFlag('--target', options.target, io);
  const { mappings, texts } = loadInputs([file], io);
  const found = pickMapping(mappings, options.task);
  const document = readMapping(found.source);
  const findings = findingsOf(found, document, { targetEngine });
  if (!document.isReadable) {
    io.stderr.write(formatText({ findings, texts, mappingCount: 1, showInfo: false, hasColour: io.stderr.hasColour }));
    return ExitCode.FAILED;
  }
  io.stdout.write(generateModule(document, targetEngine ?? found.context.targetEngine));
  const errors = findings.filter(({ severity }) => severity === Severity.ERROR).length;
  if (errors > 0) note(io, `The mapping has ${countOf(errors, 'error')}. Run "dms-mappings check" on it for the details.`);
  return ExitCode.PASSED;
}

function pickMapping(mappings: readonly FoundMapping[], task: string | undefined): FoundMapping {
  const picked = task === undefined ? mappings : mappings.filter(({ names }) => names.includes(task));
  if (picked.length === 1) return picked[0];
  const listOf = (some: readonly FoundMapping[]): string => some.map(({ names, file }) => `\n  ${names[0]} (${file})`).join('');
  if (task === undefined) throw new InputError(`There are ${picked.length} mappings. Pick one with --task NAME:${listOf(picked)}`);
  if (picked.length > 1) throw new InputError(`Several tasks are named "${task}". Give the file of the one to import:${listOf(picked)}`);
  const known = mappings.flatMap(({ names }) => names);
  if (known.length === 0) throw new InputError('The file holds a mapping and no tasks. Leave out --task.');
  throw new InputError(`No task is named "${task}".${didYouMean(task, known)} The tasks are:${listOf(mappings)}`);
}
