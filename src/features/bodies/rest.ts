import { restSpeedOf } from './body-columns.ts';
import type { BodySet } from './body-set.ts';
import { PRESSURE } from './touching.ts';

const { SLANTED, PRESSED } = PRESSURE;
/** The share of gravity's pull in a tick under which a move is only what relaxing has left over. */
const STILL = 0.1;

/** In a crush too deep to settle, a body is no faster than it really moves, or its speed would build up without end. */
export function slowPressed({ moves, carried, velocities, count, columns }: BodySet, pressure: Uint8Array): void {
  const rate = 1 / columns.dt;
  for (let slot = 0, at = 0; slot < count; slot++, at += 2) {
    if ((pressure[slot] & PRESSED) === 0) continue;
    const x = (moves[at] - carried[at]) * rate;
    const y = (moves[at + 1] - carried[at + 1]) * rate;
    const [speed, most] = [x * x + y * y, velocities[at] * velocities[at] + velocities[at + 1] * velocities[at + 1]];
    const share = speed > most ? Math.sqrt(most / speed) : 1;
    velocities[at] = x * share;
    velocities[at + 1] = y * share;
  }
}

/** Keeps a body in a pile where it is, if it has all but stopped. */
export function holdStill(bodies: BodySet, pressure: Uint8Array): void {
  const { moves, carried, velocities, entities, count, columns } = bodies;
  const { dt, gravity } = columns;
  if (gravity.x === 0 && gravity.y === 0) return;
  for (let slot = 0, at = 0; slot < count; slot++, at += 2) {
    if ((pressure[slot] & SLANTED) === 0) continue;
    const least = (STILL * restSpeedOf(columns, entities[slot]) * dt) / 2;
    if (carried[at] !== 0 || carried[at + 1] !== 0 || Math.abs(moves[at]) + Math.abs(moves[at + 1]) > least) continue;
    moves[at] = moves[at + 1] = velocities[at] = velocities[at + 1] = 0;
  }
}
