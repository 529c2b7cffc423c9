import type { View } from '../../src/definitions/view.ts';
import { GameError } from '../../src/errors.ts';
import { shown } from '../../src/text/names.ts';

/** `'natural'` shows the view at its own size, or smaller if it must; `'contain'` fills the parent and keeps its shape. */
export type Fit = 'natural' | 'contain';

const MAX_BACKING_PIXELS = 4096;

/** The engine's elements in the page. A canvas transfers only once, so each renderer gets its own. */
export class Screen {
  /** Holds the canvas, and outlasts it when the renderer is restarted. */
  readonly element = document.createElement('div');
  canvas = document.createElement('canvas');
  readonly #view: View;
  #observer: ResizeObserver | undefined;
  #notice: HTMLElement | undefined;

  constructor(parent: Element, view: View, fit: Fit) {
    if (typeof OffscreenCanvas === 'undefined' || !this.canvas.transferControlToOffscreen) {
      throw new GameError(
        'This browser has no OffscreenCanvas, which the renderer draws on.\n' +
          'Use Chrome or Edge 110, Firefox 115 or Safari 17, or a later version.',
      );
    }
    if (!(parent instanceof Element)) {
      throw new GameError(
        `\`parent\` is ${shown(parent)}, not an element.\nPass one that exists, such as document.body.`,
      );
    }
    if (fit !== 'natural' && fit !== 'contain')
      throw new GameError(`\`fit\` is ${shown(fit)}.\nUse 'natural' or 'contain'.`);
    this.#view = view;
    const size = fit === 'contain' ? { width: '100%', height: '100%' } : { width: `${view.width}px`, maxWidth: '100%' };
    Object.assign(this.element.style, { position: 'relative', aspectRatio: `${view.width} / ${view.height}`, ...size });
    this.element.append(this.canvas);
    parent.append(this.element);
  }

  /** Puts a new canvas in the place of the old, and gives the renderer's side of it. */
  newCanvas(): OffscreenCanvas {
    const canvas = Object.assign(document.createElement('canvas'), {
      width: this.#view.width,
      height: this.#view.height,
    });
    Object.assign(canvas.style, {
      position: 'absolute',
      inset: '0',
      width: '100%',
      height: '100%',
      objectFit: 'contain',
    });
    this.canvas.replaceWith(canvas);
    return (this.canvas = canvas).transferControlToOffscreen();
  }

  /** Device pixels for each pixel of the view. */
  pixelRatio(): number {
    const { width, height } = this.#view;
    const scale = Math.min(this.element.clientWidth / width, this.element.clientHeight / height) || 1;
    return Math.min(scale * devicePixelRatio, Math.max(1, MAX_BACKING_PIXELS / Math.max(width, height)));
  }

  onResize(resized: (pixelRatio: number) => void): void {
    this.#observer = new ResizeObserver(() => resized(this.pixelRatio()));
    this.#observer.observe(this.element);
  }

  /** Shows an error over the picture, as text. */
  showError({ message }: Error): void {
    this.#notice ??= document.createElement('pre');
    this.#notice.setAttribute('role', 'alert');
    this.#notice.textContent = message;
    Object.assign(this.#notice.style, {
      position: 'absolute',
      inset: '0 0 auto',
      boxSizing: 'border-box',
      margin: '0',
      padding: '16px',
      font: '14px/1.5 monospace',
      whiteSpace: 'pre-wrap',
      color: '#ffe3e3',
      background: '#5c1119',
    });
    this.element.append(this.#notice);
  }

  hideError(): void {
    this.#notice?.remove();
  }

  remove(): void {
    this.#observer?.disconnect();
    this.element.remove();
  }
}
