import { importChunk } from '../../src/chunks/import-chunk.ts';
import { viewOf, type View } from '../../src/core/definitions/view.ts';
import type { Game } from '../../src/core/game/game.ts';
import type { Atlas } from '../../src/formats/atlas/atlas-types.ts';
import type { TileMap } from '../../src/formats/maps/map-types.ts';
import type { ListReturn, SizedList, Vsync } from '../protocol/display.ts';
import type { Bitmaps } from './assets/assets.ts';
import { chooseRenderer, type ChosenRenderer } from './choose.ts';
import { FrameBuilder, surfaceOf, type Backend } from './frame/frame-builder.ts';
import type { StartRenderer } from './items/draw-frame.ts';
import { ListPlayer } from './list/list-player.ts';
import { IMAGE_LOOKS, LOOK_NAMES } from './list/open-list.ts';
import type { LoadExtension } from './pixi/extension-types.ts';
import type { FontSource } from './assets/fonts.ts';

export interface RendererOptions {
  canvas: OffscreenCanvas;
  view: Partial<View>;
  /** To name an asset that is shown in a scene which does not list it. */
  scenes?: Game['scenes'];
  tickMs: number;
  /** Device pixels for each pixel of the view. */
  pixelRatio: number;
  /** Takes back the buffer of a list that is no longer needed. */
  release(returned: ListReturn): void;
  /** Reports an error met while drawing. The renderer goes on. */
  fail(error: unknown): void;
  /** Reports a mistake in the game's own module, which is no reason to restart the renderer. By default, `fail`. */
  report?(error: unknown): void;
  /** Loads the game's own module for the renderer. */
  extend?: LoadExtension;
  /** What relative URLs in that module resolve against. By default this thread's own address. */
  assetBase?: string;
  /** WebKit may show a WebGL frame only once another follows it, and a paused game would get no other. */
  repeatsLastFrame?: boolean;
  /** The names of the looks that the game has. Only their code is loaded. By default, all. */
  looks?: readonly string[];
  /** Pass `false` for a game that has no asset to add, so that it may do without that code. */
  hasAssets?: boolean;
  /** Starts the game's own renderer, in place of Pixi's or the Canvas 2D one. */
  start?: StartRenderer;
}

/** The renderer actor. It keeps the assets and the clock, and hands each frame to whichever renderer draws. */
export interface Renderer {
  /** Which of the engine's renderers draws, unless the game's own does. */
  readonly builtIn: ChosenRenderer['name'];
  /** Every bitmap must have premultiplied alpha, and stay open until its asset is removed. */
  addImage(id: number, bitmap: ImageBitmap): void;
  addAtlas(id: number, atlas: Atlas, bitmaps: Bitmaps): void;
  addMap(id: number, map: TileMap, bitmaps: Bitmaps): Promise<void>;
  /** Resolves once `Text.font` can name the family. Rejects if the bytes are not a font. */
  addFont(id: number, family: string, source: FontSource): Promise<void>;
  /** What still shows the asset is no longer drawn, and is not an error. */
  removeAsset(id: number): void;
  /** Keeps this list until a later one has taken its place. */
  show(list: SizedList): void;
  resize(pixelRatio: number): void;
  /** Resolves once the newest list has been drawn at its final values, or the renderer is destroyed. */
  drawn(): Promise<void>;
  destroy(): void;
}

export async function createRenderer(options: RendererOptions): Promise<Renderer> {
  const { canvas, looks = LOOK_NAMES } = options;
  /** Everything that draws shares this one, so that all follow a list that has another size. */
  const view = viewOf(options.view);
  let { pixelRatio } = options;
  // Errors wait for the end of the frame, since whoever hears of one may well destroy the renderer.
  const fail = (error: unknown): void => queueMicrotask(() => options.fail(error));
  const release = (buffer: ArrayBuffer, vsync?: Vsync): void => {
    const stillAt = still && player.repeatingLong ? player.list?.tick : undefined;
    options.release({ buffer, vsync, stillAt, sentAt: performance.now() });
  };
  const player: ListPlayer = new ListPlayer(options.tickMs, release);
  /** Undefined until it has started, and once it is stopped. */
  let backend: Backend | undefined;
  let request: number | undefined;
  const waiting: (() => void)[] = [];
  let overtaken = false;

  /** Whether the next frame is to be drawn, and whether that only shows the last one again. */
  let stale = false;
  let repeating = false;
  /** Whether the canvas already shows what any list that repeats would. */
  let still = false;
  // A game's own drawing may follow the time, or anything else.
  const canBeStill = !options.start && !options.extend;
  const fitCanvas = (): void => {
    const list: SizedList | undefined = player.list;
    if (list?.width) Object.assign(view, { width: list.width, height: list.height });
    const { width, height } = surfaceOf(view, pixelRatio);
    // Setting a size clears the canvas and its context's state, even if it is the same.
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  };
  const requestFrame = (): void => {
    if (backend && (stale || player.watchesDisplay(performance.now()))) request ??= requestAnimationFrame(frame);
  };
  const redraw = (): void => {
    repeating = still = false;
    stale = true;
    requestFrame();
  };
  const settle = (): void => {
    for (const resolve of waiting) resolve();
    waiting.length = 0;
    overtaken = false;
  };

  const draw = (): void => {
    stale = false;
    try {
      fitCanvas();
      backend?.draw(frames.at(player.list, player.progress, pixelRatio));
    } catch (error) {
      fail(error);
      return settle();
    }
    still = canBeStill && !stale && player.repeating && !frames.dependsOnTime();
    if (!still && !player.ended) return redraw();
    settle();
    if (options.repeatsLastFrame && !repeating && !stale) stale = repeating = true;
  };

  const frame = (time: number): void => {
    request = undefined;
    // In a running game each list is replaced before its end, so for someone waiting, a frame skips there.
    if (overtaken) player.finish();
    player.advance(time);
    if (stale) draw();
    requestFrame();
  };

  const change = (apply: () => void): void => {
    if (backend) apply();
    redraw();
  };

  fitCanvas();
  const context = { canvas, view, redraw, fail, report: options.report };
  const dt = options.tickMs / 1000;
  const showsImages = looks.some((look) => IMAGE_LOOKS.includes(look)) || options.extend !== undefined;
  const needsAssets = options.hasAssets !== false || showsImages || looks.some((look) => look !== 'shapes');
  const [chosen, media, particles, cutter, sprites] = await Promise.all([
    chooseRenderer(canvas, { ...options, looks }),
    needsAssets ? importChunk(() => import('./assets/index.ts'), import.meta.url) : undefined,
    looks.includes('emitters')
      ? importChunk(() => import('./particles/particle-groups.ts'), import.meta.url)
      : undefined,
    showsImages ? importChunk(() => import('../../src/features/sprites/frames.ts'), import.meta.url) : undefined,
    looks.includes('sprites') ? importChunk(() => import('./sprites/sprite-sorter.ts'), import.meta.url) : undefined,
  ]);
  const assets =
    media &&
    Object.assign(new media.Assets((image) => backend?.forget?.(image), fail), { cutter, scenes: options.scenes });
  const fonts = media && new media.Fonts(assets!);
  const groups = particles && new particles.ParticleGroups(dt, view.teleportDistance);
  const frames = new FrameBuilder(
    assets,
    fonts,
    view,
    dt,
    sprites && assets && new sprites.SpriteSorter(assets, view),
    groups,
  );
  backend = await chosen.start(context);
  redraw();

  return {
    builtIn: chosen.name,
    addImage: (id, bitmap) => change(() => assets?.addImage(id, bitmap)),
    addAtlas: (id, atlas, bitmaps) => change(() => assets?.addAtlas(id, atlas, bitmaps)),
    async addMap(id, map, bitmaps) {
      if (backend) await assets?.addMap(id, map, bitmaps);
      redraw();
    },
    async addFont(id, family, source) {
      if (backend) await fonts?.add(id, family, source);
      redraw();
    },
    removeAsset: (id) => change(() => [fonts, assets].forEach((kept) => kept?.remove(id))),
    show(list) {
      if (!backend) return release(list.buffer);
      assets?.listArrived(list);
      groups?.listArrived(list);
      overtaken = waiting.length > 0;
      player.add(list, performance.now());
      if (still) frames.stoodUntil(list.tick - 1);
      if (!still || !player.repeating) return redraw();
      player.finish();
      requestFrame();
    },
    resize(ratio) {
      pixelRatio = ratio;
      redraw();
    },
    drawn() {
      return stale && backend ? new Promise((resolve) => waiting.push(resolve)) : Promise.resolve();
    },
    destroy() {
      const stopping = backend;
      if (!stopping) return;
      assets?.destroy();
      fonts?.destroy();
      backend = undefined;
      if (request !== undefined) cancelAnimationFrame(request);
      request = undefined;
      stopping.stop?.();
      settle();
    },
  };
}
