import { SCENE_STATE } from '../../actors/conductor/scenes/scene-state.ts';
import type { SlotRequest } from '../../actors/protocol/storage.ts';
import { BEFORE_SETUP } from '../../src/core/record/checkpoint.ts';
import { RecentCheckpoints } from '../../src/core/record/recent-checkpoints.ts';
import type { Tree } from '../../src/core/world/tree.ts';
import { OPEN_REQUESTS, type Playthrough } from '../explore/play/playthrough.ts';
import type { Step } from '../explore/play/step.ts';

/**
 * Called before a tick that is new, with a step for each tick up to the next branch. It may play some of them and go
 * back, so that the ticks that are then compared are being run for the second time.
 */
export type GoBack = (steps: readonly Step[], at: number) => Promise<void>;

/** They differ, in case a module variable counts in a cycle that fits one of them. */
const ROLLBACK_TICKS = [7, 2, 12, 1, 5];

/** Stops where the game asks for a saved game, since no tick before a load can be gone back to. */
async function playAhead(playthrough: Playthrough, steps: readonly Step[]): Promise<void> {
  for (const step of steps) {
    const requests = playthrough.world.values.get(OPEN_REQUESTS)?.tree.past.value as SlotRequest[] | undefined;
    if (requests?.some(({ action }) => action === 'load')) return;
    await playthrough.play({ ...step, ticks: 0 });
    await playthrough.run.sim.step();
  }
}

/** Plays the whole of the first branch, and seeks its start. */
export function rewindOnce(playthrough: Playthrough): GoBack {
  let done = false;
  return async (steps) => {
    if (done) return;
    done = true;
    // One more, in case a module variable counts in a cycle that fits the number of ticks.
    await playAhead(playthrough, [...steps, steps[steps.length - 1]]);
    await playthrough.run.sim.seek(0);
  };
}

/** Plays a few ticks and undoes them, as a client does that has guessed wrong. */
export function rollBackOften(playthrough: Playthrough): GoBack {
  const { world, parts } = playthrough;
  const recent = new RecentCheckpoints(world);
  let count = 0;
  return async (steps, at) => {
    const { tick } = world;
    const trees = [world.scene, world.values.get(SCENE_STATE)?.tree] as Tree[];
    const values = Object.fromEntries(trees.map(({ past, now }) => [now.key, past.value]));
    recent.keep();
    recent.forgetBefore(tick);
    await playAhead(playthrough, steps.slice(at, at + ROLLBACK_TICKS[count++ % ROLLBACK_TICKS.length]));
    if (world.tick === tick) return;
    await parts.timeTravel.travel(async () => {
      await parts.cache.require(parts.scenes.assetsFor({ ...BEFORE_SETUP, values }));
      parts.driver.abort();
      recent.restore(tick);
    });
  };
}
