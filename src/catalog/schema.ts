import { DmsType } from '../model/data-types';

export interface CatalogColumn {
  readonly name: string;
  readonly type: DmsType;
  readonly length?: number;
  readonly precision?: number;
  readonly scale?: number;
  readonly nullable?: boolean;
}

export interface CatalogTable {
  readonly schema: string;
  readonly name: string;
  readonly type: 'table' | 'view';
  readonly primaryKey?: readonly string[];
  /** Empty when the catalog does not list them. */
  readonly columns: readonly CatalogColumn[];
}
