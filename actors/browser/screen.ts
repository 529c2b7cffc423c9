import type { View } from '../../src/definitions/view.ts';
import { GameError } from '../../src/errors.ts';
import { shown } from '../../src/text/names.ts';

/** `'natural'` shows the view at its own size, or smaller if it must; `'contain'` fills the parent and keeps its shape. */
export type Fit = 'natural' | 'contain';

const MAX_BACKING_PIXELS = 4096;

/** The engine's elements in the page. A canvas transfers only once, so each start makes its own. */
export class Screen {
  readonly canvas = document.createElement('canvas');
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
    this.canvas.width = view.width;
    this.canvas.height = view.height;
    const size =
      fit === 'contain'
        ? { width: '100%', height: '100%', objectFit: 'contain' }
        : { width: `${view.width}px`, maxWidth: '100%' };
    Object.assign(this.canvas.style, { display: 'block', aspectRatio: `${view.width} / ${view.height}`, ...size });
    parent.append(this.canvas);
  }

  /** Device pixels for each pixel of the view. */
  pixelRatio(): number {
    const { width, height } = this.#view;
    const scale = Math.min(this.canvas.clientWidth / width, this.canvas.clientHeight / height) || 1;
    return Math.min(scale * devicePixelRatio, Math.max(1, MAX_BACKING_PIXELS / Math.max(width, height)));
  }

  onResize(resized: (pixelRatio: number) => void): void {
    this.#observer = new ResizeObserver(() => resized(this.pixelRatio()));
    this.#observer.observe(this.canvas);
  }

  /** Shows an error over the picture, as text. */
  showError({ message }: Error): void {
    this.#notice ??= document.createElement('pre');
    this.#notice.setAttribute('role', 'alert');
    this.#notice.textContent = message;
    Object.assign(this.#notice.style, {
      position: 'absolute',
      left: `${this.canvas.offsetLeft}px`,
      top: `${this.canvas.offsetTop}px`,
      width: `${this.canvas.offsetWidth}px`,
      boxSizing: 'border-box',
      margin: '0',
      padding: '16px',
      font: '14px/1.5 monospace',
      whiteSpace: 'pre-wrap',
      color: '#ffe3e3',
      background: '#5c1119',
    });
    this.canvas.after(this.#notice);
  }

  remove(): void {
    this.#observer?.disconnect();
    this.#notice?.remove();
    this.canvas.remove();
  }
}
