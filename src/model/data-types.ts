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

export function isDmsType(name: string): boolean {
  return (DMS_TYPES as readonly string[]).includes(name);
}

export function isLob(type: DmsType | undefined): boolean {
  return type === 'blob' || type === 'clob' || type === 'nclob';
}

export function isText(type: DmsType | undefined): boolean {
  return type === 'string' || type === 'wstring';
}

export function isInteger(type: DmsType | undefined): boolean {
  return type !== undefined && /^u?int/.test(type);
}

export function isNumber(type: DmsType | undefined): boolean {
  return isInteger(type) || type === 'numeric' || type === 'real4' || type === 'real8';
}

/** A type as SQL would write it, such as `numeric(10,2)`. */
export function showType(spec: Partial<TypeSpec>): string {
  const name = spec.type || 'unknown';
  // Only a scale can be negative.
  const sizes = sizesOf(spec).filter((size, index) => size !== undefined && (size > 0 || (index > 0 && size < 0)));
  return sizes.length > 0 && !isLob(spec.type) ? `${name}(${sizes})` : name;
}

function sizesOf({ type, length, precision, scale }: Partial<TypeSpec>): Array<number | undefined> {
  if (type === 'numeric') return [precision, scale];
  return type === 'datetime' || type === 'time' ? [precision] : [length];
}
