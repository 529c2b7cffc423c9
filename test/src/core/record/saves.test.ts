import { bool, component, data, defineGame, f32, f64, i32, ref, store, updater, write, type Game } from 'stagecue';
import { describe, expect, it } from 'vitest';
import { gameOf, start } from '../../../games/run.ts';

const run = () => undefined;

async function oldSave() {
  const Hero = component('Hero', { hp: i32(), name: data(''), friend: ref(), luck: f32() });
  const Prop = component('Prop', { weight: f32() });
  const Bank = store('Bank', { gold: 0, debts: { inn: 1 } as Record<string, number> });
  const game = gameOf([updater('u', { uses: { hero: Hero, bank: write(Bank) }, run })], ({ spawn, edit }) => {
    spawn(Hero({ hp: 7, name: 'Ada', friend: spawn(Prop({ weight: 2 })) }));
    edit(Bank).gold = 30;
    delete edit(Bank).debts.inn;
  });
  return (await start(game)).snapshot();
}

describe('a saved game', () => {
  it('gives its rows to the namesake that is most like them, though another game has defined a newer one', async () => {
    const Old = component('Crate', { weight: f32() });
    const save = await (await start(gameOf([], ({ spawn }) => spawn(Old({ weight: 3 }))))).snapshot();
    const game = gameOf([]);
    // As in a later run, in which the old definition is gone.
    game.registry.components.delete(Old.signature);
    component('Crate', { weight: f32(), open: bool(true) });
    component('Crate', { colour: i32() });
    const sim = await start(game);
    await sim.restore(save);
    expect(await sim.read('Crate')).toEqual([{ entity: 0, weight: 3, open: true }]);
  });

  it('opens after the game gains components, fields and keys, and loses some', async () => {
    const save = await oldSave();
    const Hero = component('Hero', { brave: bool(true), hp: f64(), name: data(''), friend: ref() });
    const Prop = component('Prop', { weight: f32(), tags: data(['new']) });
    const Pet = component('Pet');
    const Bank = store('Bank', { gold: 0, gems: 5, debts: { inn: 1, smith: 2 } });
    const Weather = store('Weather', { rain: true });
    const game = gameOf(
      [updater('u', { uses: { hero: Hero, pet: Pet, bank: Bank, weather: Weather }, run })],
      ({ spawn }) => spawn(Pet(), Prop()),
    );
    const sim = await start(game);
    await sim.restore(save);
    await sim.step();
    expect(await Promise.all([Hero, Prop, Pet, Bank, Weather].map(({ name }) => sim.read(name)))).toEqual([
      [{ entity: 1, brave: true, hp: 7, name: 'Ada', friend: 0 }],
      [{ entity: 0, weight: 2, tags: ['new'] }],
      [],
      { gold: 30, gems: 5, debts: { smith: 2 } },
      { rain: true },
    ]);
  });

  it('needs a migration for a field that changes its meaning, and is refused by an older game', async () => {
    const save = await oldSave();
    const Hero = component('Hero', { health: i32(), name: f32() });
    const options = { updaters: [updater('u', { uses: { hero: Hero }, run })], scenes: { only: {} }, start: 'only' };
    const unchanged = await start(defineGame(options));
    await expect(unchanged.restore(save)).rejects.toThrow(/Hero\.name expects a number.*\n.*`migrate`/);
    const migrate: Game['migrate'] = ({ components, stores }, from) => {
      for (const hero of components.Hero) Object.assign(hero, { health: Number(hero.hp) * 10, name: from });
      stores.Bank.gold = 0;
    };
    const sim = await start(defineGame({ ...options, version: 2, migrate }));
    await sim.restore(save);
    expect([await sim.read(Hero), await sim.read('Bank')]).toMatchObject([
      [{ entity: 1, health: 70, name: 1 }],
      { gold: 0 },
    ]);
    await expect(unchanged.restore(await sim.snapshot())).rejects.toThrow(/version 2 of the game/);
  });

  it('is migrated when no entity had a component, and survives a migration that throws', async () => {
    const save = await (await start(gameOf([], ({ spawn }) => void spawn()))).snapshot();
    const Hero = component('Hero', { health: i32() });
    const options = {
      updaters: [updater('u', { uses: { hero: Hero }, run })],
      scenes: { only: {} },
      start: 'only',
      version: 2,
    };
    const migrate: Game['migrate'] = ({ components }) => {
      for (const knight of components.Knight) knight.health = 1;
      components.Hero.push({ entity: 0, health: 3 });
    };
    const sim = await start(defineGame({ ...options, migrate }));
    await sim.restore(save);
    expect(await sim.read(Hero)).toEqual([{ entity: 0, health: 3 }]);
    const careless = await start(defineGame({ ...options, migrate: ({ stores }) => void (stores.Bank.gold = 0) }));
    await expect(careless.restore(save)).rejects.toThrow(
      /`migrate` threw on a save of version 1: .*gold.*\n.*save\.stores/,
    );
    await careless.step();
  });

  it('keeps every plain value exactly', async () => {
    const odd = { $: ['map', 1], list: [NaN, -0, Infinity, undefined, null, '\ud800é'], none: undefined };
    const Odd = store('Odd', { value: {} });
    const [first, second] = await Promise.all([
      start(gameOf([], ({ edit }) => (edit(Odd).value = odd))),
      start(gameOf([])),
    ]);
    await second.restore(await first.snapshot());
    expect(await second.read(Odd)).toStrictEqual({ value: odd });
    expect(await second.hash()).toBe(await first.hash());
  });
});
