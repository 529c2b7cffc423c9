import type { Insets } from '../../../../src/features/screen/area.ts';
import { clamp } from '../../../../src/math/scalar.ts';
import type { ScreenBox } from '../../../protocol/screen-area.ts';
import type { Screen } from './screen.ts';

const EDGES = ['left', 'top', 'right', 'bottom'] as const;

/** As wide as one of the window's insets, which only CSS can tell. */
function createProbe(edge: string): HTMLElement {
  const probe = document.createElement('stagecue-marker');
  const rules = `all:initial;visibility:hidden;position:absolute;left:0;top:0;height:1px;width:env(safe-area-inset-${edge},0px)`;
  probe.style.cssText = `${rules.replaceAll(';', '!important;')}!important`;
  return probe;
}

/** Measures the room that the picture has, how far the window's unsafe edges reach into that, and whether there is touch. */
export class ScreenMeter {
  readonly #screen: Screen;
  readonly #probes = EDGES.map(createProbe);
  readonly #coarse = matchMedia('(pointer: coarse)');
  /** A laptop with a touch screen counts as having touch only once that is used. */
  #touched = false;

  constructor(screen: Screen) {
    this.#screen = screen;
    screen.element.append(...this.#probes);
  }

  /** Its size is 0 while the page does not show the game. */
  measure(): ScreenBox {
    const room = this.#screen.box();
    const [width, height] = [room.width / devicePixelRatio, room.height / devicePixelRatio];
    const touch = this.#touched || this.#coarse.matches;
    return { width, height, safe: this.#insets(width, height), touch, pixelRatio: devicePixelRatio };
  }

  /** Calls `changed` whenever a measure may differ from the last. */
  watch(changed: () => void, signal: AbortSignal): void {
    const observer = new ResizeObserver(changed);
    for (const element of [this.#screen.element, ...this.#probes]) observer.observe(element);
    signal.addEventListener('abort', () => observer.disconnect());
    const options = { signal, capture: true, passive: true };
    for (const type of ['resize', 'scroll', 'fullscreenchange']) addEventListener(type, changed, options);
    this.#coarse.addEventListener('change', changed, { signal });
    const onDown = ({ pointerType }: PointerEvent): void => {
      if (pointerType !== 'touch') return;
      this.#touched = true;
      changed();
    };
    addEventListener('pointerdown', onDown, options);
  }

  #insets(width: number, height: number): Insets {
    const box = (this.#screen.fullscreen() ?? this.#screen.element).getBoundingClientRect();
    const gaps = [box.left, box.top, innerWidth - box.right, innerHeight - box.bottom];
    // A CSS transform makes the window's pixels differ from the element's.
    const scales = [width / box.width, height / box.height];
    const [left, top, right, bottom] = this.#probes.map((probe, index) => {
      const inset = parseFloat(getComputedStyle(probe).width) || 0;
      return clamp(inset - gaps[index], 0, inset) * scales[index % 2] || 0;
    });
    return { left, top, right, bottom };
  }
}
