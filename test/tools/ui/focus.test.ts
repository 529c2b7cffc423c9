import { describe, expect, it } from 'vitest';
import { fade, store, write } from 'stagecue';
import { testGame } from 'stagecue/testing';
import {
  Menus,
  button,
  column,
  grid,
  label,
  list,
  menu,
  menuTester,
  panel,
  row,
  shownWidgets,
  slider,
} from 'stagecue/ui';
import game, { State } from '../../games/menus.ts';
import { nothing, numbers, openMenu, openMenus } from './open-menus.ts';

const buttons = (count: number) => numbers(count).map((name) => button(name, nothing));

describe('the focus', () => {
  it('passes over what is disabled, and wraps', async () => {
    const { keys, focused } = await openMenu(() =>
      column([button('1', nothing), button('2', nothing, { disabled: true }), label('x'), button('3', nothing)]),
    );
    expect(await focused()).toBe('1');
    expect(await keys('ArrowDown', 'ArrowDown', 'ArrowUp', 'ArrowRight')).toEqual(['3', '1', '3', '3']);
  });

  it('moves in two dimensions, and wraps within its row or column', async () => {
    const { keys } = await openMenu(() => grid(3, buttons(8)));
    const path = await keys(
      'ArrowRight',
      'ArrowDown',
      'ArrowRight',
      'ArrowRight',
      'ArrowUp',
      'ArrowUp',
      'ArrowLeft',
      'ArrowDown',
    );
    expect(path).toEqual(['2', '5', '6', '4', '1', '7', '8', '2']);
  });

  it('moves once for a held key, then repeats, and stops at the end', async () => {
    const { sim, focused } = await openMenu(() => column(buttons(5)));
    sim.keyboard.down('ArrowDown');
    const after = async (ticks: number) => sim.step(ticks).then(focused);
    expect([await after(24), await after(1), await after(5), await after(1), await after(60)]).toEqual([
      '2',
      '3',
      '3',
      '4',
      '5',
    ]);
  });

  it('moves once for a stick that trembles', async () => {
    const { sim, focused } = await openMenu(() => column(buttons(5)));
    const path = [];
    for (const y of [0.3, 0.7, 0.55, 0.7, 0, 0.9, -0.9]) {
      sim.gamepad(0).stick('left', 0.1, y);
      path.push(await sim.step().then(focused));
    }
    expect(path).toEqual(['1', '2', '2', '2', '2', '3', '2']);
  });

  it('ignores a direction that was held when the menu opened', async () => {
    let open = false;
    const { sim, focused } = await openMenu(() => open && column(buttons(3)));
    sim.keyboard.down('ArrowDown');
    sim.gamepad(0).stick('left', 0, 1);
    await sim.step();
    open = true;
    await sim.step(40);
    expect(await focused()).toBe('1');
  });

  it('stays in place when its control goes, and starts anew on another page', async () => {
    let [names, page] = [['a', 'b', 'c', 'd'], 'first'];
    const { sim, keys, focused } = await openMenu(() =>
      column(
        names.map((name) => button(name, () => (names = names.filter((other) => other !== name)))),
        { key: page },
      ),
    );
    expect(await keys('ArrowDown', 'ArrowDown', 'Enter', 'Enter')).toEqual(['b', 'c', 'd', 'b']);
    page = 'second';
    expect(await sim.step().then(focused)).toBe('a');
  });

  it('goes to a control with autofocus, which is scrolled into view', async () => {
    const { focused, shownButtons } = await openMenu(() =>
      list(
        numbers(9).map((name) => button(name, nothing, { autofocus: name === '7' })),
        { rows: 3 },
      ),
    );
    expect([await focused(), await shownButtons()]).toEqual(['7', ['5', '6', '7']]);
  });

  it("follows the game's own actions, and one player's", async () => {
    const pressed: string[] = [];
    const own = menu('own', {
      player: 1,
      actions: { move: 'walk', confirm: 'use' },
      build: () => row(numbers(3).map((name) => button(name, () => pressed.push(name)))),
    });
    const input = { walk: { right: ['KeyD'], player: 1 }, use: { bindings: ['KeyE'], player: 1 } };
    const { sim, keys } = await openMenus([own], { input, players: 2 });
    sim.keyboard.down('KeyD');
    expect(await keys('Enter', 'ArrowLeft', 'KeyE')).toEqual(['2', '2', '2']);
    expect(pressed).toEqual(['2']);
  });

  it('is given other keys by an action of the default name', async () => {
    const { keys } = await openMenu(() => column(buttons(3)), { input: { uiDown: ['KeyS'] } });
    expect(await keys('ArrowDown', 'KeyS')).toEqual(['1', '2']);
  });

  it('leaves left and right to a slider, which stops at its ends and on round numbers', async () => {
    let value = 0.75;
    const { keys } = await openMenu(() =>
      row([slider('s', value, (next) => (value = next), { step: 0.1 }), button('b', nothing)]),
    );
    const seen = [];
    for (const code of ['ArrowLeft', ...Array(4).fill('ArrowRight')]) seen.push([...(await keys(code)), value]);
    expect(seen).toEqual([0.7, 0.8, 0.9, 1, 1].map((each) => ['s', each]));
  });
});

describe('one press', () => {
  it('opens or closes a menu, and does nothing else', async () => {
    const sim = await testGame(game, { transport: 'inline' });
    const ui = menuTester(sim);
    await ui.press('Play');
    // The game's own actions share every key with the menus.
    await sim.script({ press: 'ArrowDown' }, { press: 'Escape', ticks: 3 });
    expect((await sim.status()).overlays).toEqual(['bag']);
    await sim.script({ hold: 'Escape', ticks: 5 });
    expect((await sim.status()).overlays).toEqual([]);
    await sim.script({ press: 'Enter' }, { press: 'ArrowDown' });
    expect((await shownWidgets(sim)).at(-1)).toMatchObject({ kind: 'dialogue', revealing: true });
    expect(await sim.read(Menus)).toEqual({ focused: 'talk' });
    await ui.readDialogue();
    await ui.press('Yes');
    expect(await sim.read(State)).toMatchObject({ talking: false, walked: 1, used: [] });
    expect(await sim.read(Menus)).toEqual({ focused: null });
  });

  it.each(['update', 'late'] as const)('works only the top menu, which closes in the stage %s', async (stage) => {
    const Log = store('PressLog', { open: true, pressed: 0 });
    const under = menu('under', {
      uses: { log: write(Log) },
      build: ({ log }) => button('Under', () => log.pressed++, { anchor: 'top' }),
    });
    const over = menu('over', {
      stage,
      uses: { log: write(Log) },
      build: ({ log }, { tick }) => tick > 0 && log.open && button('Over', () => (log.open = false)),
    });
    const { sim, keys } = await openMenus([over, under]);
    await sim.step();
    await keys('Enter');
    await sim.step();
    expect(await sim.read(Log)).toEqual({ open: false, pressed: 0 });
    await keys('Enter');
    expect((await sim.read(Log)).pressed).toBe(1);
  });

  it('is all that counts of two in a tick, and none counts while the scene fades out', async () => {
    let presses = 0;
    const title = menu('title', {
      build: (_, { switchScene }) => button('Go', () => (presses++, switchScene('next', { transition: fade(0.2) }))),
    });
    const { sim, centre, keys } = await openMenus([], {
      scenes: {
        test: { updaters: [title] },
        next: { updaters: [menu('next', { build: () => button('On', () => (presses += 10)) })] },
      },
    });
    const at = await centre('Go');
    sim.mouse.click(...at);
    sim.mouse.click(...at);
    await sim.step();
    await keys('Enter', 'Enter');
    expect(presses).toBe(1);
    await menuTester(sim).press('On');
    expect(presses).toBe(11);
  });
});

describe('under an overlay', () => {
  it('a menu is hidden and keeps its focus, and a HUD that the overlay lists goes on', async () => {
    const sim = await testGame(game, { transport: 'inline' });
    const ui = menuTester(sim);
    const texts = async () => (await sim.read<{ value: string }[]>('Text')).map(({ value }) => value);
    await ui.press('Settings');
    expect(await texts()).not.toContain('Play');
    await ui.back();
    expect((await shownWidgets(sim)).find(({ focused }) => focused)?.label).toBe('Settings');
    expect(await texts()).toContain('Play');
    await ui.press('Play');
    await ui.back();
    await ui.press('Item 1');
    expect(await texts()).toContain('8/10');
    await ui.back();
    expect((await texts()).sort()).toEqual(['8/10', 'Bag', 'Health']);
  });

  it('a menu that the overlay lists too goes on taking input', async () => {
    const both = menu('both', {
      back: (_, { closeOverlay }) => closeOverlay(),
      build: (_, { openOverlay }) => panel([button('Open', () => openOverlay('over'))]),
    });
    const { sim, focused } = await openMenus([], {
      scenes: { test: { updaters: [both] }, over: { updaters: [both] } },
    });
    const ui = menuTester(sim);
    await ui.press('Open');
    expect([(await sim.status()).overlays, await focused()]).toEqual([['over'], 'Open']);
    await ui.back();
    expect([(await sim.status()).overlays, await focused(), (await sim.read<unknown[]>('Text')).length]).toEqual([
      [],
      'Open',
      1,
    ]);
  });
});
