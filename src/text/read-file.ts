import * as fs from 'node:fs';
import { fileSource } from './source';
import { InputError } from '../support/input-error';
import { printable } from '../support/prose';

export const MAX_INPUT_BYTES = 64 * 2 ** 20;

/** The first bytes of a ZIP file, such as .xlsx and .ods, and of .xls. */
const ARCHIVE_STARTS = ['504b0304', 'd0cf11e0'];
const SHOWN_AROUND = 20;

const REASONS: Record<string, string> = { ENOENT: 'there is no such file', EISDIR: 'it is a folder', EACCES: 'permission is denied' };

interface DecodeOptions {
  /** Whether a message may quote the word that cannot be decoded. Not for a file that may have secrets. */
  readonly showsText?: boolean;
}

export function readTextFile(file: string, options?: DecodeOptions): string {
  return decodeText(readBytes(file), printable(file), options);
}

export function readBytes(file: string): Buffer {
  const name = printable(file);
  try {
    requireModestSize(fs.statSync(file).size, name);
    return fs.readFileSync(file);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new InputError(`Cannot read ${name}: ${REASONS[code] ?? printable(message)}.`);
  }
}

export function requireModestSize(bytes: number, name: string): void {
  if (bytes > MAX_INPUT_BYTES) throw new InputError(`Cannot read ${name}: it is larger than 64 MB.`);
}

export function isArchive(bytes: Buffer): boolean {
  return ARCHIVE_STARTS.includes(bytes.toString('hex', 0, 4));
}

/** Decodes UTF-8 or UTF-16. A legacy code page cannot be told from another, so it is refused. */
export function decodeText(bytes: Buffer, name: string, { showsText }: DecodeOptions = {}): string {
  requireModestSize(bytes.length, name);
  if (isArchive(bytes)) {
    throw new InputError(`Cannot read ${name}: it is a workbook or an archive, not text. Save a sheet as "CSV UTF-8".`);
  }
  const encoding = encodingOf(bytes);
  if (encoding === 'utf-32') throw new InputError(`Cannot read ${name}: it is UTF-32. Save it as UTF-8.`);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const lenient = new TextDecoder(encoding).decode(bytes);
    const offset = Math.max(0, lenient.indexOf('\ufffd'));
    const place = fileSource(name, lenient).locate(offset);
    const word = showsText ? ` The text there is "${printable(wordAt(lenient, offset))}".` : '';
    const guess = encoding === 'utf-8' ? ', probably text in a legacy code page such as Windows-1252' : '';
    throw new InputError(`Cannot read ${name}: line ${place?.line}, column ${place?.column} is not ${encoding.toUpperCase()}${guess}.`
      + `${word} Save the file as UTF-8.`);
  }
}

function wordAt(text: string, offset: number): string {
  const boundary = /[\s,;|"]/;
  const before = text.slice(Math.max(0, offset - SHOWN_AROUND), offset).split(boundary).pop();
  const [after] = text.slice(offset, offset + SHOWN_AROUND).split(boundary);
  return `${before}${after}`;
}

/** Without a byte-order mark, the zero bytes around the first character tell the encoding. */
function encodingOf(bytes: Buffer): string {
  const start = bytes.subarray(0, 4).toString('hex');
  if (/^(fffe0000|0000....|..000000)$/.test(start)) return 'utf-32';
  if (/^(fffe|..00)/.test(start)) return 'utf-16le';
  return /^(feff|00)/.test(start) ? 'utf-16be' : 'utf-8';
}
