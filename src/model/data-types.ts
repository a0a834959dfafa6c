export const DMS_TYPES = [
  'bytes', 'date', 'time', 'datetime', 'int1', 'int2', 'int4', 'int8', 'numeric', 'real4', 'real8', 'string',
  'uint1', 'uint2', 'uint4', 'uint8', 'wstring', 'blob', 'nclob', 'clob', 'boolean', 'set', 'list', 'map', 'tuple',
] as const;

export type DmsType = typeof DMS_TYPES[number];

export interface TypeSpec {
  readonly type: DmsType;
  readonly length?: number;
  readonly precision?: number;
  readonly scale?: number;
}
