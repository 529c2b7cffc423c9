import * as Pixi from 'pixi.js';
import { Painter } from '../../../../actors/renderer/painter.ts';
import { startPixi } from '../../../../actors/renderer/start-pixi.ts';
import { Shape, Sprite } from '../../../../src/components/looks.ts';
import { Velocity } from '../../../../src/components/transform.ts';
import type { Part } from '../../../../src/definitions/component.ts';
import { createExtractor } from '../../../../src/draw/extract.ts';
import { createMotion } from '../../../../src/world/motion.ts';
import { World } from '../../../../src/world/world.ts';
import { at, spawn } from '../../../src/draw/scenery.ts';

const view = { width: 800, height: 600, background: 0 };
const ROUNDS = 25;

function createBitmap(): ImageBitmap {
  const context = new OffscreenCanvas(2, 2).getContext('2d')!;
  context.fillStyle = '#fff';
  context.fillRect(0, 0, 2, 2);
  return context.canvas.transferToImageBitmap();
}

/** Posts the best time of each step. Waiting for the pixels is a step of its own, so it is in no other. */
async function measure(name: string, gl: WebGL2RenderingContext, steps: Record<string, () => void>): Promise<void> {
  const rasterise = () => gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
  const timed = Object.entries({ ...steps, rasterise }).map(([step, run]) => ({ step, run, times: [] as number[] }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const { run, times } of timed) {
      const start = performance.now();
      run();
      times.push(performance.now() - start);
    }
    await new Promise((next) => setTimeout(next));
  }
  // The rasteriser's threads take the processor at random, so the best time is the truest.
  const best = (times: number[]) => Math.min(...times).toFixed(2);
  postMessage(`${name}: ${timed.map(({ step, times }) => `${step} ${best(times)} ms`).join(', ')}`);
}

async function stagecue(name: string, count: number, look: Part): Promise<void> {
  const world = new World(1);
  for (let index = 0; index < count; index++) {
    spawn(world, at(Math.random() * 750, Math.random() * 600), Velocity({ x: 60 }), look);
  }
  const pixi = await startPixi(new OffscreenCanvas(view.width, view.height), view);
  const painter = new Painter(pixi, view, reportError);
  painter.images.add(1, createBitmap());
  const move = createMotion(world, 1 / 60);
  const extract = createExtractor(world);
  let list = extract(undefined);
  await measure(name, pixi.gl, {
    move: () => (world.swap(), move()),
    extract: () => (list = extract(list.buffer)),
    submit: () => painter.paint(list, 0.5, 1),
  });
  painter.destroy();
}

async function plainPixi(kind: 'Sprite' | 'Particle', count: number): Promise<void> {
  const pixi = await startPixi(new OffscreenCanvas(view.width, view.height), view);
  const texture = new Pixi.Texture({ source: new Pixi.ImageSource({ resource: createBitmap() }) });
  // Any of these may change on any tick of a game.
  const dynamicProperties = { position: true, vertex: true, rotation: true, color: true, uvs: false };
  const container = kind === 'Sprite' ? new Pixi.Container() : new Pixi.ParticleContainer({ dynamicProperties });
  const items = Array.from({ length: count }, () => {
    const options = { texture, x: Math.random() * 750, y: Math.random() * 600 };
    if (container instanceof Pixi.ParticleContainer) return container.addParticle(new Pixi.Particle(options));
    return container.addChild(new Pixi.Sprite(options));
  });
  await measure(`${count} of Pixi's ${kind}`, pixi.gl, {
    move: () => items.forEach((item) => item.x++),
    submit: () => pixi.render({ container }),
  });
  pixi.destroy();
}

async function run(): Promise<void> {
  await plainPixi('Sprite', 50_000);
  await plainPixi('Particle', 50_000);
  await stagecue('50000 sprites', 50_000, Sprite({ image: 1 }));
  await stagecue('200000 circles', 200_000, Shape({ radius: 1 }));
  postMessage('done');
}

void run();
