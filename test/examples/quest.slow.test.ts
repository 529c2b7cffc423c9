import { memoryStorage, simulate, type Simulation } from 'stagecue/node';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import game from '../../examples/quest/game.ts';
import { FULL_HEALTH } from '../../examples/quest/progress.ts';
import { sampleInCi } from '../engines/sample.ts';
import type { Player } from './quest/player.ts';
import { assetBase, playerOf } from './quest/simulated.ts';
import { playWholeGame } from './quest/whole-game.ts';

const file = new URL('../../examples/quest/game.ts', import.meta.url);

describe('the whole game', () => {
  /** Loading a slot starts the recording anew, so there is one up to the load and one from it. */
  const parts: { replay: Uint8Array; first: number; last: number; hash: string }[] = [];

  beforeAll(async () => {
    const sim = await simulate(game, { seed: 2, assetBase });
    const keep = async (screen: string) => {
      if (screen !== 'load' && screen !== 'scores') return;
      const { tick: last, kept } = await sim.status();
      parts.push({ replay: await sim.recording(), first: kept.first, last, hash: await sim.hash() });
    };
    await playWholeGame(playerOf(sim, keep)).finally(() => sim.stop());
  });

  const runs = (['shared', 'copied'] as const).flatMap((transport) => [0, 1].map((part) => ({ transport, part })));
  it.each(sampleInCi(runs, ({ transport, part }) => (transport === 'shared') === (part === 0)))(
    'replays part $part on $transport to the same hash, while an updater and a menu crash',
    async ({ transport, part }) => {
      const { replay, first, last, hash } = parts[part];
      const sim = await simulate(file, { replay, transport, assetBase, threads: 1, maxWorkers: 2 });
      onTestFinished(() => sim.stop());
      await sim.inject({ kind: 'kill', updater: part ? 'chase in village' : 'rule' });
      await sim.inject({ kind: 'throw', updater: part ? 'talk' : 'bag' });
      await sim.step(last - first);
      expect([await sim.hash(), (await sim.status()).restarts]).toEqual([hash, 2]);
    },
  );
});

async function newGame(storage = memoryStorage()): Promise<{ sim: Simulation; player: Player }> {
  const sim = await simulate(game, { seed: 1, assetBase, storage });
  onTestFinished(() => sim.stop());
  const player = playerOf(sim);
  await player.choose('New game', 'Begin');
  await player.arriveIn('village');
  return { sim, player };
}

it('hums higher while a whirl is charged, and stops when it is let go', async () => {
  const { sim, player } = await newGame();
  const loopsAfter = async (ticks: number) => {
    await sim.step(ticks);
    return (await sim.heard()).tracks.filter(({ kind, loop }) => kind === 'effect' && loop).map(({ rate }) => rate);
  };
  await player.hands.hold('attack', true);
  expect([await loopsAfter(5), await loopsAfter(10), await loopsAfter(40)]).toEqual([[], [1], [2]]);
  await player.hands.hold('attack', false);
  expect(await loopsAfter(2)).toEqual([]);
});

it('stays in the game if "Save and quit" cannot save, and continues from the title if it can', async () => {
  const storage = memoryStorage();
  const { player } = await newGame(storage);
  await player.use('well');
  await player.listen('Make a wish');
  storage.fail('full');
  await player.hands.open('pause');
  await player.choose('Save and quit');
  await player.arriveIn('village', 'save');
  expect((await player.eyes.widgets(1)).map(({ label }) => label)).toContainEqual(expect.stringContaining('full'));

  storage.fail(null);
  await player.choose('Back', 'Save and quit');
  await player.arriveIn('title');
  await player.choose('Continue');
  expect((await player.arriveIn('village')).progress).toMatchObject({ name: 'Robin', gold: 11, deeds: ['wished'] });
});

it('wakes a fallen hero in the village, with what was found and no gold', async () => {
  const { player } = await newGame();
  await player.enter('barrow');
  await player.use('horse');
  player.fights = false;
  await player.goTo('Usable', ({ item }) => item === 'key', 30);
  await player.arriveIn('barrow', 'fallen');
  await player.choose('Wake in the village');
  expect((await player.arriveIn('village')).progress).toMatchObject({ health: FULL_HEALTH, gold: 0 });

  await player.use('child');
  await player.listen('Give it back');
  await player.useFromBag('Lucky clover');
  const { bag, worn } = (await player.eyes.look(0)).progress;
  expect([bag.includes('horse'), worn.charm]).toEqual([false, 'clover']);
});
