import { DataType, Mask, Rules, TableMapping } from 'cdk-dms-mappings';

export const mapping: TableMapping = TableMapping.of(
  Rules.select('shop', 'customers')
    // The same address always gives the same hash, so joins on it still work.
    .mask('email', Mask.hash())
    .mask('phone', Mask.digits('#'))
    .removeColumns('password_hash'),
  Rules.select('shop', 'orders'),

  // S3 gets a log of changes. These columns let a reader put it in order and keep each row's last state.
  Rules.on('shop')
    .addColumn('change_operation', DataType.string(10), '$AR_H_OPERATION')
    .addColumn('change_sequence', DataType.string(50), '$AR_H_CHANGE_SEQ')
    .addColumn('changed_at', DataType.datetime(6), '$AR_H_COMMIT_TIMESTAMP'),
);
