import { MOUSE_CONTROLS, modifiersOf } from '../../../../src/core/input/controls.ts';
import type { RawPointer } from '../../../protocol/input.ts';
import type { BindingsCopy } from './bindings-copy.ts';
import type { InputLink } from './index.ts';
import { keepsKeys } from './keyboard.ts';
import { Locator } from './locator.ts';

/** For `WheelEvent.deltaMode`: a pixel, a line and a page. */
const WHEEL_PIXELS = [1, 16, 400];

/** Gives the function to call when the game has been told that every pointer is gone. */
export function forwardPointers({ game, screen, send, signal }: InputLink, bindings: BindingsCopy): () => void {
  const { element } = screen;
  const { pointer: options } = game.input;
  const locator = new Locator(screen);
  /** The pointers that the game knows of, each with its last event. */
  const known = new Map<number, PointerEvent>();
  /** Those whose press began in the picture. A button that went down elsewhere is none of the game's. */
  const pressed = new Set<number>();
  const wanted = (): boolean => options !== undefined || bindings.binds(...MOUSE_CONTROLS);
  const lose = (id: number): void => {
    pressed.delete(id);
    if (known.delete(id)) send({ type: 'pointergone', id });
  };
  const report = (event: PointerEvent, at: MouseEvent = event, more?: Partial<RawPointer>): void => {
    const { pointerId: id, pointerType } = event;
    const place = locator.placeOf(at);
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
      keepsKeys: keepsKeys(),
      ...more,
    });
    if (buttons !== 0) return;
    pressed.delete(id);
    if (kind === 'touch' || !inside) lose(id);
  };
  // On the window, `target` is the host of any shadow root that the game is in.
  const isPicture = (event: Event): boolean => [element, screen.canvas].some((own) => own === event.composedPath()[0]);

  const onDown = (event: PointerEvent): void => {
    if (!wanted() || !isPicture(event) || !locator.placeOf(event)?.inside) return;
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
    if (!isPicture(event) || !locator.placeOf(event)?.inside) return;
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
    if (isPicture(event) && (options || bindings.binds('MouseRight'))) event.preventDefault();
    // An open menu swallows the release.
    else for (const id of [...pressed]) lose(id);
  };
  // The page can move under a still pointer. The modifiers of its last event are stale by now.
  const onShift = (): void => {
    for (const event of [...known.values()]) report(event, event, { modifiers: undefined, moved: true });
  };

  if (wanted())
    Object.assign(element.style, {
      touchAction: 'none',
      userSelect: 'none',
      webkitUserSelect: 'none',
      webkitTouchCallout: 'none',
    });
  element.addEventListener('pointerdown', onDown, { signal });
  element.addEventListener('pointerenter', (event) => event.pointerType !== 'touch' && onChange(event), { signal });
  element.addEventListener('pointerleave', ({ pointerId }) => pressed.has(pointerId) || lose(pointerId), { signal });
  // eslint-disable-next-line stagecue/browser-floor -- a phone has no wheel
  if (options?.wheel) element.addEventListener('wheel', onWheel, { signal, passive: false });
  // On the window, so that a release is seen wherever it lands, even if the capture was lost.
  const early = { signal, capture: true };
  for (const type of ['pointermove', 'pointerup'] as const) addEventListener(type, onChange, early);
  addEventListener('pointercancel', ({ pointerId }) => lose(pointerId), early);
  addEventListener('contextmenu', onMenu, early);
  for (const type of ['scroll', 'resize', 'fullscreenchange', 'transitionend', 'animationend'])
    addEventListener(type, onShift, { ...early, passive: true });
  return () => {
    known.clear();
    pressed.clear();
  };
}
