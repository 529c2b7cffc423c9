import { importChunk } from '../../src/chunks/import-chunk.ts';
import type { StartBackend } from './frame/frame-builder.ts';
import type { StartRenderer } from './items/draw-frame.ts';
import type { LoadExtension } from './pixi/extension-types.ts';
import { loadLookPainters } from './pixi/load-look-painters.ts';
import { openWebGl } from './pixi/open-webgl.ts';

export interface ChosenRenderer {
  /** Absent for the game's own. */
  readonly name?: 'pixi' | 'canvas';
  readonly start: StartBackend;
}

interface Choices {
  readonly start?: StartRenderer;
  readonly extend?: LoadExtension;
  readonly assetBase?: string;
  readonly looks: readonly string[];
}

/** The game's own renderer, else Pixi's, else the Canvas 2D one. Only the code of the one chosen is downloaded. */
export async function chooseRenderer(
  canvas: OffscreenCanvas,
  { start, extend, assetBase, looks }: Choices,
): Promise<ChosenRenderer> {
  const webgl = start ? null : openWebGl(canvas);
  if (webgl) {
    const pixi = importChunk(() => import('./pixi/index.ts'), import.meta.url);
    const extension = extend && importChunk(() => import('./pixi/game-module/extension.ts'), import.meta.url);
    const [{ pixiRenderer }, painters, own] = await Promise.all([pixi, loadLookPainters(looks), extension]);
    return { name: 'pixi', start: pixiRenderer(webgl, painters, own && (() => own.load(extend!, assetBase))) };
  }
  if (extend) {
    console.warn(
      "The game's `pixi` module is left out, because it needs Pixi and " +
        (start
          ? 'the game lists a renderer in `actors`.\nRemove one of the two.'
          : 'this browser gives no WebGL 2 context.\nTurn on graphics acceleration in its settings to see it.'),
    );
  }
  const items = importChunk(() => import('./items/draw-frame.ts'), import.meta.url);
  const renderer = start
    ? importChunk(() => import('./guard.ts'), import.meta.url).then(({ guarded }) => guarded(start))
    : importChunk(() => import('./canvas/index.ts'), import.meta.url).then(({ startCanvas }) => startCanvas);
  const [{ drawingItems }, chosen] = await Promise.all([items, renderer]);
  return { name: start ? undefined : 'canvas', start: drawingItems(chosen) };
}
