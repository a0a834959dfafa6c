import { Difference } from './differences';
import { ABSENT, Outcome } from './outcomes';
import { ExposedColumn } from './structs';
import { pathOf } from '../resolve/samples';

/** The column, if the old mapping hides it and the new one lets more of its values arrive readable. */
export function exposureIn({ table, column, before, after }: Difference): ExposedColumn | undefined {
  if (column === undefined || !before.hiddenBy || after === ABSENT) return undefined;
  const way = newWayIn(before, after);
  if (after.hiddenBy && !way) return undefined;
  const exposed = {
    schema: pathOf([table.schema]),
    table: pathOf([table.name]),
    column: pathOf([column]),
    wasMasked: before.hiddenBy === 'masked',
  };
  return way ? { ...exposed, way } : exposed;
}

/** How the values of a column that is still hidden can now be read. Completes "now arrives through". */
function newWayIn(before: Outcome, after: Outcome): string | undefined {
  if (after.detour && !before.detour) return after.detour;
  if (after.keepsLetters && !before.keepsLetters) return 'a digit mask, which leaves letters readable';
  if (after.unmasksOnError && !before.unmasksOnError) return 'DataMaskingErrorPolicy LOG_ERROR, which loads a value unmasked when masking fails';
  return undefined;
}
