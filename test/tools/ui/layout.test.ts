import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { NineSlice, Text, bitmapFont, defineGame, image, sound } from 'stagecue';
import {
  bar,
  button,
  column,
  dialogue,
  grid,
  icon,
  keyBinding,
  label,
  list,
  menu,
  menuTester,
  panel,
  row,
  select,
  slider,
  spacer,
  textField,
  theme,
  toggle,
  type ShownWidget,
  type Widget,
} from 'stagecue/ui';
import { BLOCK_FONT } from '../../games/block-bitmap-font.ts';
import { nothing, numbers, openMenu, openMenus } from './open-menus.ts';

const boxOf = ({ x, y, width, height }: ShownWidget) => [x, y, width, height];
const sized = (name: string, options = {}) => button(name, nothing, { width: 100, height: 40, ...options });

describe('the layout', () => {
  it('anchors roots within the safe area, and follows the view', async () => {
    const roots = () => (['top-left', 'center', 'bottom-right'] as const).map((anchor) => sized(anchor, { anchor }));
    const screen = { width: 1000, height: 600, safe: { left: 50, bottom: 20 } };
    const { sim, widgets } = await openMenu(roots, {}, { screen });
    expect((await widgets()).map(boxOf)).toEqual([
      [64, 14, 100, 40],
      [475, 270, 100, 40],
      [886, 526, 100, 40],
    ]);
    sim.resize({ width: 800, height: 900 });
    await sim.step();
    expect(boxOf((await widgets())[2])).toEqual([686, 826, 100, 40]);
  });

  it('has gaps, padding, alignment and growth', async () => {
    const { widgets } = await openMenu(() =>
      column([row([sized('a'), spacer(), sized('b', { height: 20 })], { gap: 5 }), button('c', nothing, { grow: 1 })], {
        ...{ anchor: 'top-left', x: -14, y: -14, width: 400, height: 200, gap: 10, padding: 20 },
      }),
    );
    expect((await widgets()).map(boxOf)).toEqual([
      [20, 20, 100, 40],
      [280, 30, 100, 20],
      [20, 70, 360, 110],
    ]);
  });

  it("makes controls a finger's size where there is touch, and scrolls what is then too tall", async () => {
    const pressed: string[] = [];
    const build = () => panel(numbers(9).map((name) => button(name, () => pressed.push(name))));
    const { sim, find, shownButtons } = await openMenu(build, {}, { screen: { width: 844, height: 390, touch: true } });
    expect(((await find('1')).height * 390) / 600).toBeGreaterThanOrEqual(43.5);
    expect((await shownButtons()).length).toBeLessThan(9);
    await menuTester(sim, 'touch').press('9');
    expect(pressed).toEqual(['9']);
  });

  it('keeps any tree of buttons on whole pixels, apart, in the view, and within reach of the keys', async () => {
    type Tree = number | { kind: 'row' | 'column' | 'panel' | 'list' | 'grid'; children: Tree[] };
    const kind = fc.constantFrom(...(['row', 'column', 'panel', 'list', 'grid'] as const));
    const treeOf = (depth: number): fc.Arbitrary<Tree> => {
      if (depth === 0) return fc.nat(6);
      const branch = fc.record({ kind, children: fc.array(treeOf(depth - 1), { minLength: 1, maxLength: 4 }) });
      return fc.oneof(fc.nat(6), branch, branch);
    };
    let [tree, page, count, pressed]: [Tree, number, number, string] = [0, 0, 0, ''];
    const widgetOf = (node: Tree): Widget => {
      const name = `${++count}${'m'.repeat(typeof node === 'number' ? node : 0)}`;
      if (typeof node === 'number') return button(name, () => (pressed = name));
      const children = node.children.map(widgetOf);
      return node.kind === 'grid'
        ? grid(2, children)
        : node.kind === 'list'
          ? list(children, { rows: 2 })
          : { row, column, panel }[node.kind](children);
    };
    const { sim, widgets } = await openMenu(() => ((count = 0), column([widgetOf(tree)], { key: String(page) })));
    const property = fc.asyncProperty(treeOf(2), fc.nat(), async (next, pick) => {
      [tree, page] = [next, page + 1];
      await sim.step();
      const all = (await widgets()).filter(({ kind }) => kind === 'button');
      const boxes = all.filter(({ visible }) => visible).map(boxOf);
      for (const [x, y, width, height] of boxes) {
        expect(
          [x, y, width, height].every(Number.isInteger) && x >= 0 && y >= 0 && x + width <= 800 && y + height <= 600,
        ).toBe(true);
        expect(boxes.filter(([a, b, c, d]) => a < x + width && x < a + c && b < y + height && y < b + d)).toHaveLength(
          1,
        );
      }
      const goal = all[pick % all.length].label;
      await menuTester(sim).press(goal);
      expect(pressed).toBe(goal);
    });
    await fc.assert(property, { seed: 1, numRuns: 30 });
  });
});

describe('a theme', () => {
  it('brings its bitmap font, by which labels and pages are measured exactly', async () => {
    const assetBase = mkdtempSync(join(tmpdir(), 'stagecue-ui-'));
    onTestFinished(() => rmSync(assetBase, { recursive: true }));
    for (const [name, file] of Object.entries(BLOCK_FONT)) writeFileSync(join(assetBase, name), file);
    const look = theme({ size: 10, padding: 5, font: bitmapFont('blocks', 'blocks.fnt') });
    // A letter is 6 wide, a space 4 and a line 10 high. The dialogue has room for 40.
    let open = true;
    const build = () => [
      label('abc de'),
      open && dialogue({ text: 'aaa bbb ccc dddd ee', width: 60, lines: 1, onDone: () => (open = false) }),
    ];
    const { sim, find } = await openMenus([menu('exact', { theme: look, build })], {}, { assetBase });
    expect(await find('abc de')).toMatchObject({ width: 34, height: 10 });
    expect(await menuTester(sim).readDialogue()).toEqual(['aaa bbb', 'ccc', 'dddd ee']);
  });

  it('brings its pictures and sounds', async () => {
    const blocks = image('blocks', new URL('../../games/blocks.png', import.meta.url));
    const beep = sound('beep', new URL('../../games/sounds/tone.wav', import.meta.url));
    const look = theme({
      size: 10,
      font: 'serif',
      pictures: { panel: { image: blocks, border: 2 } },
      sounds: { move: beep },
    });
    const { sim, keys } = await openMenus([
      menu('themed', { theme: look, build: () => panel([icon(blocks), sized('a'), sized('b')]) }),
    ]);
    expect((await sim.read(NineSlice)).map(({ image, left }) => [image, left])).toEqual([
      [blocks.id, 2],
      [blocks.id, 0],
    ]);
    expect(await sim.read(Text)).toMatchObject([
      { font: 'serif', size: 10 },
      { font: 'serif', size: 10 },
    ]);
    await keys('ArrowDown');
    expect((await sim.heard()).effects).toHaveLength(1);
  });
});

describe('a mistake is named', () => {
  const wrong = (value: unknown) => value as never;
  const inGame = (options: object) =>
    defineGame({ scenes: { a: { updaters: [menu('m', { build: () => null, ...options })] } }, start: 'a' });
  it.each<[() => unknown, string]>([
    [() => button('Play', wrong(undefined)), 'button() expects a function as its handler, but got undefined.'],
    [() => button('Play', nothing, wrong({ disable: true })), 'Did you mean "disabled"?'],
    [() => column([wrong('Hello')]), 'column() expects widgets, but got "Hello".'],
    [() => row([], { anchor: wrong('centre') }), 'Did you mean "center"?'],
    [() => list([], { rows: NaN }), 'list() has NaN as `rows`.'],
    [() => grid(0, []), 'The columns of grid() must be a whole number from 1 to 1000'],
    [() => slider('Music', 0, nothing, { min: 5 }), 'The slider "Music" goes from 5 to 1'],
    [() => select('Level', wrong([]), 'a', nothing), 'select() expects one or more strings'],
    [() => toggle('Shake', true, wrong(true)), 'toggle() expects a function'],
    [() => bar(NaN), 'bar() expects a number as its value, but got NaN.'],
    [() => label(wrong(undefined)), 'label() expects text, but got undefined.'],
    [() => icon(wrong(7)), 'Pass the asset itself, and not its `id`.'],
    [() => dialogue({ text: 'Hi', speed: 0 }), 'dialogue() has 0 as `speed`.'],
    [() => textField('Name', '', nothing, { maxLength: 0 }), '`maxLength` of textField() must be a whole number'],
    [() => theme({ colors: { accent: wrong('#fff') } }), '`colors.accent` of a theme is "#fff".'],
    [() => inGame({ theme: { size: 8 } }), 'Pass what theme() returned.'],
    [
      () => inGame({ actions: { confirm: 'use' } }),
      'Menu "m" names the action "use", which is not in the game\'s `input`.',
    ],
    [() => inGame({ player: 1 }), 'Menu "m" is for player 1, but the game has 1'],
  ])('%#', (make, message) => expect(make).toThrow(message));

  it('in a `build` that returns nothing', async () => {
    const forgetful = menu('m', {
      // @ts-expect-error -- the types refuse it too
      build() {
        panel([]);
      },
    });
    await expect(openMenus([forgetful])).rejects.toThrow('`build` of menu "m" returned undefined.\nWrite `return`');
  });

  it.each([
    [
      { negative: ['KeyA'], positive: ['KeyD'] },
      'each side a keyBinding() of its own: "row.negative", "row.positive".',
    ],
    [
      { bindings: ['PadLeftStick'], up: ['KeyW'], left: ['KeyA'] },
      'each side a keyBinding() of its own: "row.up", "row.left".',
    ],
    [['PadLeftX'], "it sides in the game's `input`"],
  ])('in a binding of the whole of %j', async (row, fix) => {
    await expect(openMenu(() => keyBinding('Row', 'row'), { input: { row } })).rejects.toThrow(
      `"row", which is a whole axis or vector.\nGive ${fix}`,
    );
  });

  it('in a binding, and in a test', async () => {
    await expect(openMenu(() => keyBinding('Jump', 'jmp'), { input: { jump: ['KeyJ'] } })).rejects.toThrow(
      'Did you mean "jump"?',
    );
    const { sim } = await openMenu(() =>
      column([slider('Music', 0, nothing), button('Load', nothing, { disabled: true })]),
    );
    const ui = menuTester(sim);
    await expect(ui.press('Musik')).rejects.toThrow('No menu shows a control "Musik".\nDid you mean "Music"?');
    await expect(ui.press('Load')).rejects.toThrow('The button "Load" is disabled.');
    await expect(ui.set('Music', 1)).rejects.toThrow('The slider "Music" never comes to 1.');
  });
});
