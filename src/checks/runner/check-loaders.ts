import { Check } from '../check';
import { ALL_CHECKS } from '../topics/all';

/** Says when a check runs, without loading it. */
export interface CheckLoader extends Pick<Check, 'needs' | 'looksAt'> {
  load(): Check;
}

/** In the package, `scripts/bundle/checks.mjs` replaces this file with the same list written out. */
export const CHECK_LOADERS: readonly CheckLoader[] = ALL_CHECKS.map((check) => ({ needs: check.needs, looksAt: check.looksAt, load: () => check }));
