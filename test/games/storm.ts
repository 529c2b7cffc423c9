import { STAGES } from 'stagecue/machines';
import type { Injection, Transport } from 'stagecue/node';
import { openSimulation } from '../../actors/hosts/node/simulate.ts';
import { seededRandom } from '../src/spatial/box-sets.ts';

const KINDS = ['throw', 'hang', 'kill', 'delay', 'repeat', 'reorder'] as const;

/** Plays the churn game with one fault in each tick, going through every kind at every stage, and again with none. */
export async function stormOfFaults(transport: Transport, faults: number) {
  const file = new URL('./churn.ts', import.meta.url);
  const [calm, stormy] = await Promise.all([
    openSimulation(file, { transport: 'inline', seed: 1 }),
    openSimulation(file, { transport, threads: 2, seed: 1, deadlineMs: 250 }),
  ]);
  try {
    const random = seededRandom(faults);
    const updaters = { update: ['wander', 'rain', 'recover', 'remember'], late: ['bump', 'count'] } as Record<
      string,
      string[]
    >;
    for (let tick = 0; tick < faults; tick++) {
      const stage = STAGES[tick % STAGES.length];
      const updater = updaters[stage]?.[Math.floor(random() * updaters[stage].length)];
      const injection: Injection = {
        kind: KINDS[Math.floor(tick / STAGES.length) % KINDS.length],
        stage,
        tick,
        updater,
      };
      await stormy.sim.inject(injection);
      const key = random() < 0.5 ? 'down' : 'up';
      for (const { sim } of [calm, stormy]) {
        sim.keyboard[key]('Space');
        await sim.step();
      }
    }
    const struck = await stormy.call('inject');
    if (struck !== faults) throw new Error(`Only ${struck} of ${faults} faults struck.`);
    return {
      hash: await stormy.sim.hash(),
      undisturbed: await calm.sim.hash(),
      restarts: (await stormy.sim.status()).restarts,
    };
  } finally {
    await Promise.all([calm.sim.stop(), stormy.sim.stop()]);
  }
}
