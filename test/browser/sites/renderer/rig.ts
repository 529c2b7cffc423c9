import { decodeImage } from '../../../../actors/loader/images.ts';
import { keyedImages } from '../../../../actors/loader/map-images.ts';
import { createRenderer, type Renderer } from '../../../../actors/renderer/index.ts';
import type { View } from '../../../../src/core/definitions/view.ts';
import type { DrawList } from '../../../../src/features/drawing/draw-list.ts';
import type { Atlas } from '../../../../src/formats/atlas/atlas-types.ts';
import type { BitmapFont } from '../../../../src/formats/bitmap-fonts/bitmap-font-types.ts';
import type { TileMap } from '../../../../src/formats/maps/map-types.ts';
import { difference } from './difference.ts';

export type SentList = Omit<DrawList, 'buffer'> & { readonly bytes: Uint8Array };

const real = {
  requestAnimationFrame: requestAnimationFrame.bind(globalThis),
  cancelAnimationFrame: cancelAnimationFrame.bind(globalThis),
  now: performance.now.bind(performance),
};
const requests = new Map<number, FrameRequestCallback>();
const fresh = () => ({
  released: 0,
  failures: [] as string[],
  drawn: false,
  draws: 0,
  quads: 0,
  rasters: 0,
  bitmaps: 0,
  closed: 0,
});
const textures = new Set<WebGLTexture>();
let log = fresh();
let lastRequest = 0;
let time = 0;
let renderer: Renderer;
let canvas: OffscreenCanvas;

function useClock(manual: boolean): void {
  performance.now = manual ? () => time : real.now;
  globalThis.requestAnimationFrame = manual
    ? (callback) => (requests.set(++lastRequest, callback), lastRequest)
    : real.requestAnimationFrame;
  globalThis.cancelAnimationFrame = manual ? (id) => void requests.delete(id) : real.cancelAnimationFrame;
}

function watch(prototype: object, method: string, seen: (args: unknown[], result: unknown) => unknown): void {
  const methods = prototype as Record<string, (...args: unknown[]) => unknown>;
  const original = methods[method];
  methods[method] = function (...args) {
    const result = original.apply(this, args);
    seen(args, result);
    return result;
  };
}

const METRICS = Object.getOwnPropertyDescriptors(TextMetrics.prototype);
const GL = WebGL2RenderingContext.prototype;
watch(GL, 'drawElements', ([, count]) => (log.draws++, (log.quads += Number(count) / 6)));
watch(GL, 'createTexture', (_, texture) => textures.add(texture as WebGLTexture));
watch(GL, 'deleteTexture', ([texture]) => textures.delete(texture as WebGLTexture));
watch(OffscreenCanvasRenderingContext2D.prototype, 'fillText', () => log.rasters++);
watch(OffscreenCanvas.prototype, 'transferToImageBitmap', () => log.bitmaps++);
watch(ImageBitmap.prototype, 'close', () => log.closed++);

/** Null under the Canvas 2D renderer. */
const gl = () => canvas.getContext('webgl2')!;

function readPixels(): Uint8Array {
  const { width, height } = canvas;
  const bytes = new Uint8Array(width * height * 4);
  if (gl()) {
    gl().readPixels(0, 0, width, height, GL.RGBA, GL.UNSIGNED_BYTE, bytes);
  } else {
    const { data } = canvas.getContext('2d')!.getImageData(0, 0, width, height);
    const line = width * 4;
    for (let y = 0; y < height; y++) bytes.set(data.subarray(y * line, (y + 1) * line), (height - 1 - y) * line);
  }
  return bytes;
}

/** A square image, cut into squares of the given CSS colours, row by row. */
function squares(colors: string[], size = 20): ImageBitmap {
  const context = new OffscreenCanvas(size, size).getContext('2d', { willReadFrequently: true })!;
  const across = Math.sqrt(colors.length);
  context.scale(size / across, size / across);
  colors.forEach((color, index) => {
    context.fillStyle = color;
    context.fillRect(index % across, Math.floor(index / across), 1, 1);
  });
  return context.canvas.transferToImageBitmap();
}

/** A renderer of 100 by 100 with a tick of 100 ms, on a clock that only `frame` moves. */
export const rig = {
  async start(
    target: OffscreenCanvas,
    {
      pixelRatio = 1,
      manual = true,
      webgl = true,
      background = 0,
      view = {} as Partial<View>,
      extend = false as boolean | 'drawn',
    } = {},
  ) {
    useClock(manual);
    log = fresh();
    canvas = target;
    if (!webgl) canvas.getContext('2d', { willReadFrequently: true });
    renderer = await createRenderer({
      canvas,
      view: { width: 100, height: 100, background, ...view },
      tickMs: 100,
      pixelRatio,
      release: () => log.released++,
      fail: (error) => log.failures.push(String(error)),
      extend:
        extend === 'drawn' ? () => import('./drawn-effects.ts') : extend ? () => import('./effects.ts') : undefined,
    });
  },

  addImage: (id: number, colors: string[], size?: number) => renderer.addImage(id, squares(colors, size)),
  addStrip: async (id: number, width: number) =>
    renderer.addImage(id, await createImageBitmap(new ImageData(width, 1))),
  addAtlas: (id: number, atlas: Atlas, colors: string[]) => renderer.addAtlas(id, atlas, [squares(colors)]),
  addFont: (id: number, family: string, bytes: Uint8Array) => renderer.addFont(id, family, bytes),
  async addBitmapFont(id: number, family: string, font: BitmapFont, pages: Uint8Array[]) {
    const bitmaps = (await Promise.all(pages.map((page) => decodeImage(page)))) as ImageBitmap[];
    await renderer.addFont(id, family, { font, bitmaps });
  },
  removeAsset: (id: number) => renderer.removeAsset(id),

  /** For each of the map's images, its file or the colours of its squares. */
  async addMap(id: number, map: TileMap, images: (Uint8Array<ArrayBuffer> | string[])[]) {
    const keyed = keyedImages(map);
    const bitmaps = (await Promise.all(
      images.map((image, index) =>
        Array.isArray(image) ? squares(image) : decodeImage(image, keyed.has(map.images[index])),
      ),
    )) as ImageBitmap[];
    await renderer.addMap(id, map, new Map(map.images.map((url, index) => [url, bitmaps[index]])));
  },

  /** `due` counts from now. */
  show: ({ bytes, due, ...list }: SentList) =>
    renderer.show({ ...list, due: due && time + due, buffer: bytes.slice().buffer }),
  resize: (pixelRatio: number) => renderer.resize(pixelRatio),
  drawn: () => renderer.drawn(),
  watchDrawn: () => void renderer.drawn().then(() => (log.drawn = true)),
  destroy: () => renderer.destroy(),
  state: () => ({ ...log, requests: requests.size, textures: textures.size, lost: gl()?.isContextLost() }),

  /** Moves the clock, runs a frame, and reads the picture from its bottom row up. */
  frame(ms: number) {
    time += ms;
    log.draws = log.quads = 0;
    const callbacks = [...requests.values()];
    requests.clear();
    for (const callback of callbacks) callback(time);
    return { width: canvas.width, height: canvas.height, bytes: readPixels(), error: gl()?.getError() ?? 0 };
  },

  compare: (reference: Uint8Array<ArrayBuffer>): ReturnType<typeof difference> =>
    difference(rig.frame(1000).bytes, reference),

  async loseAndRestore() {
    const event = (name: string) => new Promise((heard) => canvas.addEventListener(name, heard, { once: true }));
    const extension = gl().getExtension('WEBGL_lose_context')!;
    extension.loseContext();
    await event('webglcontextlost');
    // A context can be restored only once its event has finished.
    setTimeout(() => extension.restoreContext());
    await event('webglcontextrestored');
  },

  /** Makes these metrics of all text NaN or absent, until it is called with none. */
  spoilMetrics(names: (keyof TextMetrics)[], value?: number) {
    Object.defineProperties(TextMetrics.prototype, METRICS);
    for (const name of names) Object.defineProperty(TextMetrics.prototype, name, { get: () => value });
  },

  canEval() {
    try {
      return new Function('return true')() as boolean;
    } catch {
      return false;
    }
  },
};

export type Rig = typeof rig;
