// CDK writes a number token into text as a float near -1.888e+289.
const NUMBER_TOKEN = String.raw`-\d\.\d{10,16}e\+289`;
const TOKEN = new RegExp(String.raw`[$#]\{Token\[[^\]]*\]\}|${NUMBER_TOKEN}`, 'g');
const UNKNOWN = new RegExp(String.raw`${TOKEN.source}|\$\{[^}]*\}`, 'g');
const AROUND_UNKNOWN = new RegExp(`(${UNKNOWN.source})`);

/** A quick test that nearly every name fails. */
function mayBeUnknown(text: string): boolean {
  return text.includes('{') || text.includes('+');
}

/** Whether the text holds a CDK token. */
export function hasToken(text: string): boolean {
  // This also runs on whole mappings, which are full of braces.
  return (text.includes('Token[') || text.includes('e+289')) && text.search(TOKEN) >= 0;
}

/** Whether the text holds a CDK token or a template's `${placeholder}`, so that its value is not known yet. */
export function isUnknown(text: string): boolean {
  return mayBeUnknown(text) && text.search(UNKNOWN) >= 0;
}

export function replaceTokens(text: string, replacement: string): string {
  return mayBeUnknown(text) ? text.replace(TOKEN, () => replacement) : text;
}

export function replaceUnknown(text: string, replacement: string): string {
  return mayBeUnknown(text) ? text.replace(UNKNOWN, () => replacement) : text;
}

/** The known parts of a text at the even positions, and the unknown ones between them. */
export function splitAtUnknown(text: string): string[] {
  return text.split(AROUND_UNKNOWN);
}

/** Converts the known parts of a text and leaves the unknown ones intact. */
export function convertKnown(text: string, convert: (part: string) => string): string {
  if (!mayBeUnknown(text)) return convert(text);
  return splitAtUnknown(text).map((part, index) => (index % 2 === 0 ? convert(part) : part)).join('');
}

/** Whether the text holds a `${placeholder}` that is no CDK token. */
export function hasPlaceholder(text: string): boolean {
  return mayBeUnknown(text) && isUnknown(replaceTokens(text, ''));
}

/** Stands for the `$` of a placeholder that is known to be plain text. Messages show it as `$`. */
export const LITERAL_DOLLAR = '\uE001';

export function withLiteralPlaceholders(text: string): string {
  return text.replace(/\$(?=\{(?!Token\[))/g, LITERAL_DOLLAR);
}
