import { describe, expect, it } from 'vitest';
import { RoundedRect, Text, TextStyle } from 'stagecue';
import { bar, button, column, dialogue, keyBinding, menu, menuTester, textField } from 'stagecue/ui';
import { openMenu, openMenus } from './open-menus.ts';

describe('a dialogue', () => {
  it('reveals letter by letter; a press finishes the page, turns it, and at last ends it', async () => {
    let done = 0;
    const { sim, find, keys } = await openMenu(() =>
      dialogue({ speaker: 'Ada', text: ['A👩‍👩‍👧 long page', 'Bye'], speed: 30, onDone: () => done++ }),
    );
    const shown = async () => (await find('Ada')).value;
    expect(await sim.step(3).then(shown)).toBe('A👩‍👩‍👧');
    expect((await sim.read(TextStyle)).map(({ reveal }) => reveal)).toEqual([-1, 2]);
    expect(await keys('Enter').then(shown)).toBe('A👩‍👩‍👧 long page');
    // A tap anywhere on the background does as well.
    sim.touch(0).click(5, 5);
    expect(await sim.step().then(shown)).toBe('');
    expect([await sim.step(10).then(shown), done]).toEqual(['Bye', 0]);
    await keys('Space');
    expect(done).toBe(1);
  });

  it('offers its choices after the last letter, without moving, and a new text starts anew', async () => {
    let text = 'Go?';
    const { sim, find, keys, shownButtons } = await openMenu(() =>
      dialogue({
        speaker: 'Ada',
        text,
        speed: 1,
        choices: [button('Yes', () => (text = 'Sure?')), button('No', () => (text = 'Why?'))],
      }),
    );
    const { y } = await find('Ada');
    expect(await shownButtons()).toEqual([]);
    expect(await keys('Enter', 'ArrowDown', 'Enter', 'Enter')).toEqual(['Yes', 'No', 'Ada', 'Yes']);
    expect(await find('Ada')).toMatchObject({ y, value: 'Why?' });
    expect((await sim.status()).tick).toBe(6);
  });
});

describe('a text field', () => {
  const open = async () => {
    const seen = { text: 'Al', log: [] as string[] };
    const named = menu('named', {
      back: () => seen.log.push('back'),
      build: () =>
        textField('Name', seen.text, (text) => (seen.text = text), {
          ...{ maxLength: 3, placeholder: 'Who?' },
          onSubmit: (text) => seen.log.push(text),
          onCancel: () => seen.log.push('cancel'),
        }),
    });
    return { seen, ...(await openMenus([named])) };
  };

  it('keeps to one line of so many letters, never reads markup, and shows its placeholder', async () => {
    const { sim, seen } = await open();
    for (const text of ['👩‍👩‍👧\né!?', '<b>', '']) await menuTester(sim).type('Name', text);
    expect(seen.log).toEqual(['👩‍👩‍👧 é', '<b>', '']);
    expect((await sim.read(Text)).map(({ value }) => value)).toContain('Who?');
  });

  it("is filled from a grid with a gamepad, whose B erases and then cancels, but never is the menu's back", async () => {
    const { sim, seen, focused } = await open();
    const ui = menuTester(sim, 'gamepad');
    for (const name of ['Name', 'B', 'C']) await ui.press(name);
    expect(seen.text).toBe('AlB');
    for (let press = 0; press < 3; press++) await ui.back();
    expect(seen).toEqual({ text: '', log: [] });
    await ui.back();
    expect([seen, await focused()]).toEqual([{ text: 'Al', log: ['cancel'] }, 'Name']);
  });
});

it('a key binding shows its key, takes the next one, and marks one that is bound twice', async () => {
  let backs = 0;
  const keysMenu = menu('keys', {
    back: () => backs++,
    build: () =>
      column([
        keyBinding('Jump', 'jump'),
        keyBinding('Pad', 'jump', { device: 'gamepad' }),
        keyBinding('Up', 'walk.up'),
      ]),
  });
  const input = { jump: ['Space', 'PadA'], walk: { up: ['KeyW'] } };
  const { sim, keys, widgets } = await openMenus([keysMenu], { input });
  const values = async () => (await widgets()).map(({ value }) => value);
  const warned = async () => (await sim.read(Text)).filter(({ color }) => color === 0xff7b72).length;
  expect([await values(), await warned()]).toEqual([['Space', 'Pad A', 'W'], 0]);
  await keys('Enter');
  expect((await sim.read(Text)).map(({ value }) => value)).toContain('Press a key');
  expect(await keys('ArrowDown', 'Enter', 'Escape')).toEqual(['Jump', 'Jump', 'Jump']);
  expect([await values(), backs]).toEqual([['↓', 'Pad A', 'W'], 0]);
  await keys('Enter', 'KeyW');
  await menuTester(sim, 'gamepad').press('Pad');
  sim.gamepad(0).down('PadB');
  await sim.step(2);
  expect([await values(), await warned(), backs]).toEqual([['W', 'Pad B', 'W'], 2, 0]);
});

it('a bar fills by its share, within its ends', async () => {
  let value = 0;
  const { sim } = await openMenu(() => bar(value, 10, { width: 104, color: 0x123456 }));
  const widths = [];
  for (value of [-1, 0.001, 5, 50]) {
    await sim.step();
    widths.push((await sim.read(RoundedRect)).find(({ color }) => color === 0x123456)?.width);
  }
  expect(widths).toEqual([undefined, 1, 50, 100]);
});
