// CDK writes a number token into text as a float near -1.888e+289.
const NUMBER_TOKEN = String.raw`-\d\.\d{10,16}e\+289`;
const TOKEN = new RegExp(String.raw`[$#]\{Token\[[^\]]*\]\}|${NUMBER_TOKEN}`, 'g');
const UNKNOWN = new RegExp(String.raw`${TOKEN.source}|\$\{[^}]*\}`, 'g');

/** Whether the text holds a CDK token. */
export function hasToken(text: string): boolean {
  return text.search(TOKEN) >= 0;
}

/** Whether the text holds a CDK token or a template's `${placeholder}`, so that its value is not known yet. */
export function isUnknown(text: string): boolean {
  return text.search(UNKNOWN) >= 0;
}

export function replaceTokens(text: string, replacement: string): string {
  return text.replace(TOKEN, () => replacement);
}

export function replaceUnknown(text: string, replacement: string): string {
  return text.replace(UNKNOWN, () => replacement);
}

/** Converts the known parts of a text and leaves the unknown ones intact. */
export function convertKnown(text: string, convert: (part: string) => string): string {
  return text.split(new RegExp(`(${UNKNOWN.source})`)).map((part, index) => (index % 2 === 0 ? convert(part) : part)).join('');
}
