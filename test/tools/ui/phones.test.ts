import { describe, expect, it } from 'vitest';
import { touchControls } from 'stagecue';
import { button, column, dialogue, label, menu, menuTester, panel, row, type Widget } from 'stagecue/ui';
import { nothing, numbers, openMenu, openMenus } from './open-menus.ts';

describe('touch controls', () => {
  const game = {
    input: { walk: { left: ['KeyA'], right: ['KeyD'] }, jump: ['KeyJ'] },
    features: [touchControls([{ stick: 'walk' }, { button: 'jump' }, { button: 'uiBack', inMenus: true }])],
  };

  it('are hidden and released while a menu has the focus, but for those that ask to stay', async () => {
    let open = false;
    const hud = menu('hud', { focus: false, build: () => button('Bag', nothing) });
    const talk = menu('talk', { build: () => open && dialogue({ text: 'Hello' }), back: () => (open = false) });
    const { sim } = await openMenus([hud, talk], game);
    const next = (ticks = 1) => sim.step(ticks).then(() => sim.inputFrame());
    sim.touchControls.stick('walk', 1, 0);
    expect(await next()).toMatchObject({ held: ['walk'] });
    open = true;
    await sim.step();
    expect(await sim.touchControls.shown()).toEqual(['uiBack']);
    sim.touchControls.down('jump');
    expect(await next()).toMatchObject({ held: [], pressed: [], released: ['walk'] });
    sim.touchControls.press('uiBack');
    expect(await next(3)).toMatchObject({ held: [] });
    expect(await sim.touchControls.shown()).toEqual(['walk', 'jump', 'uiBack']);
  });

  it('do not show for a tick between two menus', async () => {
    const first = menu('first', { build: (_, { switchScene }) => button('On', () => switchScene('second')) });
    const second = menu('second', { build: () => button('End', nothing) });
    const scenes = { test: { updaters: [first] }, second: { updaters: [second] } };
    const { sim, focused } = await openMenus([], { ...game, scenes });
    sim.keyboard.press('Enter');
    for (let tick = 0; tick < 4; tick++) expect(await sim.step().then(sim.touchControls.shown)).toEqual(['uiBack']);
    expect(await focused()).toBe('End');
  });
});

describe('a dialogue whose width changes', () => {
  const [WIDE, NARROW] = [
    { width: 700, height: 300 },
    { width: 300, height: 700 },
  ];
  const view = { width: 300, height: 300 };
  /** No letter comes twice, so a page tells where it is. */
  const letters = (first: number) => Array.from({ length: 90 }, (_, at) => String.fromCodePoint(0x4e00 + first + at));
  const text = [letters(0).join(''), letters(100).join('').replace(/.{5}/g, '$& ').trim(), '終'];
  const all = text.join('').replaceAll(' ', '');

  it.each([
    [60, 3, WIDE, NARROW],
    [60, 7, NARROW, WIDE],
    [60, 8, WIDE, NARROW],
    [60, 16, NARROW, WIDE],
    [Infinity, 4, WIDE, NARROW],
    [Infinity, 4, NARROW, WIDE],
  ])('keeps its place at speed %d after %d presses on %j', async (speed, presses, screen, turned) => {
    let open = true;
    const build = () => open && dialogue({ speaker: 'Ada', text, speed, lines: 1, onDone: () => (open = false) });
    const { sim, keys, find } = await openMenu(build, { view }, { screen });
    const shown = async () => String((await find('Ada')).value);
    await keys(...numbers(presses).map(() => 'Enter'));
    await sim.step(3);
    const before = await shown();
    const reached = speed === Infinity ? before[0] : before.trim().at(-1)!;
    sim.resize(turned);
    await sim.step();
    expect(await shown()).toContain(reached);
    const rest = (await menuTester(sim).readDialogue()).join('').replaceAll(' ', '');
    expect(rest.slice(rest.indexOf(reached))).toBe(all.slice(all.indexOf(reached)));
  });
});

describe('a scroll bar', () => {
  const children = () => [label('Reel Deal', { size: 32 }), numbers(7).map((name) => button(name, nothing))];

  it.each<[string, () => Widget]>([
    ['a root', () => panel(children())],
    ['a panel in a row', () => row([panel(children()), label('Beside')])],
    ['a panel in a column', () => column([label('Above'), panel(children())])],
    ['a panel with a height', () => panel(children(), { height: 200 })],
  ])('adds to the width of %s', async (_, build) => {
    const free = await openMenu(() => label('Reel Deal', { size: 32 }));
    const { width, height } = await free.find('Reel Deal');
    const { find, shownButtons } = await openMenu(build, { view: { width: 480, height: 320 } });
    expect((await shownButtons()).length).toBeLessThan(7);
    expect(await find('Reel Deal')).toMatchObject({ width, height });
  });

  it('takes from the content where there is no room', async () => {
    const { find } = await openMenu(() => panel(children(), { width: 150, padding: 0 }), {
      view: { width: 480, height: 320 },
    });
    expect(await find('1')).toMatchObject({ width: 135 });
  });
});
