import 'pixi.js/unsafe-eval';
import { DOMAdapter, WebGLRenderer, getMaxFragmentPrecision, getTestContext } from 'pixi.js';
import type { View } from '../../src/definitions/view.ts';
import { GameError } from '../../src/errors.ts';

export type Pixi = WebGLRenderer<OffscreenCanvas>;

function openContext(canvas: OffscreenCanvas): WebGL2RenderingContext {
  // Shapes smooth their own edges, so there is no multisampling to pay for. Pixi warns without a stencil.
  const gl = canvas.getContext('webgl2', { alpha: false, antialias: false, depth: false, stencil: true });
  if (gl) return gl;
  throw new GameError(
    'The game cannot be drawn, because this browser gives no WebGL 2 context for an OffscreenCanvas.\n' +
      'Turn on graphics acceleration in its settings, or use a current Chrome, Edge, Firefox or Safari.',
  );
}

/** Starts Pixi with a canvas that is measured in device pixels. */
export async function startPixi(canvas: OffscreenCanvas, view: View): Promise<Pixi> {
  const context = openContext(canvas);
  // The adapter is global, and a page may have its own use for Pixi, so only a worker's is changed.
  if (typeof document === 'undefined') {
    const createCanvas = (width = 1, height = 1): OffscreenCanvas => new OffscreenCanvas(width, height);
    DOMAdapter.set({ ...DOMAdapter.get(), createCanvas });
  }
  // Pixi answers this once, from a second context that it would otherwise keep for good.
  getMaxFragmentPrecision();
  getTestContext()?.getExtension('WEBGL_lose_context')?.loseContext();

  const pixi = new WebGLRenderer<OffscreenCanvas>();
  const { width, height } = canvas;
  await pixi.init({ canvas, context, width, height, backgroundColor: view.background, skipExtensionImports: true });
  // Its scheduler would ask for every frame even in a paused game, only to time a collection that the painter runs.
  pixi.scheduler.destroy();
  return pixi;
}
