import { describe, expect, it } from 'vitest';
import { TRANSPORTS, start } from '../../games/run.ts';

describe.each(TRANSPORTS)('on %s', (transport) => {
  it('a player who holds right collects the coin', async () => {
    const sim = await start('coin', { transport, threads: 2, seed: 1 });
    sim.keyboard.down('KeyD');
    await sim.step(60);
    expect(await sim.read('Score')).toEqual({ points: 5 });
    expect(await sim.read('Coin')).toEqual([]);
    expect(await sim.read('Transform')).toMatchObject([{ entity: 0, x: 240, y: 0 }]);
  });

  it('drafts that share pieces arrive whole, with their keys in one order for every reader', async () => {
    const sim = await start('trees', { transport });
    await sim.step(2);
    const axes = [2, 3].map((uses) => ({ name: 'axe', uses }));
    expect(await sim.read('Seen')).toEqual({ orders: ['ab', 'ab', 'ab', 'ab'], sold: axes, before: [9, 1] });
    expect(await sim.read('Bag')).toEqual([
      { entity: 0, items: axes },
      { entity: 1, items: axes.toReversed() },
    ]);
  });
});

describe('workers', () => {
  it('are one for each subsystem, updater and range, and none for an updater on the main thread', async () => {
    const sim = await start('churn', { threads: 2 });
    const updaters = ['wander#1', 'wander#2', 'rain', 'recover', 'remember', 'bump'].map((name) => `updater:${name}`);
    expect(sim.transport).toBe('shared');
    expect(sim.workers().filter((name) => name.startsWith('updater'))).toEqual(updaters);
    expect(sim.workers().filter((name) => !name.startsWith('updater'))).toEqual(['input', 'broadphase']);
  });

  it('are shared by updaters past maxWorkers', async () => {
    const sim = await start('churn', { threads: 2, maxWorkers: 2 });
    expect(sim.workers().filter((name) => name.startsWith('updater'))).toEqual([
      'updater:wander#1+rain+remember',
      'updater:wander#2+recover+bump',
    ]);
  });
});
