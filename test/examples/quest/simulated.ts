import { fileURLToPath } from 'node:url';
import type { Simulation } from 'stagecue/node';
import { shownWidgets } from 'stagecue/ui';
import { gamepadHands, type Eyes } from './hands.ts';
import { Player } from './player.ts';
import { stepAndLook } from './sight.ts';

export const assetBase = fileURLToPath(new URL('../../../examples/public/quest', import.meta.url));

export function playerOf(sim: Simulation, seen?: Player['seen']): Player {
  const eyes: Eyes = {
    look: (ticks) => stepAndLook(sim, ticks),
    read: (name) => sim.read(name),
    widgets: async (ticks) => (ticks && (await sim.step(ticks)), shownWidgets(sim)),
  };
  const pad = sim.gamepad(0);
  const set = async (name: string, down: boolean) => pad[down ? 'down' : 'up'](name);
  return new Player(
    eyes,
    gamepadHands(eyes, set, async ({ x, y }) => pad.stick('left', x, y)),
    seen,
  );
}
