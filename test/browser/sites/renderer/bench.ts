import * as Pixi from 'pixi.js';
import { Assets } from '../../../../actors/renderer/assets/assets.ts';
import { FrameBuilder } from '../../../../actors/renderer/frame/frame-builder.ts';
import { LOOK_NAMES } from '../../../../actors/renderer/list/open-list.ts';
import { loadLookPainters } from '../../../../actors/renderer/pixi/load-look-painters.ts';
import { openWebGl } from '../../../../actors/renderer/pixi/open-webgl.ts';
import { Painter } from '../../../../actors/renderer/pixi/painter.ts';
import { startPixi } from '../../../../actors/renderer/pixi/start-pixi.ts';
import { Fonts } from '../../../../actors/renderer/text/fonts.ts';
import { viewOf } from '../../../../src/core/definitions/view.ts';
import { World } from '../../../../src/core/world/world.ts';
import { Camera } from '../../../../src/features/cameras/camera.ts';
import type { DrawList } from '../../../../src/features/drawing/draw-list.ts';
import { createExtractor } from '../../../../src/features/drawing/extract.ts';
import { Velocity } from '../../../../src/features/motion/velocity.ts';
import { Sprite } from '../../../../src/features/sprites/sprite.ts';
import { TileMap } from '../../../../src/features/tile-maps/tile-map.ts';
import { Transform } from '../../../../src/features/transform/transform.ts';
import type { TileMap as MapFile } from '../../../../src/formats/maps/map-types.ts';
import { at, spawn, stepperOf } from '../../../src/features/bare-world.ts';

/** The lower quartile of each step's milliseconds. */
export type Times = Record<string, number>;

interface Contestant {
  readonly gl: WebGL2RenderingContext;
  readonly steps: Record<string, () => void>;
}

const view = viewOf({ width: 800, height: 600 });
const SPRITES = 50_000;
const ROUNDS = 30;

function createBitmap(size: number): ImageBitmap {
  const context = new OffscreenCanvas(size, size).getContext('2d')!;
  context.fillStyle = '#fff';
  context.fillRect(0, 0, size, size);
  return context.canvas.transferToImageBitmap();
}

/** The contestants take turns. The rasteriser's threads take the processor at random, so the faster times are the truer. */
async function race(contestants: Contestant[]): Promise<Times[]> {
  const samples = contestants.map((): Record<string, number[]> => ({}));
  for (let round = 0; round < ROUNDS; round++) {
    contestants.forEach(({ gl, steps }, index) => {
      for (const [step, run] of Object.entries(steps)) {
        const start = performance.now();
        run();
        (samples[index][step] ??= []).push(performance.now() - start);
      }
      // Waits for the pixels, so that rasterising is in no step.
      const pixels = new Uint8Array(4 * 64 * 64);
      gl.readPixels(400, 300, 64, 64, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
      if (round > 0 && !pixels.some((value, at) => at % 4 === 0 && value > 0))
        throw new Error(`Contestant ${index} drew nothing.`);
    });
    await new Promise((next) => setTimeout(next));
  }
  const quartile = (times: number[]) => times.sort((a, b) => a - b)[times.length >> 2];
  return samples.map((steps) =>
    Object.fromEntries(Object.entries(steps).map(([step, times]) => [step, quartile(times)])),
  );
}

async function stagecue(world: World, load: (assets: Assets) => unknown, disturb = () => {}): Promise<Contestant> {
  const canvas = new OffscreenCanvas(view.width, view.height);
  const pixi = await startPixi(openWebGl(canvas)!, view);
  const painter = new Painter(
    pixi,
    { canvas, view, redraw() {}, fail: reportError },
    await loadLookPainters(LOOK_NAMES),
  );
  const assets = new Assets((image) => painter.forget(image), reportError);
  assets.cutter = await import('../../../../src/features/sprites/frames.ts');
  const frames = new FrameBuilder(assets, new Fonts(), view, 1 / 60);
  await load(assets);
  const move = stepperOf(world, 'move');
  const extract = createExtractor(world);
  const pool: (ArrayBuffer | undefined)[] = [undefined, undefined];
  let list: DrawList;
  const transfer = () => {
    list = structuredClone(list, { transfer: [list.buffer] });
    if (pool[0]) pool[0] = structuredClone(pool[0], { transfer: [pool[0]] });
  };
  const steps = {
    move: () => (world.swap(), world.tick++, move(), disturb()),
    extract: () => (list = extract(pool.shift())),
    transfer,
    submit: () => (painter.draw(frames.at(list, 0.5, 1)), pool.push(list.buffer)),
  };
  return { gl: pixi.gl, steps };
}

/** In a `busy` world a sprite is despawned and another spawned on every tick, so that nothing can be kept. */
function sprites(busy: boolean, count = SPRITES): Promise<Contestant> {
  const world = new World(1);
  const add = () =>
    spawn(world, at(Math.random() * 750, Math.random() * 600), Velocity({ x: 60 }), Sprite({ image: 1 }));
  for (let index = 0; index < count; index++) add();
  const churn = () => (
    world.despawn(world.tick),
    add(),
    world.table(Transform).columns.forEach((column) => column.markWritten())
  );
  return stagecue(world, (assets) => assets.addImage(1, createBitmap(2)), busy ? churn : undefined);
}

async function plainPixi(count = SPRITES): Promise<Contestant> {
  const pixi = await startPixi(openWebGl(new OffscreenCanvas(view.width, view.height))!, view);
  const texture = new Pixi.Texture({ source: new Pixi.ImageSource({ resource: createBitmap(2) }) });
  const container = new Pixi.Container();
  const items = Array.from({ length: count }, () =>
    container.addChild(new Pixi.Sprite({ texture, x: Math.random() * 750, y: Math.random() * 600 })),
  );
  return {
    gl: pixi.gl,
    steps: { move: () => items.forEach((item) => item.x++), submit: () => pixi.render({ container }) },
  };
}

/** `small` is made as large as asked, and seen from its middle. */
function tiles(small: MapFile, width: number, height: number): Promise<Contestant> {
  const extent = { x: 0, y: 0, width, height };
  const chunks = [{ ...extent, gids: Uint32Array.from({ length: width * height }, (_, index) => 1 + (index % 7)) }];
  const map = { ...small, width, height, extent, layers: small.layers.map((layer) => ({ ...layer, chunks })) };
  const world = new World(1);
  spawn(world, at(0, 0), TileMap({ map: 1 }));
  spawn(world, at(width * 8, height * 8), Camera());
  return stagecue(world, (assets) => assets.addMap(1, map, [createBitmap(64)]));
}

/** Gets the code that runs once a frame compiled, as it is after a few seconds of a game. */
async function warmUp(): Promise<void> {
  for (const { gl, steps } of [await plainPixi(10), await sprites(true, 10)]) {
    gl.enable(gl.RASTERIZER_DISCARD);
    for (let frame = 0; frame < 1000; frame++) for (const run of Object.values(steps)) run();
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
  }
}

onmessage = async ({ data: map }: MessageEvent<MapFile>) => {
  await warmUp();
  const [pixi, moving, busy] = await race([await plainPixi(), await sprites(false), await sprites(true)]);
  const [large, small] = await race([await tiles(map, 1000, 1000), await tiles(map, 50, 38)]);
  postMessage({ pixi, moving, busy, large, small });
};
