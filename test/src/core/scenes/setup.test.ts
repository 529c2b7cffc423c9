import { Collider, Loading, TileMap, Transform, defineGame, image, updater, write } from 'stagecue';
import type { Scene, SetupContext, SpawnedMap } from 'stagecue';
import { expect, it } from 'vitest';
import { openServer } from '../../../actors/voyage.ts';
import { start } from '../../../games/run.ts';
import { Coin, flag, hero, island, rules } from '../../../games/voyage.ts';

async function setUp(setup: Scene['setup'], scene: Scene = {}, updaters = [updater('idle', { run() {} })]) {
  const scenes = { only: { assets: [island, rules], setup, ...scene } };
  return start(defineGame({ updaters, scenes, start: 'only' }), { assetBase: (await openServer()).assetBase });
}

it('spawns a map, one collider for a row of solid tiles, and objects by class', async () => {
  let spawned: SpawnedMap | undefined;
  const sim = await setUp(({ spawnMap }) => {
    spawned = spawnMap(island, {
      x: 100,
      objects: { Hero: null, Coin: ({ properties }) => [Coin({ worth: Number(properties.worth) })] },
    });
  });
  expect(spawned).toEqual({ entity: 0, bounds: { x: 100, y: 0, width: 64, height: 48 }, objects: new Map([[7, 2]]) });
  expect(await sim.read(TileMap)).toMatchObject([{ map: island.id, without: ['Coin'] }]);
  expect(await sim.read(Collider)).toMatchObject([{ entity: 1, width: 64, height: 16, solid: true, static: true }]);
  expect(await sim.read(Transform)).toMatchObject([{ x: 100 }, { x: 132, y: 40 }, { x: 142, y: 20 }]);
  expect(await sim.read(Coin)).toMatchObject([{ entity: 2, worth: 5 }]);
});

it('takes a rule of its own for what is solid, and more parts for the walls', async () => {
  const sim = await setUp(({ spawnMap }) => {
    spawnMap(island, { solid: (layer) => layer.name !== 'Ground' });
    spawnMap(island, { walls: ({ width }) => [Coin({ worth: width })] });
  });
  expect([await sim.read(Collider), await sim.read(Coin)]).toMatchObject([[{ entity: 2 }], [{ entity: 2, worth: 64 }]]);
});

it.each<[string, (context: SetupContext) => unknown, RegExp]>([
  ['a misspelt class', (c) => c.spawnMap(island, { objects: { Hero: null, Coins: null } }), /"Coin".*\n.*"Coins"/],
  ['an asset of another scene', ({ read }) => read(hero), /Atlas "hero" is not among the `assets` of scene "only"/],
  ['an image to read', ({ read }) => read(flag as never), /read\(\) was given Image "flag"/],
  ['a change to what was read', ({ read }) => Object.assign(read(rules), { lives: 9 }), /read only/],
  ['a change to Loading', ({ edit }) => edit(Loading), /only the engine writes/],
])('refuses %s in a setup', async (_, setup, message) => {
  await expect(setUp((context) => void setup(context))).rejects.toThrow(message);
});

it.each<[string, Scene, RegExp]>([
  ['an unknown loading scene', { loadingScene: 'onyl' }, /Did you mean "only"/],
  ['an updater that the game lacks', { updaters: ['steer'] }, /lists the updater "steer"/],
  ['a URL for an asset', { assets: ['a.png' as never] }, /List only what image\(\)/],
  ['two files of one name', { assets: [flag, image('flag', 'other.png')] }, /cannot be told apart/],
])('refuses a scene with %s', async (_, scene, message) => {
  await expect(setUp(undefined, scene)).rejects.toThrow(message);
});

it('refuses an updater that writes Loading', async () => {
  const cheat = updater('cheat', { uses: { loading: write(Loading) }, run() {} });
  await expect(setUp(undefined, {}, [cheat])).rejects.toThrow(/"cheat" declares write\(Loading\)/);
});
