import { Camera, Music, Loading, PlaySound, Transform, defineGame, sound, updater } from 'stagecue';
import { testGame } from 'stagecue/testing';
import { expect, it } from 'vitest';
import { start } from '../games/run.ts';
import { SOUNDS, halfOf, serveSounds } from '../games/sound-files.ts';
import sounds, { Order } from '../games/sounds.ts';
import { bell, flag, hum } from '../games/voyage.ts';
import { land, openServer, order, setSail } from './voyage.ts';

const ring = { play: { sound: bell.id } };

it('plays an effect once, though its tick is run again, sought over or replayed', async () => {
  const { sim } = await setSail();
  await sim.inject({ kind: 'throw', stage: 'swap', tick: 0 });
  await order(sim, ring);
  expect((await sim.status()).restarts).toBe(1);
  expect((await sim.heard()).effects).toEqual([{ sound: 'bell', volume: 1, rate: 1, pan: 0, group: 'effects' }]);
  await sim.seek(0);
  await sim.seek(1);
  await sim.seek(0);
  await sim.step();
  expect((await sim.heard()).effects).toEqual([]);
  await sim.rewind(0);
  await order(sim, ring);
  expect((await sim.heard()).effects).toHaveLength(1);
});

it('plays the effects of the tick that switches scene, and those sent from outside', async () => {
  const { sim } = await setSail();
  await sim.emit(PlaySound({ sound: bell.id, rate: 2, volume: NaN }));
  await sim.emit(PlaySound({ sound: hum.id }));
  await order(sim, ring, { call: 'switchScene', scene: 'crossing' });
  expect((await sim.heard()).effects).toMatchObject([{ rate: 2, volume: 1 }, { rate: 1 }]);
});

it('has the right music and volumes after a seek or a restore', async () => {
  const { sim } = await setSail();
  await land(sim);
  await order(sim, { volume: { music: 0.5 } });
  const snapshot = await sim.snapshot();
  await sim.seek(0);
  expect(await sim.heard()).toMatchObject({ music: [], volumes: { music: 1 } });
  await sim.restore(snapshot);
  expect(await sim.heard()).toMatchObject({ music: [{ sound: 'hum', group: 'music' }], volumes: { music: 0.5 } });
});

it('pans and fades a sound by where the camera shows it', async () => {
  const shout = updater('shout', {
    run(_, { emit }) {
      for (const x of [1000, 900, 5000]) emit(PlaySound({ sound: bell.id, at: { x, y: 0 }, range: 400 }));
    },
  });
  const only = {
    assets: [bell],
    setup({ spawn }) {
      spawn(Transform({ x: 1000 }), Camera({ zoom: 2 }));
      spawn(Transform({ x: 1100 }), Music({ sound: bell.id, range: 200 }));
    },
  } satisfies Parameters<typeof defineGame>[0]['scenes'][string];
  const { assetBase } = await openServer();
  const sim = await start(defineGame({ updaters: [shout], scenes: { only }, start: 'only' }), { assetBase });
  await sim.step();
  const { effects, music } = await sim.heard();
  expect([...effects, ...music].map(({ pan, volume }) => [pan, volume])).toEqual([
    [0, 1],
    [-0.4, 0.75],
    [0.8, 0],
    [0.4, 0.5],
  ]);
});

it.each([
  [hum, /PlaySound names the sound "hum", which is not .* of scene "harbour"/],
  [flag, /PlaySound names the image "flag"/],
])('refuses to play $name, which is no sound of the scene', async ({ id }, message) => {
  const { sim } = await setSail();
  await expect(order(sim, { play: { sound: id } })).rejects.toThrow(message);
});

it.each([
  [{}, null],
  [{ 'tone.ogg': halfOf(SOUNDS['tone.ogg']) }, /Sound "oggFirst" .*tone\.ogg: the Ogg file is cut short/],
  [{ 'tone.mp3': halfOf(SOUNDS['tone.mp3']) }, /Sound "oggFirst" .*tone\.mp3: the MP3 file is cut short/],
  [{ 'tone.mp3': undefined }, /tone\.mp3: the server answered 404/],
])('checks every file that a sound lists, since some browser may need it (%#)', async (changes, message) => {
  const sim = await start(sounds, { assetBase: (await serveSounds(changes)).assetBase });
  await sim.emit(Order({ scene: 'oggFirst' }));
  await sim.step(2);
  expect((await sim.read(Loading)).error).toEqual(
    message && expect.objectContaining({ message: expect.stringMatching(message) }),
  );
  expect((await sim.status()).scene).toBe(message ? 'quiet' : 'oggFirst');
});

it('knows a sound by its name whatever its files, and refuses a list that is empty or has no URL in it', async () => {
  expect(sound('bell', ['bell.ogg', new URL('file:///bell.mp3')]).id).toBe(bell.id);
  expect(sound('bell', ['bell.wav'])).toEqual(bell);
  for (const list of [[], ['bell.ogg', ''], ['bell.ogg', undefined], [['bell.ogg']]]) {
    expect(() => sound('bell', list as string[])).toThrow(/Sound "bell" needs a URL.*\n.*'bell\.mp3'/);
  }
  const scenes = { a: { assets: [bell] }, b: { assets: [sound('bell', ['bell.wav', 'bell.mp3'])] } };
  await expect(async () => start(defineGame({ scenes, start: 'a' }))).rejects.toThrow(/cannot be told apart/);
});

it("tells in development of a game's only sound that no scene lists", async () => {
  const ring = updater('ring', { run: (_, { emit }) => emit(PlaySound({ sound: bell.id })) });
  const sim = await testGame(defineGame({ updaters: [ring], scenes: { only: {} }, start: 'only' }));
  await expect(sim.step()).rejects.toThrow(/which is not a sound in the `assets` of scene "only"/);
});
