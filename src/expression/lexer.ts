// Tried in this order. SQLite takes any character beyond ASCII as part of a name; typographic quotes are kept out to be reported.
const NAME_PART = String.raw`(?:[\w$]|[^\x00-\x7f\u2018-\u201f\s])`;
const SHAPES = {
  blank: String.raw`[ \t\n\f\r]+|--[^\n]*|/\*[^]*?(?:\*/|$)`,
  literal: String.raw`[xX]?'[^']*(?:''[^']*)*'|(?:\d+\.?|\.\d)(?:[eE][+-]\d|${NAME_PART})*`,
  unclosed: "'[^]*",
  quotedName: '"[^"]*(?:""[^"]*)*"|`[^`]*`|\\[[^\\]]*\\]',
  reference: String.raw`\$\{[^}]+\}|\$${NAME_PART}+`,
  parameter: String.raw`\?\d*|[:@]${NAME_PART}+`,
  word: String.raw`(?!\$)${NAME_PART}+`,
  symbol: String.raw`::|\|\||[^]`,
};

type Kind = keyof typeof SHAPES;

const KINDS = Object.keys(SHAPES) as Kind[];
const LEXEME = new RegExp(KINDS.map((kind) => `(${SHAPES[kind]})`).join('|'), 'g');

export interface Lexeme {
  readonly kind: Kind;
  readonly text: string;
}

/** Cuts an expression into pieces the way SQLite does, with DMS's `${name}` as one more form of reference. */
export function lex(text: string): Lexeme[] {
  return Array.from(text.matchAll(LEXEME), (match) => ({ kind: KINDS[match.slice(1).findIndex(Boolean)], text: match[0] }));
}

/** The name in `$name` or `${name}`. */
export function referencedName({ text }: Lexeme): string {
  return text.startsWith('${') ? text.slice(2, -1) : text.slice(1);
}
