import { clamp } from '../../math/scalar.ts';

/** The rate at which a sound is really played. */
export function rateOf(given: number | undefined): number {
  return Number.isFinite(given) ? clamp(given as number, 1 / 16, 16) : 1;
}
