import { isBlank } from '../support/json';

/** The builder's spelling of one of DMS's hyphenated words. */
export function camelCase(words: string): string {
  return words.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
}

export function integer(value: unknown): number | undefined {
  return isBlank(value) ? undefined : Number(value);
}

export function flag(value: unknown): boolean | undefined {
  return isBlank(value) ? undefined : String(value) === 'true';
}
