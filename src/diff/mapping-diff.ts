import { compare } from './compare';
import { diffReport } from './report';
import { ExposedColumn, MappingChange } from './structs';
import { ReportOptions, showsAll } from '../builder/report-options';
import { CatalogTable } from '../catalog/schema';
import { AnyRule } from '../model/rule';
import { toMarkdown, toPlainText } from '../text/layout';

/** What changes in meaning from one mapping to another. */
export class MappingDiff {
  /** @internal */
  public static _of(oldRules: readonly AnyRule[], newRules: readonly AnyRule[], catalog: readonly CatalogTable[] | undefined): MappingDiff {
    return new MappingDiff(oldRules, newRules, catalog);
  }

  /** The changes. Empty when the mappings differ only in ids, names, order or white space, and no winner changes. */
  public readonly changes: MappingChange[];

  /** Whether a target table is altered, so that the task must be restarted. Resuming it could lose column data. */
  public readonly needsRestart: boolean;

  /** The columns that are no longer masked or removed. */
  public readonly exposed: ExposedColumn[];

  /** The rules whose tokens or placeholders were taken to be what the other mapping has in their place. */
  public readonly notCompared: string[];

  private readonly hasCatalog: boolean;

  private constructor(oldRules: readonly AnyRule[], newRules: readonly AnyRule[], catalog: readonly CatalogTable[] | undefined) {
    const { changes, exposed, notCompared } = compare(oldRules, newRules, catalog);
    this.changes = changes;
    this.needsRestart = changes.some((change) => change.needsRestart);
    this.exposed = exposed;
    this.notCompared = notCompared;
    this.hasCatalog = catalog !== undefined;
  }

  /** The changes for a terminal. The layout may differ between releases. */
  public toText(options: ReportOptions = {}): string {
    return toPlainText(diffReport(this, this.hasCatalog, showsAll(options)));
  }

  /** The changes for a pull request. The layout may differ between releases. */
  public toMarkdown(options: ReportOptions = {}): string {
    return toMarkdown(diffReport(this, this.hasCatalog, showsAll(options)));
  }

  /** The changes for programs, as `dms-mappings diff --format json` prints them. */
  public toJson(): string {
    const { changes, needsRestart, exposed, notCompared } = this;
    return JSON.stringify({ changes, needsRestart, exposed, notCompared }, undefined, 2);
  }
}
