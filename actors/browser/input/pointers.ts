import type { View } from '../../../src/definitions/view.ts';
import { MOUSE_CONTROLS, modifiersOf } from '../../../src/input/controls.ts';
import type { Vec2 } from '../../../src/math/types.ts';
import type { RawPointer } from '../../protocol/input.ts';
import type { InputLink } from './index.ts';
import type { Mirror } from './mirror.ts';

/** For `WheelEvent.deltaMode`: a pixel, a line and a page. */
const WHEEL_PIXELS = [1, 16, 400];

interface Place extends Vec2 {
  readonly scale: number;
  readonly inside: boolean;
}

/** Undoes scrolling and CSS scaling, and then the letterboxing of the picture within the canvas. */
function placeOf(canvas: HTMLCanvasElement, view: View, { clientX, clientY }: MouseEvent): Place | undefined {
  const box = canvas.getBoundingClientRect();
  const fit = Math.min(canvas.clientWidth / view.width, canvas.clientHeight / view.height);
  const scale = (fit * box.width) / canvas.clientWidth;
  const scaleY = (fit * box.height) / canvas.clientHeight;
  if (!(scale > 0 && scaleY > 0)) return undefined;
  // Rounding keeps a recording small.
  const x = Math.round(16 * (view.width / 2 + (clientX - box.left - box.width / 2) / scale)) / 16;
  const y = Math.round(16 * (view.height / 2 + (clientY - box.top - box.height / 2) / scaleY)) / 16;
  return { x, y, scale, inside: x >= 0 && y >= 0 && x < view.width && y < view.height };
}

/** Gives the function to call when the game has been told that every pointer is gone. */
export function forwardPointers({ game, screen, send, signal }: InputLink, mirror: Mirror): () => void {
  const { element } = screen;
  const { pointer: options } = game.input;
  /** The pointers that the game knows of, each with its last event. */
  const known = new Map<number, PointerEvent>();
  /** Those whose press began in the picture. A button that went down elsewhere is none of the game's. */
  const pressed = new Set<number>();
  const wanted = (): boolean => options !== undefined || mirror.binds(...MOUSE_CONTROLS);
  const lose = (id: number): void => {
    pressed.delete(id);
    if (known.delete(id)) send({ type: 'pointergone', id });
  };
  const report = (event: PointerEvent, at: MouseEvent = event, more?: Partial<RawPointer>): void => {
    const { pointerId: id, pointerType } = event;
    const place = placeOf(screen.canvas, game.view, at);
    if (!place || (!place.inside && !pressed.has(id))) return lose(id);
    const buttons = pressed.has(id) ? event.buttons & 0b111 : 0;
    const kind = pointerType === 'touch' || pointerType === 'pen' ? pointerType : 'mouse';
    const { x, y, scale, inside } = place;
    known.set(id, event);
    send({
      type: 'pointer',
      id,
      kind,
      x,
      y,
      scale,
      buttons,
      moved: event.button < 0,
      modifiers: modifiersOf(at),
      ...more,
    });
    if (buttons !== 0) return;
    pressed.delete(id);
    if (kind === 'touch' || !inside) lose(id);
  };
  const isPicture = ({ target }: Event): boolean => target === element || target === screen.canvas;

  const onDown = (event: PointerEvent): void => {
    if (!wanted() || !isPicture(event) || !placeOf(screen.canvas, game.view, event)?.inside) return;
    pressed.add(event.pointerId);
    // A synthetic event has no pointer to capture.
    if (event.isTrusted) element.setPointerCapture(event.pointerId);
    report(event);
  };
  const onChange = (event: PointerEvent): void => {
    const id = event.pointerId;
    if (!pressed.has(id)) return options && isPicture(event) ? report(event) : lose(id);
    // A move with no button down means that the release was missed, and that is no click.
    if (event.type === 'pointermove' && event.buttons === 0) lose(id);
    report(event);
  };
  const onWheel = (event: WheelEvent): void => {
    if (!isPicture(event) || !placeOf(screen.canvas, game.view, event)?.inside) return;
    event.preventDefault();
    const mouse = [...known.values()].find(({ pointerType }) => pointerType === 'mouse');
    const pixels = WHEEL_PIXELS[event.deltaMode];
    const wheel = { x: event.deltaX * pixels, y: event.deltaY * pixels };
    report(mouse ?? new PointerEvent('pointermove', { pointerId: 1, pointerType: 'mouse' }), event, {
      wheel,
      moved: true,
    });
  };
  const onMenu = (event: MouseEvent): void => {
    if (isPicture(event) && (options || mirror.binds('MouseRight'))) event.preventDefault();
    // An open menu swallows the release.
    else for (const id of [...pressed]) lose(id);
  };
  // The page can move under a still pointer. The modifiers of its last event are stale by now.
  const onShift = (): void => {
    for (const event of [...known.values()]) report(event, event, { modifiers: undefined, moved: true });
  };

  if (wanted()) Object.assign(element.style, { touchAction: 'none', userSelect: 'none', webkitUserSelect: 'none' });
  element.addEventListener('pointerdown', onDown, { signal });
  element.addEventListener('pointerenter', (event) => event.pointerType !== 'touch' && onChange(event), { signal });
  element.addEventListener('pointerleave', ({ pointerId }) => pressed.has(pointerId) || lose(pointerId), { signal });
  if (options?.wheel) element.addEventListener('wheel', onWheel, { signal, passive: false });
  // On the window, so that a release is seen wherever it lands, even if the capture was lost.
  const early = { signal, capture: true };
  for (const type of ['pointermove', 'pointerup'] as const) addEventListener(type, onChange, early);
  addEventListener('pointercancel', ({ pointerId }) => lose(pointerId), early);
  addEventListener('contextmenu', onMenu, early);
  for (const type of ['scroll', 'resize']) addEventListener(type, onShift, { ...early, passive: true });
  return () => {
    known.clear();
    pressed.clear();
  };
}
