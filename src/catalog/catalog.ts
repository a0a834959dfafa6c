import { readJsonCatalog } from './json-reader';
import { CatalogTable } from './schema';
import { readTextFile } from '../text/read-file';

/** The tables and columns of a source database. With it, checks know what each rule really reaches. */
export class Catalog {
  /**
   * Reads a catalog from JSON text.
   *
   * @param text such as `{ "tables": [{ "schema": "HR", "name": "JOBS", "columns": [{ "name": "ID", "type": "int4" }] }] }`
   */
  public static fromJson(text: string): Catalog {
    if (typeof text !== 'string') {
      throw new Error(`Catalog.fromJson: text must be a string of JSON, got ${typeof text}. Pass an object through JSON.stringify first.`);
    }
    return new Catalog(readJsonCatalog(text, 'Catalog.fromJson'));
  }

  /**
   * Reads a catalog from a JSON file in UTF-8 or UTF-16.
   *
   * @param path absolute, or relative to the working directory
   */
  public static fromFile(path: string): Catalog {
    if (typeof path !== 'string' || path === '') {
      throw new Error(`Catalog.fromFile: path must be the name of a file, got ${path === '' ? 'an empty string' : typeof path}.`);
    }
    return new Catalog(readJsonCatalog(readTextFile(path), `Catalog ${path}`));
  }

  /** @internal */
  public readonly _tables: readonly CatalogTable[];

  private constructor(tables: readonly CatalogTable[]) {
    this._tables = tables;
  }
}
