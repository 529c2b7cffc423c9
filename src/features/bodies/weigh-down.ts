import type { BodySet } from './body-set.ts';
import { CONSTRAINT, type Constraints } from './constraints.ts';

const { STRIDE, NORMAL_X, NORMAL_Y, GAP, SHARE, REACH } = CONSTRAINT;
const MOST_RATIO = 3;
const SWEEPS = 6;
/** The share of their reach within which two bodies count as lying on each other. */
const LYING = 0.02;

/**
 * No number of passes that a tick can afford makes a light body in a pile carry a far heavier one. So for this tick,
 * one that lies on or under another is given enough mass to be within a ratio of it.
 */
export function weighDown({ lightness, columns: { gravity } }: BodySet, { ends, data, count }: Constraints): void {
  let any = false;
  for (let sweep = 0, changed = true; changed && sweep < SWEEPS; sweep++) {
    changed = false;
    for (let n = 0; n < count; n++) {
      const index = sweep & 1 ? count - 1 - n : n;
      const at = STRIDE * index;
      const a = ends[2 * index];
      const b = ends[2 * index + 1];
      const most = MOST_RATIO * Math.min(lightness[a], lightness[b]);
      if (lightness[a] <= most && lightness[b] <= most) continue;
      const lying =
        data[at + GAP] <= LYING * data[at + REACH] &&
        data[at + NORMAL_X] * gravity.x + data[at + NORMAL_Y] * gravity.y !== 0;
      if (!lying || data[at + SHARE] === 0 || data[at + SHARE] === 1) continue;
      lightness[lightness[a] > most ? a : b] = most;
      any = changed = true;
    }
  }
  for (let index = 0, at = 0; any && index < count; index++, at += STRIDE) {
    const own = lightness[ends[2 * index]];
    if (data[at + SHARE] > 0 && data[at + SHARE] < 1) data[at + SHARE] = own / (own + lightness[ends[2 * index + 1]]);
  }
}
