import type { Simulation } from 'stagecue/node';

export const MOVE_TICKS = 12;

/** By letter: run, leap, hop on the spot, wait. Two leaps in a row are one long press. */
export const MOVES: Readonly<Record<string, readonly string[]>> = {
  r: ['KeyD'],
  l: ['KeyD', 'KeyW'],
  h: ['KeyW'],
  w: [],
};

export async function playMoves(sim: Simulation, moves: string): Promise<void> {
  for (const move of moves) {
    for (const key of ['KeyD', 'KeyW']) sim.keyboard[MOVES[move].includes(key) ? 'down' : 'up'](key);
    await sim.step(MOVE_TICKS);
  }
}

export async function waitForScene(sim: Simulation, scene: string): Promise<void> {
  for (let tick = 0; tick < 120; tick++) {
    if ((await sim.status()).scene === scene) return;
    await sim.step();
  }
  throw new Error(`The game did not reach the scene "${scene}" in 120 ticks.`);
}
