import {
  Animation,
  Interactive,
  Shape,
  Sprite,
  Text,
  Transform,
  atlas,
  defineGame,
  handlePointer,
  image,
  nameId,
  store,
  updater,
  write,
  type Part,
  type PointerHandlers,
  type SetupContext,
} from 'stagecue';
import type { Simulation } from 'stagecue/node';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { sizeInHeader } from '../../src/formats/reading/image-size.ts';
import { start } from '../games/run.ts';
import { serveFiles, square } from '../games/voyage-files.ts';

const Log = store('Log', { told: [] as string[] });
const [flag, hero] = [image('flag', 'flag.png'), atlas('hero', 'hero.json')];
const frame = (w: number, h: number, more = {}) => ({ frame: { x: 0, y: 0, w, h }, duration: 1000, ...more });
const FILES = {
  'flag.png': square(20, 0xff0000),
  'hero.png': square(64, 0x0000ff),
  'hero.json': JSON.stringify({
    frames: {
      small: frame(10, 10),
      wide: frame(60, 10),
      trimmed: frame(4, 4, { spriteSourceSize: { x: 2, y: 2, w: 4, h: 4 }, sourceSize: { w: 40, h: 40 } }),
    },
    meta: { image: 'hero.png', frameTags: [{ name: 'grow', from: 0, to: 1 }] },
  }),
};

async function open(
  setup: (context: SetupContext) => unknown,
  handled: (keyof PointerHandlers)[] = ['click'],
  pointer = true,
) {
  const listen = updater('listen', {
    uses: { log: write(Log) },
    run({ log }, context) {
      if (context.input.pressed('open')) context.openOverlay('menu');
      if (context.input.pressed('close')) context.closeOverlay();
      const note = ({ type, entity }: any) => void log.told.push(`${type} ${entity}`);
      if (pointer) handlePointer(context, Object.fromEntries(handled.map((type) => [type, note])));
    },
  });
  const { assetBase, close } = await serveFiles(FILES);
  onTestFinished(close);
  const menu = { setup: ({ spawn }: SetupContext) => void spawn(Transform({ x: 300 }), Interactive({ radius: 9 })) };
  const scenes = { level: { assets: [flag, hero], setup }, menu };
  const input = { open: ['KeyO'], close: ['KeyC'] };
  return start(defineGame({ input, pointer, always: [listen], scenes, start: 'level' }), { assetBase });
}

async function drag(sim: Simulation, x: number, y: number, slip = 0) {
  const before = (await sim.read(Log)).told.length;
  sim.mouse.move(x, y);
  sim.mouse.down();
  await sim.step(2);
  sim.mouse.move(x + slip, y);
  await sim.step(2);
  sim.mouse.up();
  await sim.step(3);
  return (await sim.read(Log)).told.slice(before).join(', ');
}

const at100 =
  (...parts: Part[]) =>
  ({ spawn }: SetupContext) =>
    spawn(Transform({ x: 100, y: 100 }), ...parts);

describe('under an overlay', () => {
  const button = at100(Shape({ radius: 40 }), Interactive({ drag: true }));

  it("an entity takes no pointer until that closes, and the overlay's own do", async () => {
    const sim = await open(button);
    sim.keyboard.press('KeyO');
    await sim.step(2);
    expect([await drag(sim, 100, 100), await drag(sim, 300, 0)]).toEqual(['click null', 'click 1']);
    sim.keyboard.press('KeyC');
    await sim.step(2);
    expect(await drag(sim, 100, 100)).toBe('click 0');
  });

  it('a drag under way is cancelled', async () => {
    const sim = await open(button, ['dragStart', 'drop', 'dragCancel', 'click']);
    sim.mouse.move(100, 100);
    sim.mouse.down();
    sim.mouse.move(120, 100);
    await sim.step(2);
    sim.keyboard.press('KeyO');
    await sim.step(2);
    sim.mouse.up();
    await sim.step(3);
    expect((await sim.read(Log)).told).toEqual(['dragStart 0', 'dragCancel 0']);
  });
});

it.each<[(keyof PointerHandlers)[], number, number, string]>([
  [['click'], 400, 8, 'click null'],
  [['click'], 100, 8, 'click 0'],
  [['click'], 100, 80, ''],
  [['click', 'dragStart'], 100, 8, 'dragStart 0'],
  [['click', 'dragMove'], 400, 8, 'dragMove null'],
  [['click', 'drop'], 400, 8, 'drop null'],
])('with handlers for %j, a press at %i that slips by %i gives "%s"', async (handled, x, slip, expected) => {
  const sim = await open(at100(Shape({ radius: 40 }), Interactive({ drag: true })), handled);
  expect(await drag(sim, x, 100, slip)).toBe(expected);
});

describe('a sprite without a size', () => {
  it.each<[string, Part[], [left: number, top: number, right: number, bottom: number]]>([
    ['an image', [Sprite({ image: flag.id })], [90, 90, 110, 110]],
    [
      'an anchored, flipped image',
      [Sprite({ image: flag.id, anchorX: 0, anchorY: 1, flipX: true })],
      [80, 80, 100, 100],
    ],
    ['a scaled image', [Sprite({ image: flag.id }), Transform({ x: 100, y: 100, scaleX: 3 })], [70, 90, 130, 110]],
    ['a named frame', [Sprite({ image: hero.id, frame: nameId('wide') })], [70, 95, 130, 105]],
    ['a trimmed frame', [Sprite({ image: hero.id, frame: nameId('trimmed') })], [80, 80, 120, 120]],
    [
      'an animation',
      [Sprite({ image: hero.id }), Animation({ name: nameId('grow'), time: 1.5, speed: 0 })],
      [70, 95, 130, 105],
    ],
  ])('is hit within %s', async (_, parts, [left, top, right, bottom]) => {
    const sim = await open(at100(Interactive(), ...parts));
    const [x, y] = [(left + right) / 2, (top + bottom) / 2];
    const edges = (by: number) => [
      [left - by, y],
      [right + by, y],
      [x, top - by],
      [x, bottom + by],
    ];
    const told = [];
    for (const [x, y] of [...edges(-1), ...edges(1)]) told.push(await drag(sim, x, y));
    expect(told).toEqual([...Array(4).fill('click 0'), ...Array(4).fill('click null')]);
  });

  const riff = (chunk: string, body: number[]) => [
    ...Buffer.from(`RIFF....WEBP${chunk}....`),
    ...body,
    ...Array(9).fill(0),
  ];
  it.each([
    ['a lossy WebP', riff('VP8 ', [0, 0, 0, 0x9d, 1, 0x2a, 44, 1, 7, 0])],
    ['a lossless WebP', riff('VP8L', [0x2f, 43, 0x81, 1, 0])],
    ['an extended WebP', riff('VP8X', [0, 0, 0, 0, 43, 1, 0, 6, 0, 0])],
    ['a top-down BMP', [...Buffer.from('BM'.padEnd(18)), 44, 1, 0, 0, 249, 255, 255, 255]],
    ['an AVIF', [...Buffer.from('\0\0\0\x1cftypavif....ispe....'), 0, 0, 1, 44, 0, 0, 0, 7]],
  ])('knows in Node the size of %s', (_, bytes) => {
    expect(sizeInHeader(Uint8Array.from(bytes))).toEqual({ width: 300, height: 7 });
  });
});

it.each<[(context: SetupContext) => unknown, boolean, RegExp | undefined]>([
  [at100(Interactive(), Text({ value: 'Go' })), true, /entity 0 can never be hit: it has no size/],
  [at100(Interactive({ width: 9 })), true, /a width but no height/],
  [({ spawn }) => spawn(Interactive({ radius: 9 })), true, /no Transform/],
  [at100(Interactive({ radius: 9 })), false, /Add `pointer: true`/],
  [at100(Interactive(), Sprite({ image: flag.id })), true, undefined],
])('warns once of an Interactive that can never be hit: %#', async (setup, pointer, message) => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => undefined);
  onTestFinished(() => warn.mockRestore());
  await (await open(setup, [], pointer)).step(5);
  expect(warn.mock.calls).toEqual(message ? [[expect.stringMatching(message)]] : []);
});
