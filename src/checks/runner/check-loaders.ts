import { Check } from '../check';
import { ALL_CHECKS } from '../topics/all';

/** Says what a check needs and when it runs, without loading it. */
export interface CheckLoader extends Pick<Check, 'needs' | 'uses' | 'looksAt'> {
  load(): Check;
}

/** In the package, `scripts/bundle/checks.mjs` replaces this file with the same list written out. */
export const CHECK_LOADERS: readonly CheckLoader[] = ALL_CHECKS.map((check) => ({ ...check, load: () => check }));
