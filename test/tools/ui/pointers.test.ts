import { describe, expect, it } from 'vitest';
import { handlePointer, updater } from 'stagecue';
import { button, column, label, list, menu, panel, slider } from 'stagecue/ui';
import { nothing, numbers, openMenu, openMenus } from './open-menus.ts';

describe('a pointer', () => {
  it('presses a button only by a release on it, however it has wandered', async () => {
    const pressed: string[] = [];
    const { sim, centre, focused } = await openMenu(() =>
      panel(
        ['a', 'b', 'c'].map((name) => button(name, () => pressed.push(name), { disabled: name === 'c', width: 200 })),
      ),
    );
    const [a, b, c] = [await centre('a'), await centre('b'), await centre('c')];
    sim.mouse.move(...b);
    expect(await sim.step().then(focused)).toBe('b');
    for (const [from, to] of [
      [a, b],
      [c, c],
      [b, [b[0] + 40, b[1]]],
    ]) {
      sim.mouse.move(from[0], from[1]);
      sim.mouse.down();
      sim.mouse.move(to[0], to[1]);
      sim.mouse.up();
      await sim.step(4);
    }
    sim.mouse.click(...a, 'right');
    sim.touch(0).move(...a);
    sim.touch(0).down();
    await sim.step();
    sim.touch(0).cancel();
    await sim.step(2);
    expect(pressed).toEqual(['b']);
  });

  it("on a HUD's button does not reach the game's background, and elsewhere does", async () => {
    const log: string[] = [];
    const hud = menu('hud', {
      focus: false,
      build: () => button('Bag', () => log.push('bag'), { anchor: 'top-right' }),
    });
    const score = menu('score', { build: () => panel([label('Score')], { anchor: 'top-left' }) });
    const walk = updater('walk', {
      run: (_, context) => handlePointer(context, { click: ({ entity }) => void (entity ?? log.push('walk')) }),
    });
    const { sim, centre, keys } = await openMenus([hud, score, walk]);
    for (const at of [await centre('Bag'), await centre('Score')]) {
      sim.mouse.click(...at);
      await sim.step();
    }
    expect(await keys('Enter')).toEqual([undefined]);
    expect(log).toEqual(['bag', 'walk']);
  });

  it('gives the focus to the menu that it presses, unless that is dimmed', async () => {
    for (const dim of [false, true]) {
      const side = (name: 'left' | 'right') =>
        menu(name, { dim: dim && name === 'right', build: () => button(name, nothing, { anchor: name }) });
      const { sim, centre, focused } = await openMenus([side('left'), side('right')]);
      expect(await focused()).toBe('right');
      sim.mouse.click(...(await centre('left')));
      expect(await sim.step(2).then(focused)).toBe(dim ? 'right' : 'left');
    }
  });

  it('drags a slider past its ends', async () => {
    let value = 3;
    const { sim, find } = await openMenu(() =>
      slider('s', value, (next) => (value = next), { min: 1, max: 10, step: 2 }),
    );
    const { track, y } = await find('s');
    sim.mouse.move(track![0] + 60, y + 5);
    sim.mouse.down();
    const seen = [];
    for (const x of [790, 5]) {
      sim.mouse.move(x, 10);
      seen.push(await sim.step(2).then(() => value));
    }
    expect(seen).toEqual([10, 1]);
  });
});

describe('a list', () => {
  const open = (pressed: string[] = []) =>
    openMenu(() =>
      column([
        list(
          numbers(10).map((name) => button(name, () => pressed.push(name))),
          { rows: 3, key: 'rows', width: 200 },
        ),
        button('Back', nothing),
      ]),
    );

  it('follows the focus, which wraps to its far end', async () => {
    const { keys, shownButtons } = await open();
    await keys('ArrowDown', 'ArrowDown', 'ArrowDown');
    expect(await shownButtons()).toEqual(['2', '3', '4', 'Back']);
    expect(await keys(...Array(7).fill('ArrowDown'))).toEqual(['5', '6', '7', '8', '9', '10', 'Back']);
    expect(await keys('ArrowDown')).toEqual(['1']);
    expect(await shownButtons()).toEqual(['1', '2', '3', 'Back']);
  });

  it('is scrolled by the wheel, a finger and its bar, which press nothing and keep the focus in view', async () => {
    const pressed: string[] = [];
    const { sim, centre, find, shownButtons } = await open(pressed);
    const [x, y] = await centre('2');
    const first = async () => {
      await sim.step(4);
      return (await shownButtons())[0];
    };
    sim.mouse.move(x, y);
    for (let turn = 0; turn < 10; turn++) sim.mouse.wheel(0, 10);
    expect(await first()).toBe('3');
    sim.touch(0).move(x, y);
    sim.touch(0).down();
    sim.touch(0).move(x, y - 3 * 48);
    sim.touch(0).up();
    expect(await first()).toBe('6');
    const box = await find('rows');
    sim.mouse.click(box.x + box.width - 2, box.y + box.height - 2);
    expect(await first()).toBe('8');
    expect(await find('8')).toMatchObject({ focused: true, visible: true });
    expect(pressed).toEqual([]);
  });

  it('of labels is scrolled by the keys', async () => {
    const { keys, find } = await openMenu(() =>
      column([
        list(
          numbers(5).map((name) => label(name)),
          { rows: 3, key: 'scores' },
        ),
        button('Back', nothing),
      ]),
    );
    expect(await keys('ArrowDown', 'ArrowDown')).toEqual(['scores', 'scores']);
    expect([(await find('2')).visible, (await find('5')).visible]).toEqual([false, true]);
    expect(await keys('ArrowDown')).toEqual(['Back']);
  });

  it('tells a finger that scrolls over a slider from one that slides it', async () => {
    let value = 0.5;
    const { sim, find } = await openMenu(() =>
      list([slider('s', value, (next) => (value = next)), ...numbers(9).map((name) => button(name, nothing))], {
        rows: 3,
        key: 'rows',
      }),
    );
    const { track, y } = await find('s');
    const swipe = async (across: number, down: number) => {
      const finger = sim.touch(0);
      finger.move(track![0] + 20, y + 20);
      finger.down();
      finger.move(track![0] + 20 + across, y + 20 + down);
      finger.up();
      await sim.step(4);
      return [value, (await find('rows')).value];
    };
    expect([await swipe(200, 5), await swipe(5, -100)]).toEqual([
      [1, 0],
      [1, 2],
    ]);
  });
});

it.each([0, 1].flatMap((ticks) => [column, list].map((inside) => [ticks, inside.name, inside] as const)))(
  'a flick moves a slider, with %i ticks between its events, in a %s',
  async (ticks, _, inside) => {
    let value = 1;
    const rows = () => [
      slider('s', value, (next) => (value = next), { step: 0.5 }),
      ...numbers(inside === list ? 20 : 0).map((name) => button(name, nothing)),
    ];
    const { sim, find } = await openMenu(() => inside(rows()));
    const { track, y } = await find('s');
    const [left, right] = track!;
    const finger = sim.touch(0);
    // It lands just beside the knob, whose radius is 9.
    for (const act of [
      () => finger.move(right + 12, y + 20),
      () => finger.down(),
      () => finger.move((left + right) / 2, y + 20),
      () => finger.up(),
    ]) {
      act();
      if (ticks > 0) await sim.step(ticks);
    }
    await sim.step(4);
    expect(value).toBe(0.5);
  },
);
