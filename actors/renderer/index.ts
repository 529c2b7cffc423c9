import { viewOf, type View } from '../../src/definitions/view.ts';
import type { DrawList } from '../../src/draw/draw-list.ts';
import { PlaybackClock } from '../../src/draw/playback-clock.ts';
import type { Atlas } from '../../src/formats/atlas-types.ts';
import type { TileMap } from '../../src/formats/map-types.ts';
import type { Bitmaps } from './assets.ts';
import type { RendererExtension } from './extension-types.ts';
import { Painter, backingSize } from './painter.ts';
import { startPixi } from './start-pixi.ts';

export interface RendererOptions {
  canvas: OffscreenCanvas;
  view: Partial<View>;
  tickMs: number;
  /** Device pixels for each pixel of the view. */
  pixelRatio: number;
  /** Takes back the buffer of a list that is no longer needed. */
  release(buffer: ArrayBuffer): void;
  /** Reports an error met while drawing. The renderer goes on. */
  fail(error: unknown): void;
  /** Loads the game's own module for the renderer. */
  extend?: () => Promise<{ readonly default: RendererExtension }>;
}

export interface Renderer {
  /** Every bitmap must have premultiplied alpha, and stay open until its asset is removed. */
  addImage(id: number, bitmap: ImageBitmap): void;
  addAtlas(id: number, atlas: Atlas, bitmaps: Bitmaps): void;
  addMap(id: number, map: TileMap, bitmaps: Bitmaps): void;
  /** Resolves once `Text.font` can name the family. Rejects if the bytes are not a font. */
  addFont(id: number, family: string, bytes: ArrayBuffer | Uint8Array): Promise<void>;
  /** What still shows the asset is no longer drawn, and is not an error. */
  removeAsset(id: number): void;
  /** Keeps this list, and releases the one that it replaces. */
  show(list: DrawList): void;
  resize(pixelRatio: number): void;
  /** Resolves once the newest list has been drawn at its final values, or the renderer is destroyed. */
  drawn(): Promise<void>;
  destroy(): void;
}

export async function createRenderer(options: RendererOptions): Promise<Renderer> {
  const { canvas } = options;
  const view = viewOf(options.view);
  let { pixelRatio } = options;
  [canvas.width, canvas.height] = backingSize(view, pixelRatio);
  // Errors wait for the end of the frame, since whoever hears of one may well destroy the renderer.
  const fail = (error: unknown): void => queueMicrotask(() => options.fail(error));
  // The game's module comes first, since Pixi takes up the parts that it imports only when it starts.
  const extension = options.extend && (await import('./extension.ts').then(({ load }) => load(options.extend!)));
  const painter = new Painter(await startPixi(canvas, view), { view, tickMs: options.tickMs, fail });
  const clock = new PlaybackClock(options.tickMs);
  let list: DrawList | undefined;
  let request: number | undefined;
  let waiting: (() => void)[] = [];
  let overtaken = false;
  let destroyed = false;

  const redraw = (): void => {
    if (!destroyed) request ??= requestAnimationFrame(frame);
  };

  const settle = (): void => {
    for (const resolve of waiting) resolve();
    waiting = [];
    overtaken = false;
  };

  const frame = (time: number): void => {
    request = undefined;
    // In a running game each list is replaced before its end, so for someone waiting, a frame skips there.
    if (overtaken) clock.finish();
    const progress = clock.progress(time);
    try {
      painter.paint(list, progress, pixelRatio);
    } catch (error) {
      fail(error);
      return settle();
    }
    if (progress < 1) redraw();
    else settle();
  };

  const change = (apply: () => void): void => {
    if (!destroyed) apply();
    redraw();
  };

  try {
    if (extension) await painter.extend(extension, redraw);
  } catch (error) {
    destroyed = true;
    if (request !== undefined) cancelAnimationFrame(request);
    painter.destroy();
    throw error;
  }
  canvas.addEventListener('webglcontextrestored', redraw);
  redraw();

  return {
    addImage: (id, bitmap) => change(() => painter.assets.addImage(id, bitmap)),
    addAtlas: (id, atlas, bitmaps) => change(() => painter.assets.addAtlas(id, atlas, bitmaps)),
    addMap: (id, map, bitmaps) => change(() => painter.assets.addMap(id, map, bitmaps)),
    async addFont(id, family, bytes) {
      if (!destroyed) await painter.fonts.add(id, family, bytes);
      redraw();
    },
    removeAsset: (id) => change(() => [painter.fonts, painter.assets].forEach((kept) => kept.remove(id))),
    show(next) {
      if (destroyed) return options.release(next.buffer);
      const replaced = list;
      list = next;
      overtaken = waiting.length > 0;
      clock.arrive(next.tick, performance.now());
      redraw();
      if (replaced && replaced.buffer !== next.buffer) options.release(replaced.buffer);
    },
    resize(ratio) {
      pixelRatio = ratio;
      redraw();
    },
    drawn() {
      return request === undefined ? Promise.resolve() : new Promise((resolve) => waiting.push(resolve));
    },
    destroy() {
      if (destroyed) return;
      destroyed = true;
      if (request !== undefined) cancelAnimationFrame(request);
      request = undefined;
      list = undefined;
      canvas.removeEventListener('webglcontextrestored', redraw);
      painter.destroy();
      settle();
    },
  };
}
