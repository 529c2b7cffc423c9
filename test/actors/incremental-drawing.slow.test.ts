import assert from 'node:assert/strict';
import { expect, it } from 'vitest';
import { Assets } from '../../actors/renderer/assets/assets.ts';
import { FrameBuilder, type FrameData, type RowStep } from '../../actors/renderer/frame/frame-builder.ts';
import { drawingItems } from '../../actors/renderer/items/draw-frame.ts';
import { openList, type ListRows } from '../../actors/renderer/list/open-list.ts';
import { compareRuns } from '../../actors/renderer/list/order.ts';
import { QUAD_WORDS, packTexels } from '../../actors/renderer/pixi/quad.ts';
import { SpriteStyleCache } from '../../actors/renderer/pixi/sprite-style-cache.ts';
import { SpriteSorter } from '../../actors/renderer/sprites/sprite-sorter.ts';
import { Fonts } from '../../actors/renderer/assets/fonts.ts';
import type { DrawFrame, RendererContext } from '../../actors/protocol/renderer.ts';
import { viewOf } from '../../src/core/definitions/view.ts';
import { World } from '../../src/core/world/world.ts';
import { Animation } from '../../src/features/animation/animation.ts';
import { HOLE } from '../../src/features/drawing/columns.ts';
import type { DrawList } from '../../src/features/drawing/draw-list.ts';
import { createExtractor } from '../../src/features/drawing/extract.ts';
import { Sprite } from '../../src/features/sprites/sprite.ts';
import * as cutter from '../../src/features/sprites/frames.ts';
import { diceOf } from '../generated/dice.ts';
import { at, spawn, stepperOf } from '../src/features/bare-world.ts';
import { ATLAS, IMAGE, loadAtlas, randomSprites } from './random-sprites.ts';

const view = viewOf({ width: 100, height: 100 });
const atlas = await loadAtlas();
const bitmap = (size: number) => ({ width: size, height: size }) as ImageBitmap;

function loadedAssets(): Assets {
  const assets = new Assets(() => {}, assert.ifError);
  assets.cutter = cutter;
  assets.addAtlas(ATLAS, atlas, [bitmap(20)]);
  assets.addImage(IMAGE, bitmap(8));
  return assets;
}

/** A style cache, and what its uploads have put on the GPU. */
function stylesOnGpu() {
  let source: Uint32Array | undefined;
  let gpu = new Uint32Array(0);
  const log = { uploaded: 0 };
  const cache = new SpriteStyleCache((texels, from, to) => {
    if (texels === source) gpu.set(texels.subarray(from * 4, to * 4), from * 4);
    else gpu = (source = texels).slice();
    log.uploaded += (to - from) / 2;
  });
  return {
    log,
    update: ({ sorted, assets, moment }: FrameData) =>
      cache.update(sorted!.rows.sprites!, sorted!.spriteRows!, assets, moment),
    /** Empty for a sprite that is not drawn. */
    of(row: number): number[] {
      const at = (cache.numbers[row] & cache.mask) * QUAD_WORDS;
      const reach = cache.reaches[row];
      return Number.isNaN(reach) ? [] : [...gpu.subarray(at, at + QUAD_WORDS), reach, cache.keys[row]];
    },
  };
}

function rendererOf(assets: Assets) {
  return {
    frames: new FrameBuilder(assets, new Fonts(assets), view, 1, new SpriteSorter(assets, view)),
    ...stylesOnGpu(),
  };
}

/** The same frame from a list that is new, with every sprite in it and a plain sort. */
function fromScratch(frame: FrameData, list: DrawList): FrameData {
  const rows = openList(list) as ListRows;
  const listed = (look: 'sprites' | 'shapes') =>
    [...rows[look].space.keys()].filter((row) => rows[look].space[row] !== HOLE);
  const { look, now } = rows.sprites;
  const byY = (a: number, b: number) => look.ySort[a] - look.ySort[b] || look.ySort[a] * (now.y[a] - now.y[b]);
  const stepOf = (name: 'sprites' | 'shapes', row: number): RowStep => ({
    look: name,
    space: rows[name].space[row],
    layer: rows[name].look.layer[row],
    rows: Uint32Array.of(row),
  });
  const steps = [
    ...listed('sprites')
      .sort(byY)
      .map((row) => stepOf('sprites', row)),
    ...listed('shapes').map((row) => stepOf('shapes', row)),
  ].sort(compareRuns);
  return { ...frame, sorted: { list, rows, steps, order: steps, spriteRows: Uint32Array.from(listed('sprites')) } };
}

let latest: DrawFrame;
const ownRenderer = await drawingItems(() => ({ draw: (frame) => void (latest = frame) }))({} as RendererContext);

function itemsOf(frame: FrameData): number[] {
  ownRenderer.draw(frame);
  return latest.panes.flatMap((pane) =>
    pane
      .items()
      .flatMap((item) => [...Object.values(item.transform), item.color, item.kind === 'image' ? item.source.y : -1]),
  );
}

function expectSame(got: ArrayLike<number>, wanted: ArrayLike<number>, what: string): void {
  let same = got.length === wanted.length;
  for (let index = 0; same && index < got.length; index++) same = Object.is(got[index], wanted[index]);
  if (!same) expect(got, what).toEqual(wanted);
}

function columnsOf(list: DrawList) {
  const { sprites, shapes } = openList(list);
  return [sprites!, { ...shapes!, animation: undefined }].flatMap(({ space, now, past, look, animation }) => [
    space,
    ...[now, past, look, animation ?? {}].flatMap((group) => Object.values<ArrayLike<number>>(group)),
  ]);
}

it.each([
  { seed: 1, count: 500, spread: 900 },
  { seed: 2, count: 300, spread: 400 },
  { seed: 3, count: 300, spread: 40 },
  { seed: 4, count: 20, spread: 100 },
])('draws what a new renderer would from a new list, whatever came before: %o', async ({ seed, count, spread }) => {
  const dice = diceOf(seed);
  const { world, tick } = randomSprites(dice, count, spread);
  const assets = loadedAssets();
  let extract = createExtractor(world);
  let renderer = rendererOf(assets);
  const pool: ArrayBuffer[] = [];
  let drawn = 0;
  let imageSize = 8;

  const draw = (list: DrawList, fresh: DrawList, progress: number) => {
    const what = `tick ${list.tick} at ${progress}`;
    const frame = renderer.frames.at(list, progress, 1);
    const expected = fromScratch(frame, fresh);
    const items = itemsOf(frame);
    expectSame(items, itemsOf(expected), `items of ${what}`);
    drawn += items.length;
    const styles = stylesOnGpu();
    styles.update(expected);
    renderer.update(frame);
    const { look, animation } = expected.sorted!.rows.sprites!;
    for (const row of frame.sorted!.spriteRows!) {
      const style = renderer.of(row);
      expectSame(style, styles.of(row), `style of row ${row} in ${what}`);
      if (style.length === 0) continue;
      const { name, time, plays } = animation!;
      const { source } = assets.frames(look.image[row])!.pick(look.frame[row], name[row], time[row], plays[row])!;
      assert.equal(style[6] & 0xfffffff, packTexels(source.x, source.y));
    }
  };

  const send = () => {
    if (dice.chance(0.05)) return;
    const buffer = dice.pick([0, 0, 1, 1, 2]);
    const list = extract(pool[buffer]);
    const fresh = createExtractor(world)(undefined);
    pool[buffer] = list.buffer;
    const wanted = columnsOf(fresh);
    columnsOf(list).forEach((column, index) => expectSame(column, wanted[index], `column ${index}, tick ${list.tick}`));
    if (dice.chance(0.25)) return;
    draw(list, fresh, dice.pick([0, 0.3]));
    const reloads = dice.chance(0.06);
    if (reloads) assets.addImage(IMAGE, bitmap((imageSize = imageSize === 8 ? 200 : 8)));
    if (reloads || dice.chance(0.3)) draw(list, fresh, 1);
  };

  for (let ticks = 0; ticks < 70; ticks++) {
    await tick(send);
    if (dice.chance(0.02)) extract = createExtractor(world);
    if (dice.chance(0.02)) renderer = rendererOf(assets);
  }
  expect(drawn).toBeGreaterThan(1000);
});

it('makes styles only for sprites that are near the view and have changed, and goes round its ring', () => {
  const world = new World(1);
  const animate = stepperOf(world, 'finish', 10);
  const add = (x: number, ...more: ReturnType<typeof Animation>[]) =>
    spawn(world, at(x, 50), Sprite({ image: ATLAS }), ...more);
  for (let made = 0; made < 2000; made++) add(made % 10 === 0 ? 50 : 5000);
  for (let made = 0; made < 100; made++) add(made % 2 === 0 ? 50 : 5000, Animation({ speed: 4 }));
  const extract = createExtractor(world);
  const assets = loadedAssets();
  const renderer = rendererOf(assets);
  const uploads = Array.from({ length: 80 }, (_, tick) => {
    world.despawn(tick * 10);
    add(50);
    animate();
    const frame = renderer.frames.at(extract(undefined), 1, 1);
    const [before, fresh] = [renderer.log.uploaded, stylesOnGpu()];
    renderer.update(frame);
    fresh.update(frame);
    for (const row of frame.sorted!.spriteRows!) expectSame(renderer.of(row), fresh.of(row), `row ${row}`);
    world.swap();
    return renderer.log.uploaded - before;
  });
  expect(uploads[0]).toBe(250);
  expect(renderer.log.uploaded).toBeGreaterThan(2048);
  // The 50 animated ones, the newcomers of two ticks, and a few that the ring has come round to.
  expect(uploads.sort((a, b) => a - b)[70]).toBeLessThanOrEqual(60);
});
