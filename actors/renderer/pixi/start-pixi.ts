import 'pixi.js/unsafe-eval';
import { BrowserAdapter, DOMAdapter, WebGLRenderer, getMaxFragmentPrecision } from 'pixi.js';
import type { View } from '../../../src/core/definitions/view.ts';

export type Pixi = WebGLRenderer<OffscreenCanvas>;

/** Pixi answers this once, from a second context that is slow to make and is kept for good. WebGL 2 always has `highp`. */
function settlePrecision(): void {
  const adapter = DOMAdapter.get();
  const answers = { getShaderPrecisionFormat: () => ({ precision: 23 }), isContextLost: () => true };
  DOMAdapter.set({ ...adapter, createCanvas: () => ({ getContext: () => answers }) as unknown as OffscreenCanvas });
  getMaxFragmentPrecision();
  DOMAdapter.set(adapter);
}

/** Starts Pixi on the context of a canvas that is measured in device pixels. */
export async function startPixi(context: WebGL2RenderingContext, view: View): Promise<Pixi> {
  const canvas = context.canvas as OffscreenCanvas;
  // The engine's own drawing needs only canvases. A game's module has had the whole adapter replaced by now.
  if (typeof document === 'undefined' && DOMAdapter.get() === BrowserAdapter) {
    const createCanvas = (width = 1, height = 1): OffscreenCanvas => new OffscreenCanvas(width, height);
    DOMAdapter.set({ ...BrowserAdapter, createCanvas });
  }
  settlePrecision();

  const pixi = new WebGLRenderer<OffscreenCanvas>();
  const { width, height } = canvas;
  await pixi.init({ canvas, context, width, height, backgroundColor: view.background, skipExtensionImports: true });
  // Its scheduler would ask for every frame even in a paused game, only to time a collection that the painter runs.
  pixi.scheduler.destroy();
  return pixi;
}
