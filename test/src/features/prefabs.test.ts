import { Transform, Velocity, component, data, prefab, ref, updater, type UpdaterContext } from 'stagecue';
import { describe, expect, it } from 'vitest';
import { Bat, batches } from '../../games/batches.ts';
import { TRANSPORTS, gameOf, start } from '../../games/run.ts';

const Note = component('Note', { text: data<unknown>(''), about: ref() });
const Big = prefab(Transform({ x: 1, scaleX: 2 }), Note());
const once = (run: (context: UpdaterContext) => unknown) =>
  start(gameOf([updater('once', { run: (_, context) => void run(context) })]));

describe('a prefab', () => {
  it('takes more components, and changes only the fields that are named, even to their defaults', async () => {
    const Turned = prefab(...Big(Transform({ rotation: 3, x: undefined })));
    const sim = await once(({ spawn }) => {
      spawn(...Turned(Transform({ y: 5, scaleX: 1 }), Velocity({ x: 7 })));
      spawn(...prefab(Transform({ x: 9, scaleY: 4 }), ...Turned())());
      spawn(...Big(Transform()));
    });
    await sim.step();
    expect(await sim.read(Transform)).toEqual([
      { entity: 0, x: 1, y: 5, rotation: 3, scaleX: 1, scaleY: 1 },
      { entity: 1, x: 1, y: 0, rotation: 3, scaleX: 2, scaleY: 4 },
      { entity: 2, x: 1, y: 0, rotation: 0, scaleX: 2, scaleY: 1 },
    ]);
    expect(await sim.read(Velocity)).toEqual([{ entity: 0, x: 7, y: 0 }]);
  });

  it('refuses what is not a part', () => {
    expect(() => prefab(Transform as never)).toThrow(/prefab\(\) expects components[^]*Write Transform\(\)/);
    expect(() => Big({ x: 1 } as never)).toThrow(/A prefab expects components[^]*Transform\({ x: 1 }\)/);
  });
});

describe('spawnMany', () => {
  it.each(TRANSPORTS)('gives the world that single spawns give, on %s', async (transport) => {
    const [bulk, plain] = await Promise.all([start('batches', { transport, threads: 2 }), start(batches(false))]);
    for (let tick = 0; tick < 12; tick++) {
      expect(await bulk.hash()).toBe(await plain.hash());
      await Promise.all([bulk.step(), plain.step()]);
    }
    expect((await bulk.read(Bat)).length).toBeGreaterThan(700);
  });

  it('puts what its function spawns before the batch', async () => {
    const sim = await once(({ spawn, spawnMany }) =>
      spawnMany(Big, 2, { note: Note }, ({ note }, n) => note.about.set(n, spawn())),
    );
    await sim.step();
    expect(await sim.read(Note)).toMatchObject([
      { entity: 2, about: 0 },
      { entity: 3, about: 1 },
    ]);
  });

  it('leaves nothing of a batch whose error is caught', async () => {
    const sim = await once(({ spawn, spawnMany }) => {
      expect(() => spawnMany(Big, 3, { note: Note }, ({ note }, n) => (note.text[n] = n < 2 || Date))).toThrow('plain');
      spawn(Note({ text: 'kept' }));
    });
    await sim.step();
    expect(await sim.read(Note)).toEqual([{ entity: 0, text: 'kept', about: null }]);
  });

  it.each<[(context: UpdaterContext) => unknown, RegExp]>([
    [({ spawn }) => spawn(Big() as never), /spread a prefab/],
    [({ spawnMany }) => spawnMany(Big() as never, 1), /Pass the prefab itself/],
    [({ spawnMany }) => spawnMany(Transform as never, 1), /Pass what prefab\(\) returned/],
    [({ spawnMany }) => spawnMany(Big, 1.5), /count of spawnMany\(\) must be a whole number from 0 to 4194304/],
    [({ spawnMany }) => spawnMany(Big, 1, (() => 0) as never), /components that vary/],
    [
      ({ spawnMany }) => spawnMany(Big, 1, { at: Transform() as never }, () => 0),
      /"at" of spawnMany[^]*not Transform\(\)/,
    ],
    [({ spawnMany }) => spawnMany(Big, 1, { v: Velocity }, () => 0), /Add Velocity\(\) to the prefab/],
    [
      ({ spawnMany }) => spawnMany(Big, 1, { note: Note }, ({ note }) => note.about.set(0, -1)),
      /Note.about expects an/,
    ],
    [({ spawnMany }) => spawnMany(Big, 1, {}, (async () => 0) as () => unknown), /Remove `async`/],
    [({ spawnMany }) => spawnMany(Big, 1_200_000), /limit of 16777216 numbers/],
    [({ spawnMany }) => [1, 1_198_372].map((count) => spawnMany(Big, count)), /limit of 16777216 numbers/],
    [({ spawnMany }) => spawnMany(prefab(Note({ text: 'x'.repeat(1000) })), 100_000), /limit of 100000000 bytes/],
    [({ despawnMany }) => despawnMany(3 as never), /despawnMany\(\) expects a list, but got 3/],
  ])('names the cause of mistake %#', async (run, message) => {
    await expect((await once(run)).step()).rejects.toThrow(message);
  });
});
