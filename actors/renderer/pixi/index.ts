import type { StartBackend } from '../frame/frame-builder.ts';
import type { LookPainters } from './load-look-painters.ts';
import { Painter } from './painter.ts';
import { startPixi } from './start-pixi.ts';

export interface LoadedExtension {
  /** Runs the module's function, and has the painter draw through it from then on. */
  start(painter: Painter): Promise<void>;
  restorePixi(): void;
}

/** The renderer that draws with Pixi, and with the game's own module for it if there is one. */
export function pixiRenderer(
  webgl: WebGL2RenderingContext,
  painters: LookPainters,
  loadExtension?: () => Promise<LoadedExtension>,
): StartBackend {
  return async (context) => {
    // The game's module comes first, since Pixi takes up the parts that it imports only when it starts.
    const extension = await loadExtension?.();
    let painter: Painter | undefined;
    try {
      painter = new Painter(await startPixi(webgl, context.view), context, painters);
      await extension?.start(painter);
      return painter;
    } catch (error) {
      painter?.stop();
      extension?.restorePixi();
      throw error;
    }
  };
}
