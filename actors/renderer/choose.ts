import { importChunk } from '../../src/chunks/import-chunk.ts';
import type { Renderer, RendererContext } from '../protocol/renderer.ts';
import type { LoadExtension } from './extension-types.ts';
import { openWebGl } from './open-webgl.ts';

export type StartRenderer = (context: RendererContext) => Renderer | Promise<Renderer>;

export interface ChosenRenderer {
  /** Absent for the game's own. */
  readonly name?: 'pixi' | 'canvas';
  readonly start: StartRenderer;
}

interface Choices {
  readonly start?: StartRenderer;
  readonly extend?: LoadExtension;
  readonly assetBase?: string;
}

/** The game's own renderer, else Pixi's, else the Canvas 2D one. Only the code of the one chosen is downloaded. */
export async function chooseRenderer(
  canvas: OffscreenCanvas,
  { start, extend, assetBase }: Choices,
): Promise<ChosenRenderer> {
  const webgl = start ? null : openWebGl(canvas);
  if (webgl)
    return {
      name: 'pixi',
      start: (await importChunk(() => import('./pixi/index.ts'), import.meta.url)).pixiRenderer(
        webgl,
        extend,
        assetBase,
      ),
    };
  if (extend) {
    console.warn(
      "The game's `pixi` module is left out, because it needs Pixi and " +
        (start
          ? 'the game lists a renderer in `actors`.\nRemove one of the two.'
          : 'this browser gives no WebGL 2 context.\nTurn on graphics acceleration in its settings to see it.'),
    );
  }
  if (start) return { start: (await importChunk(() => import('./guard.ts'), import.meta.url)).guarded(start) };
  return { name: 'canvas', start: (await importChunk(() => import('./canvas/index.ts'), import.meta.url)).startCanvas };
}
