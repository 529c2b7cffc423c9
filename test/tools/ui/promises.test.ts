import { describe, expect, it } from 'vitest';
import { Text, type Updater, type UpdaterContext } from 'stagecue';
import { testGame, type TestGame } from 'stagecue/testing';
import { bar, button, menu, menuTester, panel, shownWidgets, textField } from 'stagecue/ui';
import { menuMachine } from 'stagecue/machines';
import { statechartsOf } from '../../../machines/statechart/registered.ts';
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
    for (const transport of ['shared', 'copied'] as const) {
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
    const [{ tick }, widgets, saved] = [await sim.status(), await ui.widgets(), await sim.snapshot()];
    await ui.type('Name', 'Grace');
    await sim.seek(tick);
    expect(await ui.widgets()).toEqual(widgets);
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
