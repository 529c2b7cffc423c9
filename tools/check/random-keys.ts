import type { Game } from '../../src/core/game/game.ts';
import { boundKeys } from '../../src/core/input/bindings.ts';
import { Random } from '../../src/core/values/random.ts';
import type { Step } from '../explore/play/step.ts';

/** The chance in each tick that a key changes, so that it is held or left for a sixth of a second on average. */
const RESTLESSNESS = 0.1;

/** A step for each tick, which presses and releases the game's keys in the same way for the same seed. */
export function randomKeys({ input }: Game, seed: number, ticks: number): Step[] {
  const keys = boundKeys(input);
  const down = new Set<string>();
  const random = new Random();
  return Array.from({ length: ticks }, (_, tick) => {
    random.begin(seed, tick, 0);
    for (const key of keys) if (random.loose() < RESTLESSNESS && !down.delete(key)) down.add(key);
    return { ticks: 1, keys: [...down] };
  });
}
