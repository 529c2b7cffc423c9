import type { View } from '../../../../src/core/definitions/view.ts';
import { shown } from '../../../../src/errors/checks.ts';
import { GameError } from '../../../../src/errors/errors.ts';
import { isFit, isWhole, scaleFor, type Fit } from '../../../protocol/fit.ts';

const MAX_BACKING_PIXELS = 4096;

const ignore = (): void => undefined;

/** The engine's elements in the page. A canvas transfers only once, so each renderer gets its own. */
export class Screen {
  /** Holds the canvas, and outlasts it when the renderer is restarted. */
  readonly element = document.createElement('div');
  canvas = document.createElement('canvas');
  /** With the size that is being shown. */
  view: View;
  /** Fits the picture anew. Call it after changing `view`. */
  refit: () => void = ignore;
  readonly #fit: Fit;
  readonly #maxPixelRatio: number;
  readonly #listening = new AbortController();
  #observer: ResizeObserver | undefined;
  #notice: HTMLElement | undefined;

  constructor(parent: Element, view: View, fit: Fit, maxPixelRatio: number = Infinity) {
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
    if (!isFit(fit))
      throw new GameError(`\`fit\` is ${shown(fit)}.\nUse 'natural', 'contain', 'integer', 'cover' or 'grow'.`);
    if (typeof maxPixelRatio !== 'number' || !(maxPixelRatio > 0)) {
      throw new GameError(`\`maxPixelRatio\` is ${shown(maxPixelRatio)}.\nUse a number above 0, such as 2.`);
    }
    this.view = view;
    this.#fit = isWhole(fit, view) ? 'integer' : fit;
    this.#maxPixelRatio = maxPixelRatio;
    const size = fit === 'natural' ? { width: `${view.width}px`, maxWidth: '100%' } : { width: '100%', height: '100%' };
    const shape = { aspectRatio: `${view.width} / ${view.height}`, overflow: 'hidden' };
    Object.assign(this.element.style, { position: 'relative', ...shape, ...size });
    this.element.append(this.canvas);
    parent.append(this.element);
  }

  /** Puts a new canvas in the place of the old, and gives the renderer's side of it. */
  newCanvas(): OffscreenCanvas {
    const canvas = Object.assign(document.createElement('canvas'), {
      width: this.view.width,
      height: this.view.height,
    });
    Object.assign(canvas.style, {
      position: 'absolute',
      inset: '0',
      boxSizing: 'border-box',
      width: '100%',
      height: '100%',
      objectFit: this.#fit === 'cover' ? 'cover' : 'contain',
      imageRendering: this.view.pixelArt ? 'pixelated' : '',
    });
    const [old, wasFullscreen] = [this.canvas, this.fullscreen()];
    old.after(canvas);
    this.canvas = canvas;
    // Removing a canvas ends its fullscreen. A browser lets the new one take over only soon after a key or a click.
    if (wasFullscreen)
      void canvas
        .requestFullscreen()
        .catch(ignore)
        .then(() => old.remove());
    else old.remove();
    this.#place();
    return canvas.transferControlToOffscreen();
  }

  /** Device pixels for each pixel of the view. */
  pixelRatio(): number {
    const { width, height } = this.view;
    const wanted = (this.#scale() || devicePixelRatio) * Math.min(1, this.#maxPixelRatio / devicePixelRatio);
    const ratio = Math.min(wanted, Math.max(1, MAX_BACKING_PIXELS / Math.max(width, height)));
    return this.#fit === 'integer' && ratio > 1 ? Math.floor(ratio) : ratio;
  }

  onResize(resized: (pixelRatio: number) => void): void {
    const follow = (this.refit = (): void => {
      this.#place();
      resized(this.pixelRatio());
    });
    // Zooming, or moving to another monitor, changes the ratio and may leave the element's size as it is.
    const watchRatio = (): void => {
      const options = { once: true, signal: this.#listening.signal };
      matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener(
        'change',
        () => (follow(), watchRatio()),
        options,
      );
    };
    watchRatio();
    // A canvas that is fullscreen has the window's size, and leaves the element's as it is.
    const { signal } = this.#listening;
    document.addEventListener('fullscreenchange', follow, { signal, capture: true });
    addEventListener('resize', () => this.fullscreen() && follow(), { signal });
    this.#observer = new ResizeObserver(follow);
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
    // Nothing shows over a canvas that is fullscreen.
    if (this.fullscreen()) document.exitFullscreen().catch(ignore);
  }

  hideError(): void {
    this.#notice?.remove();
  }

  remove(): void {
    this.#listening.abort();
    this.#observer?.disconnect();
    this.element.remove();
  }

  /** The canvas that is fullscreen, if one is. During a restart it is still the old one. */
  fullscreen(): Element | undefined {
    const { fullscreenElement } = this.element.getRootNode() as Document | ShadowRoot;
    return fullscreenElement?.parentNode === this.element ? fullscreenElement : undefined;
  }

  /** The room for the picture in device pixels, before any CSS transform. */
  box(): { width: number; height: number } {
    const style = getComputedStyle(this.fullscreen() ?? this.element);
    const [width, height] = [style.width, style.height].map((length) =>
      length.endsWith('px') ? parseFloat(length) * devicePixelRatio : 0,
    );
    return { width, height };
  }

  #scale(): number {
    return scaleFor(this.#fit, this.view, this.box());
  }

  /** The other fits are left to CSS. These are centred on whole device pixels, so that none is blurred. */
  #place(): void {
    if (this.#fit !== 'integer' && this.#fit !== 'cover') return;
    const [box, scale] = [this.box(), this.#scale()];
    const [width, height] = [this.view.width * scale, this.view.height * scale];
    const [left, top] = [Math.round((box.width - width) / 2), Math.round((box.height - height) / 2)];
    for (const [name, pixels] of Object.entries({ left, top, width, height })) {
      this.canvas.style.setProperty(name, `${pixels / devicePixelRatio}px`);
    }
    // The browser overrides the place and size of a canvas that is fullscreen, but not its padding.
    const bars = [top, box.width - width - left, box.height - height - top, left];
    const padded = this.#fit === 'integer' && this.fullscreen();
    const padding = padded ? bars.map((pixels) => `${Math.max(0, pixels) / devicePixelRatio}px`).join(' ') : '';
    Object.assign(this.canvas.style, { right: 'auto', bottom: 'auto', maxWidth: 'none', padding });
  }
}
