import { readFileSync } from 'fs';
import { resolve } from 'path';

/** Reads UTF-8, or the UTF-16 that Windows tools write. `source` starts the error message. */
export function readTextFile(path: string, source: string): string {
  const bytes = readBytes(path, source);
  return new TextDecoder(encodingOf(bytes)).decode(bytes);
}

function readBytes(path: string, source: string): Buffer {
  try {
    return readFileSync(path);
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    if (code === 'ENOENT') throw new Error(`${source}: there is no file at ${resolve(path)}.`, { cause });
    throw new Error(`${source}: ${code === 'EISDIR' ? 'this is a folder, not a file' : `the file cannot be read (${message})`}.`, { cause });
  }
}

/** Without a byte order mark, the zero half of the first character gives UTF-16 away. */
function encodingOf([first, second]: Buffer): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8';
}
