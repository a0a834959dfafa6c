import { DmsType, isNumber } from './data-types';
import { Filter, FilterCondition } from './rule';

const DECIMAL = /^\s*([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?\s*$/;

const MOMENT = /^\d{4}-\d\d-\d\d( \d\d:\d\d(:\d\d(\.\d+)?)?)?$/;
const MIDNIGHT = '0000-00-00 00:00:00.000000000';

/** How the values of a column compare. */
export type Order = 'number' | 'moment' | 'text';

export function orderOf(type: DmsType | undefined): Order {
  return isNumber(type) ? 'number' : type === 'date' || type === 'datetime' ? 'moment' : 'text';
}

/** AWS speaks of negative operators without listing them. These are the three with "not". */
export function isNegative({ operator }: FilterCondition): boolean {
  return operator === 'noteq' || operator === 'notbetween' || operator === 'notnull';
}

/** AWS says that such a filter replicates no row at all, though its conditions would let some through. */
export function blocksEveryRow({ conditions }: Filter): boolean {
  const isNull = ({ operator }: FilterCondition): boolean => operator === 'null';
  return conditions.some(isNegative) && conditions.some(isNull) && conditions.every((condition) => isNegative(condition) || isNull(condition));
}

export function isNumeral(text: string): boolean {
  return DECIMAL.test(text) || /^\s*[+-]?(\d+\.?|\.\d)\d*e[+-]?\d+\s*$/i.test(text);
}

/** Orders two values of a column as SQLite does: numbers by size and before any text, text by its bytes. A moment may leave out its zeros. */
export function compareValues(a: string, b: string, order: Order): number {
  if (order === 'moment' && MOMENT.test(a) && MOMENT.test(b)) {
    return compareValues(a + MIDNIGHT.slice(a.length), b + MIDNIGHT.slice(b.length), 'text');
  }
  const [aIsNumber, bIsNumber] = [a, b].map((text) => order === 'number' && isNumeral(text));
  if (!aIsNumber || !bIsNumber) return Number(bIsNumber) - Number(aIsNumber) || Buffer.compare(Buffer.from(a), Buffer.from(b));
  const [left, right] = [DECIMAL.exec(a), DECIMAL.exec(b)];
  if (!left || !right) return Math.sign(Number(a) - Number(b));
  // A double would take neighbouring 64-bit keys for equal.
  const places = Math.max(left[3]?.length ?? 0, right[3]?.length ?? 0);
  const scaled = ([, sign, whole, fraction = '']: RegExpExecArray): bigint => BigInt(`${sign}0${whole}${fraction.padEnd(places, '0')}`);
  return Math.sign(Number(scaled(left) - scaled(right)));
}

/** Whether DMS replicates a row that has this value in the filter's column. */
export function passesFilter(filter: Filter, value: string | null, order: Order): boolean {
  const { conditions } = filter;
  if (blocksEveryRow(filter)) return false;
  if (value === null) return conditions.some(({ operator }) => operator === 'null') && !conditions.some(isNegative);
  const against = (operand: string = ''): number => compareValues(value, operand, order);
  return conditions.some(({ operator, value: operand, start, end }) => {
    switch (operator) {
      case 'eq': return against(operand) === 0;
      case 'noteq': return against(operand) !== 0;
      case 'lte': return against(operand) <= 0;
      case 'gte': return against(operand) >= 0;
      case 'between': return against(start) >= 0 && against(end) <= 0;
      case 'notbetween': return against(start) < 0 || against(end) > 0;
      default: return operator === 'notnull';
    }
  });
}
