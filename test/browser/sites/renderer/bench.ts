import * as Pixi from 'pixi.js';
import { openWebGl } from '../../../../actors/renderer/pixi/open-webgl.ts';
import { startPixi } from '../../../../actors/renderer/pixi/start-pixi.ts';
import { World } from '../../../../src/core/world/world.ts';
import { Camera } from '../../../../src/features/cameras/camera.ts';
import { Velocity } from '../../../../src/features/motion/velocity.ts';
import { Sprite } from '../../../../src/features/sprites/sprite.ts';
import { TileMap } from '../../../../src/features/tile-maps/tile-map.ts';
import { Transform } from '../../../../src/features/transform/transform.ts';
import type { TileMap as MapFile } from '../../../../src/formats/maps/map-types.ts';
import { at, spawn } from '../../../src/features/bare-world.ts';
import { stagecue, view, type Contestant } from './bench-contestant.ts';
import { checkSamePicture, crowds, type CrowdScene } from './bench-crowd.ts';

/** The lower quartile of each step's milliseconds. */
export type Times = Record<string, number>;

const SPRITES = 50_000;
const ROUNDS = 30;
const PACKED: CrowdScene = { count: SPRITES, views: 1, hits: false };
const WIDE: CrowdScene = { count: SPRITES, views: 4, hits: true };

function createBitmap(size: number): ImageBitmap {
  const context = new OffscreenCanvas(size, size).getContext('2d')!;
  context.fillStyle = '#fff';
  context.fillRect(0, 0, size, size);
  return context.canvas.transferToImageBitmap();
}

/** A worker has at most four contexts, and for one more Chromium may take away any that is not being drawn to. */
function release({ gl }: Contestant): void {
  gl.getExtension('WEBGL_lose_context')!.loseContext();
}

/** The contestants take turns. The rasteriser's threads take the processor at random, so the faster times are the truer. */
async function race(contestants: Contestant[], check?: (contestants: Contestant[]) => void): Promise<Times[]> {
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
        throw new Error(
          `Contestant ${index} of ${contestants.length} drew nothing in round ${round}${gl.isContextLost() ? ', and has lost its context' : ''}.`,
        );
    });
    await new Promise((next) => setTimeout(next));
  }
  check?.(contestants);
  contestants.forEach(release);
  const quartile = (times: number[]) => times.sort((a, b) => a - b)[times.length >> 2];
  return samples.map((steps) =>
    Object.fromEntries(Object.entries(steps).map(([step, times]) => [step, quartile(times)])),
  );
}

/** In a `busy` world a sprite is despawned, another spawned and all of `Transform` written on every tick. */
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
function warmUp(contestants: Contestant[]): void {
  for (const { gl, steps } of contestants) {
    gl.enable(gl.RASTERIZER_DISCARD);
    for (let frame = 0; frame < 1000; frame++) for (const run of Object.values(steps)) run();
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
  }
  contestants.forEach(release);
}

async function measure(map: MapFile) {
  warmUp([await plainPixi(10), await sprites(true, 10)]);
  warmUp(await crowds({ ...WIDE, count: 200 }));
  const [pixi, moving, busy] = await race([await plainPixi(), await sprites(false), await sprites(true)]);
  const [packed, packedPixi] = await race(await crowds(PACKED), checkSamePicture);
  const [wide, widePixi] = await race(await crowds(WIDE), checkSamePicture);
  const [large, small] = await race([await tiles(map, 1000, 1000), await tiles(map, 50, 38)]);
  return { pixi, moving, busy, packed, packedPixi, wide, widePixi, large, small };
}

// The page does not hear of a promise that is rejected here, and would wait for ever.
onmessage = ({ data }: MessageEvent<MapFile>) => void measure(data).then((times) => postMessage(times), reportError);
