import { importChunk } from '../../../src/chunks/import-chunk.ts';
import type { StartBackend } from '../frame/frame-builder.ts';
import type { LoadExtension } from './extension-types.ts';
import type { LookPainters } from './load-look-painters.ts';
import { Painter } from './painter.ts';
import { startPixi } from './start-pixi.ts';

/** The renderer that draws with Pixi, and with the game's own module for it if there is one. */
export function pixiRenderer(
  webgl: WebGL2RenderingContext,
  painters: LookPainters,
  extend: LoadExtension | undefined,
  assetBase: string = location.href,
): StartBackend {
  return async (context) => {
    // The game's module comes first, since Pixi takes up the parts that it imports only when it starts.
    const extension =
      extend && (await (await importChunk(() => import('./extension.ts'), import.meta.url)).load(extend, assetBase));
    let painter: Painter | undefined;
    try {
      painter = new Painter(await startPixi(webgl, context.view), context, painters);
      if (extension) await painter.extend(extension);
      return painter;
    } catch (error) {
      painter?.stop();
      extension?.restorePixi();
      throw error;
    }
  };
}
