import type { Vec2 } from '../../../../src/math/types.ts';
import type { Screen } from '../screen/screen.ts';
import { unproject, type Corners } from './projection.ts';

export interface Place extends Vec2 {
  /** CSS pixels for each of the picture's, at this place. */
  readonly scale: number;
  readonly inside: boolean;
}

const SIDES = ['left', 'right', 'top', 'bottom'];
const EDGES = SIDES.flatMap((side) => [`padding-${side}`, `border-${side}-width`]);
/** All that decides where an element's content is drawn within its parent. */
const GEOMETRY = [
  ...['left', 'top', 'width', 'height', 'box-sizing', 'margin-left', 'margin-top', ...EDGES],
  ...['transform', 'transform-origin', 'translate', 'rotate', 'scale', 'zoom'],
];

/** An element that is never seen or hit, and that no style sheet of the page can change. */
function createMarker(style: string): HTMLElement {
  const marker = document.createElement('stagecue-marker');
  const rules = `all:initial;visibility:hidden;${style}`.split(';');
  marker.style.cssText = rules.map((rule) => `${rule}!important`).join(';');
  return marker;
}

function zoomOf(element: Element | null | undefined): number {
  if (!element) return 1;
  const parent = element.assignedSlot ?? element.parentElement ?? (element.parentNode as ShadowRoot | null)?.host;
  return (Number(getComputedStyle(element).getPropertyValue('zoom')) || 1) * zoomOf(parent);
}

/** The border and padding at the left, right, top and bottom. */
function insetsOf(style: CSSStyleDeclaration): number[] {
  const length = (name: string): number => parseFloat(style.getPropertyValue(name));
  return SIDES.map((side) => length(`padding-${side}`) + length(`border-${side}-width`));
}

function contentSize(style: CSSStyleDeclaration): { width: number; height: number } {
  const [left, right, top, bottom] = style.boxSizing === 'border-box' ? insetsOf(style) : [0, 0, 0, 0];
  return { width: parseFloat(style.width) - left - right, height: parseFloat(style.height) - top - bottom };
}

/** A fullscreen canvas fills the window. It has left its parent and `transform` behind, but not `rotate` and `scale`. */
function fullscreenCorners(style: CSSStyleDeclaration, zoom: number): Corners {
  const [left, right, top, bottom] = insetsOf(style).map((inset) => inset * zoom);
  const [x, y] = [innerWidth / 2, innerHeight / 2];
  const [across = 1, along = across] = style.scale === 'none' ? [] : style.scale.split(' ').map(Number);
  const degrees = Number(style.rotate.replace('deg', '')) || 0;
  const matrix = new DOMMatrix().translate(x, y).rotate(degrees).scale(across, along).translate(-x, -y);
  const at = (x: number, y: number): Vec2 => matrix.transformPoint({ x, y });
  const [farX, farY] = [innerWidth - right, innerHeight - bottom];
  return [at(left, top), at(farX, top), at(farX, farY), at(left, farY)];
}

/**
 * Finds the place in the picture that is drawn at a place in the window. Browsers tell only the upright box around
 * a transformed element, so a hidden twin of the canvas has a point at each corner, and those are measured.
 */
export class Locator {
  readonly #screen: Screen;
  readonly #twin = createMarker(
    'position:absolute;display:grid;grid-template:100%/100%;direction:ltr;border-style:solid',
  );
  readonly #points = ['start start', 'start end', 'end end', 'end start'].map((corner) =>
    createMarker(`grid-area:1/1;place-self:${corner}`),
  );

  constructor(screen: Screen) {
    this.#screen = screen;
    this.#twin.append(...this.#points);
  }

  placeOf({ clientX, clientY }: MouseEvent): Place | undefined {
    const { view } = this.#screen;
    const style = getComputedStyle(this.#screen.canvas);
    const found = unproject(this.#corners(style), { x: clientX, y: clientY });
    // The picture is letterboxed within the canvas. `across` and `along` are the canvas's size in the picture's pixels.
    const { width, height } = contentSize(style);
    const fit = (style.objectFit === 'cover' ? Math.max : Math.min)(width / view.width, height / view.height);
    if (!found || !(fit > 0)) return undefined;
    const [across, along] = [width / fit, height / fit];
    // Rounding keeps a recording small.
    const x = Math.round(16 * (view.width / 2 + (found.x - 0.5) * across)) / 16 || 0;
    const y = Math.round(16 * (view.height / 2 + (found.y - 0.5) * along)) / 16 || 0;
    const scale = Math.fround(Math.sqrt(found.area / (across * along)));
    return { x, y, scale, inside: x >= 0 && y >= 0 && x < view.width && y < view.height };
  }

  #corners(style: CSSStyleDeclaration): Corners {
    const { canvas, element } = this.#screen;
    if (canvas.matches(':fullscreen')) return fullscreenCorners(style, zoomOf(canvas));
    const twin = this.#twin;
    if (twin.parentNode !== element) element.append(twin);
    const values = GEOMETRY.map((name) => style.getPropertyValue(name));
    // Some browsers measure a zoomed element in its own pixels, so the points are given the window's.
    const unzoom = String(1 / zoomOf(canvas));
    GEOMETRY.forEach((name, index) => twin.style.setProperty(name, values[index], 'important'));
    for (const point of this.#points) point.style.setProperty('zoom', unzoom, 'important');
    const [a, b, c, d] = this.#points.map((point) => point.getBoundingClientRect());
    return [a, b, c, d];
  }
}
