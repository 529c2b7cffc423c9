import { SoundEffect, defineGame, type Game } from 'stagecue';
import type { SimulateOptions } from 'stagecue/node';
import { afterAll, expect, it } from 'vitest';
import { jukeboxFiles } from '../games/jukebox-files.ts';
import jukebox, { Order, flat, options, rise, type Given } from '../games/jukebox.ts';
import { TRANSPORTS, start } from '../games/run.ts';
import { serveFiles } from '../games/voyage-files.ts';

const { assetBase, close } = await serveFiles(jukeboxFiles());
afterAll(close);

async function begin(given: SimulateOptions = {}, game: Game | string = jukebox) {
  const sim = await start(game, { assetBase, seed: 1, ...given });
  const order = (what: Given, ticks = 1) => sim.emit(Order(what)).then(() => sim.step(ticks));
  /** Each track's place, in ticks. */
  const places = async () => (await sim.heard()).tracks.map(({ position }) => Math.round(position * 6000) / 100);
  const begun = async () => (await sim.heard()).effects.length;
  return { sim, order, places, begun };
}

it('loops an effect, changes it as it plays, and stops it', async () => {
  const { sim, order, places } = await begin();
  await order({ add: { sound: flat.id, loop: true } });
  const playing = { kind: 'effect', sound: 'flat', loop: true, group: 'effects', fade: 0 };
  expect(await sim.heard()).toMatchObject({
    effects: [],
    music: [],
    tracks: [{ ...playing, volume: 1, rate: 1, pan: 0, position: 0 }],
  });
  await order({ set: { volume: 0.5, rate: 2, pan: -0.5, range: 100 }, x: 150 }, 11);
  expect((await sim.heard()).tracks).toMatchObject([{ volume: 0.25, rate: 2, pan: expect.closeTo(-0.1) }]);
  expect(await places()).toEqual([21]);
  await order({ stop: true });
  expect(await places()).toEqual([]);
});

it('starts anew when it is added again or given another sound, and jumps to a place that is written', async () => {
  const { order, places, begun } = await begin();
  await order({ add: { sound: flat.id } }, 5);
  await order({ add: { sound: flat.id } }, 3);
  expect([await begun(), await places()]).toEqual([2, [2]]);
  await order({ set: { sound: rise.id } });
  expect([await begun(), await places()]).toEqual([1, [0]]);
  await order({ set: { position: 1 } }, 2);
  expect([await begun(), await places()]).toEqual([0, [61]]);
  await order({ set: { position: NaN, rate: NaN } }, 2);
  expect(await places()).toEqual([0]);
});

it('plays an effect once through a retry and a seek, and takes it up after a restore or a rewind', async () => {
  const { sim, order, places, begun } = await begin();
  await sim.inject({ kind: 'throw', stage: 'swap', tick: 0 });
  await order({ add: { sound: flat.id } }, 11);
  const snapshot = await sim.snapshot();
  expect([(await sim.status()).restarts, await begun(), await places()]).toEqual([1, 1, [10]]);
  for (const tick of [0, 1, 11, 0]) {
    await sim.seek(tick);
    expect(await sim.heard()).toMatchObject({ effects: [], tracks: [] });
  }
  await sim.step(15);
  expect(await sim.heard()).toMatchObject({ effects: [], tracks: [] });
  await sim.rewind(5);
  expect([await begun(), await places()]).toEqual([0, [4]]);
  await sim.restore(snapshot);
  await sim.step();
  expect([await begun(), await places()]).toEqual([0, [11]]);
});

it('holds an effect under an overlay while the music plays on', async () => {
  const { order, places } = await begin();
  await order({ scene: 'hall' });
  await order({ add: { sound: flat.id, loop: true } }, 5);
  await order({ overlay: 'menu' }, 20);
  expect(await places()).toEqual([25]);
  await order({ overlay: null });
  expect(await places()).toEqual([26, 5]);
});

it("keeps music's place over changes of rate and scene, for a seek, a later visit and a replay", async () => {
  const { sim, order, places } = await begin();
  await order({ scene: 'hall' }, 101);
  await order({ musicRate: 2 }, 50);
  await order({ scene: 'yard' }, 10);
  const end = 101 + 2 * 50 + 9;
  expect(await places()).toEqual([end]);
  const [snapshot, replay] = [await sim.snapshot(), await sim.recording()];
  await sim.seek(31);
  expect(await places()).toEqual([30]);
  await sim.seek(132);
  expect(await places()).toEqual([101 + 2 * 30]);

  const later = await begin();
  await later.sim.restore(snapshot);
  expect(await later.places()).toEqual([end]);
  await later.order({ scene: 'quiet' });
  await later.order({ scene: 'hall' }, 4);
  expect(await later.places()).toEqual([3]);
  const again = await begin({ replay });
  await again.sim.step(161);
  expect(await again.places()).toEqual([end]);
});

it("counts the first scene's music from tick 0, also after a failed first tick", async () => {
  const { sim, places } = await begin({}, defineGame({ ...options, start: 'hall' }));
  expect(await places()).toEqual([0]);
  await sim.inject({ kind: 'throw', stage: 'swap', tick: 0 });
  await sim.step(7);
  expect(await places()).toEqual([7]);
  await sim.seek(3);
  expect(await places()).toEqual([3]);
});

it('has one hash on every transport', async () => {
  const outcomes = TRANSPORTS.map(async (transport) => {
    const { sim, order } = await begin({ transport }, 'jukebox');
    await order({ add: { sound: flat.id, loop: true } }, 3);
    await order({ set: { rate: 1.5 } }, 3);
    return [await sim.hash(), await sim.read(SoundEffect)];
  });
  const [first, ...rest] = await Promise.all(outcomes);
  expect(rest).toEqual([first, first]);
  expect(first[1]).toMatchObject([{ position: expect.closeTo(6 / 60, 9) }]);
});

it('refuses a sound that the scene does not list', async () => {
  const { order } = await begin();
  await expect(order({ add: { sound: 7 } })).rejects.toThrow(/SoundEffect names 7, which is not a sound in .*"quiet"/);
});
