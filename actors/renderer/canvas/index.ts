import { GameError } from '../../../src/errors/errors.ts';
import type { DrawItem, DrawPane, Renderer, RendererContext } from '../../protocol/renderer.ts';
import { isWebKit } from '../../protocol/webkit.ts';
import { loadListers } from '../items/load-listers.ts';
import { drawImage } from './draw-image.ts';
import { drawPath } from './draw-path.ts';
import { drawPattern } from './draw-pattern.ts';
import { drawShape } from './draw-shape.ts';
import { drawText } from './draw-text.ts';
import { TintedImageCache } from './tinted-image-cache.ts';

const OPERATIONS = { normal: 'source-over', add: 'lighter', multiply: 'multiply', screen: 'screen' } as const;

const cssColor = (color: number): string => `#${color.toString(16).padStart(6, '0')}`;

function drawPane(
  pen: OffscreenCanvasRenderingContext2D,
  pane: DrawPane,
  tinted: TintedImageCache,
  pixelArt: boolean,
): void {
  // A turned camera turns sprites that touch, whose smoothed edges would let the background through.
  const tiled = pixelArt && Boolean(pane.viewport?.rotation);
  pen.save();
  pen.beginPath();
  pen.rect(pane.left, pane.top, pane.width, pane.height);
  pen.clip();
  // Each of these is a string that the canvas would parse again.
  let blend: DrawItem['blend'] = 'normal';
  let color = -1;
  for (const item of pane.items()) {
    pen.globalAlpha = item.alpha;
    if (item.blend !== blend) pen.globalCompositeOperation = OPERATIONS[(blend = item.blend)];
    if (item.kind !== 'image' && item.color !== color) pen.fillStyle = cssColor((color = item.color));
    if (item.kind === 'image') drawImage(pen, item, tinted, tiled);
    else if (item.kind === 'shape') drawShape(pen, item);
    else if (item.kind === 'path') drawPath(pen, item);
    else if (item.kind === 'pattern') drawPattern(pen, item, tinted);
    else drawText(pen, item);
  }
  pen.restore();
}

/** Starts the renderer that needs no WebGL. It draws from the same items as a game's own would. */
export async function startCanvas({ canvas, view, redraw }: RendererContext): Promise<Renderer> {
  await loadListers();
  // An opaque canvas would get text with coloured fringes. WebKitGTK frees a worker's GPU-backed frames on the
  // compositor's thread, which crashes the page within minutes, so there the pixels are kept off the GPU.
  const pen = canvas.getContext('2d', { willReadFrequently: isWebKit() });
  if (!pen) {
    throw new GameError(
      'The game cannot be drawn, because this browser gives no 2D context for an OffscreenCanvas.\n' +
        'Use a current Chrome, Edge, Firefox or Safari.',
    );
  }
  const tinted = new TintedImageCache();
  const restore = (): void => {
    tinted.clear();
    redraw();
  };
  // eslint-disable-next-line stagecue/browser-floor -- a browser without it restores no context
  canvas.addEventListener('contextrestored', restore);
  return {
    draw({ panes }) {
      pen.imageSmoothingEnabled = !view.pixelArt;
      // The least that averages an image drawn below half its size.
      // eslint-disable-next-line stagecue/browser-floor -- only a hint, which others ignore
      pen.imageSmoothingQuality = 'medium';
      pen.fillStyle = cssColor(view.background);
      pen.fillRect(0, 0, canvas.width, canvas.height);
      for (const pane of panes) drawPane(pen, pane, tinted, view.pixelArt);
    },
    forget: (image) => tinted.forget(image),
    stop() {
      canvas.removeEventListener('contextrestored', restore);
      tinted.clear();
    },
  };
}
