import { Assets } from '../../../../actors/renderer/assets/assets.ts';
import { FrameBuilder } from '../../../../actors/renderer/frame/frame-builder.ts';
import { LOOK_NAMES } from '../../../../actors/renderer/list/open-list.ts';
import { loadLookPainters } from '../../../../actors/renderer/pixi/load-look-painters.ts';
import { Painter } from '../../../../actors/renderer/pixi/painter.ts';
import { SpriteSorter } from '../../../../actors/renderer/sprites/sprite-sorter.ts';
import { Fonts } from '../../../../actors/renderer/assets/fonts.ts';
import { viewOf } from '../../../../src/core/definitions/view.ts';
import type { DrawList } from '../../../../src/features/drawing/draw-list.ts';
import { createExtractor } from '../../../../src/features/drawing/extract.ts';
import { openWebGl } from '../../../../actors/renderer/pixi/open-webgl.ts';
import { startPixi } from '../../../../actors/renderer/pixi/start-pixi.ts';
import type { World } from '../../../../src/core/world/world.ts';
import { stepperOf } from '../../../src/features/bare-world.ts';

export interface Contestant {
  readonly gl: WebGL2RenderingContext;
  readonly steps: Record<string, () => void>;
  /** Draws the latest tick itself, and no frame on the way to it. */
  drawTick?(): void;
}

export const view = viewOf({ width: 800, height: 600 });

/** `disturb` is the game's part of a tick. */
export async function stagecue(
  world: World,
  load: (assets: Assets) => unknown,
  disturb = () => {},
): Promise<Contestant> {
  const canvas = new OffscreenCanvas(view.width, view.height);
  const pixi = await startPixi(openWebGl(canvas)!, view);
  const painter = new Painter(
    pixi,
    { canvas, view, redraw() {}, fail: reportError },
    await loadLookPainters(LOOK_NAMES),
  );
  const assets = new Assets((image) => painter.forget(image), reportError);
  assets.cutter = await import('../../../../src/features/sprites/frames.ts');
  const frames = new FrameBuilder(assets, new Fonts(assets), view, 1 / 60, new SpriteSorter(assets, view));
  await load(assets);
  const [move, finish] = [stepperOf(world, 'move'), stepperOf(world, 'finish')];
  const extract = createExtractor(world);
  const pool: (ArrayBuffer | undefined)[] = [undefined, undefined];
  let list: DrawList;
  const transfer = () => {
    list = structuredClone(list, { transfer: [list.buffer] });
    if (pool[0]) pool[0] = structuredClone(pool[0], { transfer: [pool[0]] });
  };
  const steps = {
    move: () => (world.swap(), world.tick++, move(), disturb(), finish()),
    extract: () => (list = extract(pool.shift())),
    transfer,
    submit: () => (painter.draw(frames.at(list, 0.5, 1)), pool.push(list.buffer)),
  };
  return { gl: pixi.gl, steps, drawTick: () => painter.draw(frames.at(list, 1, 1)) };
}
