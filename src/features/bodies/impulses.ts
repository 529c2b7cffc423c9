import { restSpeedOf } from './body-columns.ts';
import type { BodySet } from './body-set.ts';
import { CONSTRAINT, type Constraints } from './constraints.ts';
import type { Pins } from './pins.ts';
import { budgetFor, passesFor, relax } from './relax.ts';
import { opposite, sideOf } from './sides.ts';

const { STRIDE, NORMAL_X, NORMAL_Y, SHARE } = CONSTRAINT;
const PRECISION = 1e-4;
const BOUNCE_PASSES = 8;

/** One pair at a time, so that a blow runs through a row as it does in Newton's cradle, and no energy is made. */
function bounce(bodies: BodySet, list: Constraints, pinned: Uint8Array): boolean {
  const { columns, entities, velocities } = bodies;
  let any = false;
  for (let index = 0, at = 0; index < list.count; index++, at += STRIDE) {
    const speed = -list.gap(index, velocities);
    if (speed <= PRECISION) continue;
    const a = list.ends[2 * index];
    const b = list.ends[2 * index + 1];
    const [first, second] = [entities[a], entities[b < bodies.count ? b : a]];
    const kept = Math.max(columns.body.bounce[first], columns.body.bounce[second]);
    if (kept <= 0 || speed <= Math.max(restSpeedOf(columns, first), restSpeedOf(columns, second))) continue;
    const [normalX, normalY] = [list.data[at + NORMAL_X], list.data[at + NORMAL_Y]];
    const side = normalX === 0 || normalY === 0 ? sideOf(-normalX, -normalY) : 0;
    let share = list.data[at + SHARE];
    // One that is pinned, and is not itself coming at the other, is as good as a wall.
    if (share > 0 && share < 1) {
      if (pinned[b] & side && velocities[2 * b] * normalX + velocities[2 * b + 1] * normalY <= 0) share = 1;
      else if (pinned[a] & opposite(side) && velocities[2 * a] * normalX + velocities[2 * a + 1] * normalY >= 0)
        share = 0;
    }
    const change = speed * (1 + kept);
    velocities[2 * a] += normalX * change * share;
    velocities[2 * a + 1] += normalY * change * share;
    velocities[2 * b] -= normalX * change * (1 - share);
    velocities[2 * b + 1] -= normalY * change * (1 - share);
    any = true;
  }
  return any;
}

/** Changes the velocities so that none leads further into what a body touches. The constraints are just those touches. Gives whether that was done exactly. */
export function applyImpulses(bodies: BodySet, pairs: Constraints, walls: Constraints, pins: Pins): boolean {
  for (let pass = 0; bodies.anyBounce && pass < BOUNCE_PASSES; pass++) {
    if (+bounce(bodies, pairs, pins.sides) + +bounce(bodies, walls, pins.sides) === 0) break;
  }
  pins.stop();
  const settled = relax(pairs, walls, bodies.velocities, passesFor(budgetFor(bodies) / 4, pairs.count, 1), PRECISION);
  if (!settled) pins.stop();
  return settled;
}
