import { Check } from '../checks/check';
import { bareCheckId } from '../checks/check-id';
import { ALL_CHECKS } from '../checks/topics/all';
import { InputError } from '../support/input-error';
import { listSome } from '../support/prose';
import { didYouMean } from '../support/suggest';

/** The check with an id that the user typed. */
export function findCheck(typed: string): Check {
  const id = bareCheckId(typed);
  const check = ALL_CHECKS.find((each) => each.id === id);
  if (check) return check;
  const ids = ALL_CHECKS.map((each) => each.id);
  const longer = ids.filter((each) => id !== '' && each.includes(id));
  const suggestion = longer.length > 0 ? ` See ${listSome(longer)}.` : didYouMean(id, ids);
  throw new InputError(`No check has the id "${id}".${suggestion || ' Run "dms-mappings explain" for the list.'}`);
}
