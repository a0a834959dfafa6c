import { compileProblem } from './compile';
import { formProblem } from './form';
import { lex, Lexeme, referencedName } from './lexer';
import { ExpressionProblem } from './problem';
import { hasFunction } from './sqlite';
import { FUNCTIONS, UNDOCUMENTED_VARIABLES, VARIABLE_PREFIX, VARIABLES } from './vocabulary';
import { hasToken } from '../model/unknown';
import { didYouMean } from '../text/suggest';

export type { ExpressionProblem };

export interface ExpressionAnalysis {
  /** The source columns that the expression reads, each once. */
  readonly columns: readonly string[];
  readonly problems: readonly ExpressionProblem[];
}

// SQLite lists these as functions too, but before "(" they are far likelier to be operators.
const OPERATOR_WORDS: ReadonlySet<string> = new Set(['like', 'glob', 'match']);

const analyses = new Map<string, ExpressionAnalysis>();

/** Checks an expression without running it. */
export function analyzeExpression(text: string): ExpressionAnalysis {
  const analysis = analyses.get(text) ?? analyze(text);
  analyses.set(text, analysis);
  return analysis;
}

function analyze(text: string): ExpressionAnalysis {
  const lexemes = lex(text);
  // Outside quotes, a token may stand for any piece of SQL.
  if (hasToken(lexemes.map((lexeme) => (isQuotedText(lexeme) ? "''" : lexeme.text)).join(''))) return { columns: [], problems: [] };

  const significant = lexemes.filter(({ kind }) => kind !== 'blank');
  const names = [...new Set(significant.filter(({ kind }) => kind === 'reference').map(referencedName))];
  const fault = formProblem(significant) ?? compileProblem(lexemes);
  return {
    columns: names.filter((name) => !isVariable(name)),
    problems: [
      ...(fault ? [fault] : undocumentedFunctions(significant)),
      ...names.filter((name) => isVariable(name) && !VARIABLES.includes(name)).map(variableProblem),
    ],
  };
}

function isQuotedText({ kind, text }: Lexeme): boolean {
  return kind === 'literal' && text.startsWith("'");
}

function isVariable(name: string): boolean {
  return name.startsWith(VARIABLE_PREFIX);
}

function undocumentedFunctions(lexemes: readonly Lexeme[]): ExpressionProblem[] {
  const called = lexemes.filter(({ kind }, at) => kind === 'word' && lexemes[at + 1]?.text === '(').map(({ text }) => text.toLowerCase());
  return [...new Set(called)].filter((name) => !FUNCTIONS.has(name) && !OPERATOR_WORDS.has(name) && hasFunction(name)).map((name) => ({
    kind: 'undocumented-function',
    message: `${name}() is a function of SQLite that AWS does not list for DMS`,
    help: `Try it on a test task, or use a function that AWS lists.${didYouMean(name, FUNCTIONS.keys())}`,
  }));
}

function variableProblem(name: string): ExpressionProblem {
  if (UNDOCUMENTED_VARIABLES.includes(name)) {
    return { kind: 'undocumented-variable', message: `$${name} is a variable that AWS does not document`, help: 'Try it on a test task before you rely on it.' };
  }
  const known = VARIABLES.map((variable) => `$${variable}`);
  const suggestion = didYouMean(`$${name}`, known);
  return {
    kind: 'unknown-variable',
    message: `there is no variable $${name}`,
    help: suggestion ? `Use a variable that DMS fills.${suggestion}` : `Use one of ${known.join(', ')}.`,
  };
}
