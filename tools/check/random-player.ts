import type { Simulation } from '../../actors/hosts/node/simulate.ts';
import type { Game } from '../../src/core/game/game.ts';
import { boundKeys } from '../../src/core/input/bindings.ts';
import { Random } from '../../src/core/values/random.ts';

/** The chance in each tick that a key changes, so that it is held or left for a sixth of a second on average. */
const RESTLESSNESS = 0.1;

/** Makes the function that presses and releases a game's keys before each tick, the same way for the same seed. */
export function randomPlayer({ input }: Game, seed: number, { keyboard }: Simulation): (tick: number) => void {
  const keys = boundKeys(input);
  const down = new Set<string>();
  const random = new Random();
  return (tick) => {
    random.begin(seed, tick, 0);
    for (const key of keys) {
      if (random.loose() >= RESTLESSNESS) continue;
      if (!down.delete(key)) down.add(key);
      keyboard[down.has(key) ? 'down' : 'up'](key);
    }
  };
}
