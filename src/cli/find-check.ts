import { Check } from '../checks/check';
import { ALL_CHECKS } from '../checks/topics/all';
import { InputError } from '../support/input-error';
import { didYouMean } from '../support/suggest';

/** The check with an id that the user typed. */
export function findCheck(id: string): Check {
  const check = ALL_CHECKS.find((each) => each.id === id);
  if (check) return check;
  const suggestion = didYouMean(id, ALL_CHECKS.map((each) => each.id));
  throw new InputError(`No check has the id "${id}".${suggestion || ' Run "dms-mappings explain" for the list.'}`);
}
