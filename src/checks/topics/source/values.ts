import { arrives } from './limitations';
import { transformColumn } from '../../../resolve/target-column';
import { valueRisksOf } from '../../../resolve/value-risks';
import { Check, Fault } from '../../check';
import { Severity } from '../../finding';
import { AWS_PAGES } from '../aws-pages';
import { namesOfObject } from '../describe';
import { selectionOf } from '../queries';

export const valuesMayChange: Check = {
  id: 'values-may-change',
  title: 'Some values of a column may be truncated, rounded or reformatted',
  summary: 'Some values of a column may be cut off, rounded or written in another form: a LOB above the size limit, a number or a varchar '
    + 'without a size, trailing spaces, and the other cases that the preview notes on columns. This is info, because it depends on the data.',
  docsUrl: AWS_PAGES.dataTypes,
  needs: ['catalog'],
  uses: ['source', 'target', 'settings', 'sourceEndpoint', 'targetEndpoint'],
  anotherRuleCanFix: true,
  wrong: {
    settings: { TargetMetadata: { LimitedSizeLobMode: true, LobMaxSize: 32 } },
    tables: ['shop.orders (id int4 key, note nclob)'],
    rules: ["Rules.select('shop')"],
  },
  right: { settings: { TargetMetadata: { FullLobMode: true, LobChunkSize: 64 } } },
  * run({ resolution }): Iterable<Fault> {
    for (const table of resolution.tables.filter(({ hasAllColumns }) => hasAllColumns)) {
      for (const column of table.columns) {
        // Few columns change their type, and working out all that rules do to the others would take long.
        const retyped = column.actions[0]?.dataType && transformColumn(column);
        const typed = { source: column, type: retyped?.type ?? column.source, retypedBy: retyped?.retypedBy };
        for (const { note, help } of valueRisksOf(typed, table)) {
          if (help === undefined || !arrives(column, table)) continue;
          const message = (objects: string): string => `${objects}: ${note}`;
          yield { severity: Severity.INFO, rules: selectionOf(table), object: namesOfObject(table, column), cause: note, message, help };
        }
      }
    }
  },
};
