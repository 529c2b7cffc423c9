import { restSpeedOf } from './body-columns.ts';
import type { BodySet } from './body-set.ts';
import { PRESSURE } from './touching.ts';

const { SLANTED, PRESSED, PILED } = PRESSURE;
/** The share of gravity's pull in a tick under which a move is no more than creeping, or what relaxing has left over. */
const STILL = 0.1;
const STILL_UNSETTLED = 0.6;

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
export function holdStill(bodies: BodySet, pressure: Uint8Array, settled: boolean): void {
  const { moves, carried, velocities, entities, count, columns } = bodies;
  const { dt } = columns;
  for (let slot = 0, at = 0; slot < count; slot++, at += 2) {
    if ((pressure[slot] & (settled ? SLANTED : SLANTED | PILED)) === 0) continue;
    const e = entities[slot];
    const least = ((settled ? STILL : STILL_UNSETTLED) * restSpeedOf(columns, e)) / 2;
    if (carried[at] !== 0 || carried[at + 1] !== 0) continue;
    if (Math.abs(columns.velocityX[e]) + Math.abs(columns.velocityY[e]) > 1.5 * least) continue;
    if (Math.abs(moves[at]) + Math.abs(moves[at + 1]) > least * dt) continue;
    pressure[slot] |= PILED;
    moves[at] = moves[at + 1] = velocities[at] = velocities[at + 1] = 0;
  }
}

/**
 * What is left of a pile's weight must not show as speed: in a pile that has not settled, or in a body that has not
 * moved and has been dealt no blow.
 */
export function slowPiled(bodies: BodySet, pressure: Uint8Array, settled: boolean): void {
  const { moves, carried, velocities, entities, count, columns } = bodies;
  const rate = 1 / columns.dt;
  for (let slot = 0, at = 0; slot < count; slot++, at += 2) {
    const x = (moves[at] - carried[at]) * rate;
    const y = (moves[at + 1] - carried[at + 1]) * rate;
    const [speed, most] = [velocities[at] * velocities[at] + velocities[at + 1] * velocities[at + 1], x * x + y * y];
    if ((pressure[slot] & PILED) === 0 || speed <= most) continue;
    if (settled && (100 * most > speed || 2 * Math.sqrt(speed) > restSpeedOf(columns, entities[slot]))) continue;
    velocities[at] *= Math.sqrt(most / speed);
    velocities[at + 1] *= Math.sqrt(most / speed);
  }
}
