import { EndpointOptions } from './options';
import { asAttribute, asChoice, asFlag, EndpointFields, withDefault } from './setting';

/** The format of a message. */
export enum MessageFormat {
  /** JSON on several lines. */
  JSON = 'json',
  /** JSON on one line. */
  JSON_UNFORMATTED = 'json-unformatted',
}

/** Options for the content of the messages that DMS sends to Kinesis and Kafka. */
export interface StreamTargetOptions extends EndpointOptions {
  /**
   * The format of a message.
   *
   * @default MessageFormat.JSON
   */
  readonly messageFormat?: MessageFormat;

  /**
   * Whether messages have the columns that are null or empty. DMS itself leaves them out.
   *
   * @default true
   */
  readonly includeNullAndEmpty?: boolean;

  /**
   * Whether messages have the commit's time, the log position and the transaction's id.
   *
   * @default false
   */
  readonly includeTransactionDetails?: boolean;

  /**
   * Whether changes to tables, such as an added column, are sent too.
   *
   * @default false
   */
  readonly includeTableAlterOperations?: boolean;

  /**
   * Whether control messages include the table's definition.
   *
   * @default false
   */
  readonly includeControlDetails?: boolean;

  /**
   * Whether messages have their partition key.
   *
   * @default false
   */
  readonly includePartitionValue?: boolean;

  /**
   * Whether a partition key that is a primary key starts with schema and table, which spreads the tables over the partitions.
   *
   * @default false
   */
  readonly partitionIncludeSchemaTable?: boolean;

  /**
   * Whether binary values are written without `0x`.
   *
   * @default false
   */
  readonly noHexPrefix?: boolean;

  /**
   * Whether integers of up to 18 digits are written exactly, and not as floats. Needs DMS 3.5.4.
   *
   * @default false
   */
  readonly useLargeIntegerValue?: boolean;
}

export const STREAM_FIELDS: EndpointFields<StreamTargetOptions, EndpointOptions> = {
  messageFormat: withDefault(MessageFormat.JSON, asChoice(MessageFormat)),
  includeNullAndEmpty: withDefault(true, asFlag()),
  includeTransactionDetails: asFlag(),
  includeTableAlterOperations: asFlag(),
  includeControlDetails: asFlag(),
  includePartitionValue: asFlag(),
  partitionIncludeSchemaTable: asFlag(),
  noHexPrefix: asFlag(),
  useLargeIntegerValue: asAttribute(asFlag('UseLargeIntegerValue')),
};
