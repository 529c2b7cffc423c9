import fc from 'fast-check';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { Text, image, type Updater, type UpdaterContext } from 'stagecue';
import { testGame, type TestGame } from 'stagecue/testing';
import {
  bar,
  button,
  column,
  dialogue,
  grid,
  icon,
  keyBinding,
  label,
  menu,
  menuTester,
  panel,
  row,
  select,
  shownWidgets,
  slider,
  textField,
  theme,
  toggle,
  type Widget,
} from 'stagecue/ui';
import { menuMachine } from '../../../machines/menu.ts';
import { statechartsOf } from '../../../machines/statechart/registered.ts';
import { StillMenu } from '../../../tools/ui/run/still-menu.ts';
import { sampleInCi } from '../../engines/sample.ts';
import game, { State } from '../../games/menus.ts';
import { nothing, openMenus } from './open-menus.ts';

const file = new URL('../../games/menus.ts', import.meta.url);

async function playThrough(sim: TestGame): Promise<string> {
  const [keys, finger] = [menuTester(sim), menuTester(sim, 'touch')];
  await keys.press('Settings');
  await keys.type('Name', 'Zoë');
  await finger.set('Music', 0.2);
  await keys.back();
  await finger.press('Play');
  await finger.press('Bag');
  await finger.press('Item 9');
  return sim.hash();
}

describe('menus', () => {
  it('have one hash on every transport, in one worker, through its death, and in a replay', async () => {
    const expected = await playThrough(await testGame(game, { transport: 'inline', seed: 1 }));
    for (const transport of sampleInCi(['shared', 'copied'] as const, (each) => each === 'shared')) {
      const sim = await testGame(file, { transport, seed: 1 });
      await sim.inject({ kind: 'kill', updater: 'settings', tick: 14 });
      expect(await playThrough(sim)).toBe(expected);
      expect((await sim.status()).restarts).toBeGreaterThan(0);
      expect(sim.workers().filter((name) => name.startsWith('updater:')).length).toBeLessThanOrEqual(2);
      if (transport === 'shared') await expect(game).toReplay(await sim.recording());
    }
  });

  it('show the text of the time after a seek, and go on from a save', async () => {
    const sim = await testGame(game, { transport: 'inline' });
    const ui = menuTester(sim);
    await ui.press('Settings');
    await ui.type('Name', 'Ada');
    const [{ tick }, widgets, saved] = [await sim.status(), await shownWidgets(sim), await sim.snapshot()];
    await ui.type('Name', 'Grace');
    await sim.seek(tick);
    expect(await shownWidgets(sim)).toEqual(widgets);
    expect((await sim.read(Text)).map(({ value }) => value)).toContain('Ada');

    const later = await testGame(game, { transport: 'inline' });
    await later.restore(saved);
    expect(await shownWidgets(later)).toEqual(widgets);
    await later.script({ press: 'ArrowUp' }, { press: 'ArrowLeft' });
    expect(await later.read(State)).toMatchObject({ name: 'Ada', level: 'Hard' });
  });

  it('change nothing while they are still, and then only what differs', async () => {
    let [health, commands] = [5, 0];
    const still = menu('still', {
      build: () => panel([bar(health, 10), button('Go', nothing), textField('Name', '', nothing)]),
    });
    const counted = (context: UpdaterContext): UpdaterContext => {
      const count = (name: 'spawn' | 'add' | 'despawn' | 'emit') => [
        name,
        (...given: never[]) => (commands++, (context[name] as (...given: never[]) => unknown)(...given)),
      ];
      return { ...context, ...Object.fromEntries((['spawn', 'add', 'despawn', 'emit'] as const).map(count)) };
    };
    const spied: Updater = { ...still, run: (data, context) => still.run(data, counted(context)) };
    const { sim } = await openMenus([spied]);
    const page = await sim.read('ui:Fields');
    commands = 0;
    await sim.step(10);
    expect([commands, await sim.read('ui:Fields')]).toEqual([0, page]);
    health = 4;
    await sim.step(10);
    // The bar's fill, and the list of widgets.
    expect(commands).toBe(2);
  });

  it('pass over a still tick with no effect on the game, whatever the input and wherever it is rewound to', async () => {
    const keys = ['ArrowUp', 'ArrowDown', 'ArrowDown', 'ArrowLeft', 'ArrowRight', 'Enter', 'Enter', 'Escape'];
    const move = fc.tuple(
      fc.nat(9),
      fc.constantFrom(...keys),
      fc.integer({ min: 250, max: 550 }),
      fc.integer({ min: 100, max: 500 }),
    );
    const moves = fc.sample(move, { seed: 3, numRuns: 50 });
    const hashes = async () => {
      const sim = await testGame(game, { transport: 'inline', seed: 1 });
      const all = [];
      await menuTester(sim).press('Settings');
      for (const [index, [kind, key, x, y]] of moves.entries()) {
        if (kind < 5) sim.keyboard.press(key);
        else if (kind === 5) sim.mouse.move(x, y);
        else if (kind === 6) sim.mouse.click(x, y);
        else if (kind === 7) sim.gamepad(0).stick('left', 0, (x % 3) - 1);
        else if (kind === 8) sim.resize({ width: 600 + x, height: 600 });
        else if (index > 5) await sim.rewind((await sim.status()).tick - 5);
        await sim.step(4);
        all.push(await sim.hash());
      }
      return all;
    };
    const matches = vi.spyOn(StillMenu.prototype, 'matches');
    onTestFinished(() => matches.mockRestore());
    const withSkips = await hashes();
    expect(matches.mock.results.filter(({ value }) => value).length).toBeGreaterThan(20);
    matches.mockReturnValue(false);
    expect(await hashes()).toEqual(withSkips);
  });

  it('show a change to any argument of a still widget', async () => {
    const picture = image('blocks', new URL('../../games/blocks.png', import.meta.url));
    const makers: ((n: number) => Widget)[] = [
      (n) => label(n),
      (n) => label('a', { color: n }),
      (n) => icon(picture, { tint: n }),
      (n) => bar(1, n),
      (n) => button(`${n}`, nothing),
      (n) => toggle('a', n > 1, nothing),
      (n) => slider('a', 0, nothing, { format: () => `${n}` }),
      (n) => select('a', ['1', '2'], `${n}` as '1', nothing),
      (n) => textField('a', `${n}`, nothing),
      (n) => keyBinding('a', n > 1 ? 'uiUp' : 'uiDown'),
      (n) => grid(n + 1, [label('a')]),
      (n) => (n > 1 ? row : column)([label('a'), label('b')]),
      (n) => dialogue({ text: 'a', speed: Infinity, choices: [button(`${n}`, nothing)] }),
    ];
    let build = () => makers[0](1);
    const { sim } = await openMenus([
      menu('each', { theme: theme({ pictures: { panel: { image: picture } } }), build: () => build() }),
    ]);
    for (const make of makers) {
      const looks = [];
      for (const n of [1, 2]) {
        build = () => make(n);
        looks.push(await sim.step(4).then(() => sim.read('ui:Part')));
      }
      expect(looks[1], String(make)).not.toEqual(looks[0]);
    }
  });

  it('each give the inspector a statechart, whose state is in the world', async () => {
    const chart = statechartsOf(game).find(({ name }) => name === 'title')!;
    expect(chart.machine).toBe(menuMachine);
    const sim = await testGame(game, { transport: 'inline' });
    const focus = async (ticks: number) =>
      sim.step(ticks).then(async () => (await sim.read<any[]>(chart.holder))[0].value.focus);
    expect([await focus(1), await focus(1)]).toEqual(['opening', { focused: 'resting' }]);
    sim.keyboard.down('ArrowDown');
    expect([await focus(1), await focus(30)]).toEqual([{ focused: 'held' }, { focused: 'repeating' }]);
  });
});
