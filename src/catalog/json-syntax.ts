import { printParseErrorCode, visit } from 'jsonc-parser';
import { InputError } from '../support/input-error';

/** Parses strict JSON, naming the line and column of a mistake. `source` starts the error message. */
export function parseJson(text: string, source: string): unknown {
  const json = text.replace(/^\uFEFF/, '');
  try {
    return JSON.parse(json);
  } catch (cause) {
    throw new InputError(`${source}: not valid JSON: ${firstMistake(json) ?? (cause as Error).message}.`, { cause });
  }
}

/** `JSON.parse` is much faster, but does not tell the line. */
function firstMistake(json: string): string | undefined {
  if (json.trim() === '') return 'the text is empty';
  let mistake: string | undefined;
  visit(json, {
    onError: (code, _offset, _length, line, column) => {
      const words = printParseErrorCode(code).replace(/\B[A-Z]/g, ' $&').toLowerCase();
      mistake ??= `${words} at line ${line + 1}, column ${column + 1}`;
    },
  }, { disallowComments: true });
  return mistake;
}
