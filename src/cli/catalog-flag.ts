import { Catalog } from '../catalog/catalog';

/** Reads the file of `--catalog`, if the option was given. */
export function catalogFlag(file: string | undefined): Catalog | undefined {
  return file === undefined ? undefined : Catalog.fromFile(file);
}
