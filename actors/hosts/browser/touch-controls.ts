import { INPUT_CONTEXTS } from '../../../src/core/input/requests.ts';
import { Loading } from '../../../src/core/scenes/loading.ts';
import {
  TOUCH_VISIBILITY,
  shownControls,
  type TouchLayout,
  type TouchSituation,
} from '../../../src/features/touch/layout.ts';
import { MENU_FOCUS, NO_MENU_FOCUS, isFocusTaken } from '../../../src/features/touch/menu-focus.ts';
import type { PagePartLink } from './page-parts.ts';
import type { ScreenMeter } from './screen/screen-meter.ts';
import { createElements, type ControlElement } from './touch/elements.ts';
import { Fingers } from './touch/fingers.ts';
import { addStyles } from './touch/styles.ts';

const NO_GESTURES = {
  touchAction: 'none',
  userSelect: 'none',
  webkitUserSelect: 'none',
  webkitTouchCallout: 'none',
  webkitTapHighlightColor: 'transparent',
};

function listenToFingers(
  { screen, signal }: PagePartLink,
  layer: HTMLElement,
  all: readonly ControlElement[],
  fingers: Fingers,
): void {
  let lastType = '';
  for (const each of all) {
    const onDown = (event: PointerEvent): void => {
      if (event.button !== 0) return;
      // The layer outlasts a control that is hidden, so the finger never falls through to the picture.
      if (event.isTrusted) layer.setPointerCapture(event.pointerId);
      fingers.down(event, each);
    };
    each.element.addEventListener('pointerdown', onDown, { signal });
  }
  const early = { signal, capture: true };
  const lift = ({ pointerId }: PointerEvent): void => fingers.release((id) => id === pointerId);
  const liftAll = (): void => fingers.release(() => true);
  addEventListener('pointerdown', ({ pointerType }) => (lastType = pointerType), early);
  // A mouse that moves with no button down was released where that went unseen.
  const onMove = (event: PointerEvent): void =>
    event.pointerType === 'mouse' && event.buttons === 0 ? lift(event) : fingers.move(event);
  addEventListener('pointermove', onMove, early);
  for (const type of ['pointerup', 'pointercancel'] as const) addEventListener(type, lift, early);
  addEventListener('blur', liftAll, { signal });
  document.addEventListener('visibilitychange', liftAll, { signal });
  // Safari on iOS zooms at a double tap, and shows its magnifier at a long one, whatever the CSS says.
  // eslint-disable-next-line stagecue/browser-floor -- only a phone needs it
  layer.addEventListener('touchstart', (event) => event.preventDefault(), { signal, passive: false });
  const onMenu = (event: Event): void => {
    if (lastType === 'touch' && !(event.target instanceof HTMLInputElement)) event.preventDefault();
  };
  // eslint-disable-next-line stagecue/browser-floor -- on iOS the callout's own CSS does this
  screen.element.addEventListener('contextmenu', onMenu, { signal });
}

/** Lays the controls over the picture, and shows those that the game has a use for just now. */
export function showTouchControls(link: PagePartLink, { controls, always }: TouchLayout, meter: ScreenMeter): void {
  const { game, engine, screen, signal, input, online } = link;
  const { layer, all } = createElements(controls);
  const fingers = new Fingers(all, input);
  let situation: TouchSituation | undefined;
  const update = (): void => {
    const { touch, safe } = meter.measure();
    const shown =
      situation && (touch || always) ? shownControls(game, controls, { ...situation, seat: online?.player }) : [];
    layer.style.inset = [safe.top, safe.right, safe.bottom, safe.left].map((inset) => `${inset}px`).join(' ');
    for (const { control, element } of all)
      element.style.display = shown.includes(control) ? (control.style.display ?? '') : 'none';
    fingers.release((_, on) => (on ? !shown.includes(on.control) : shown.length === 0));
  };
  const change = (part: Partial<TouchSituation>): void => {
    situation = {
      scene: '',
      overlay: undefined,
      contexts: [],
      hidden: false,
      menuHasFocus: false,
      ...situation,
      ...part,
    };
    update();
  };
  const watch = <T extends object>(name: string, initial: T, partOf: (value: T) => Partial<TouchSituation>): void =>
    void engine.watch({ kind: 'store', name, initial }, (value) => change(partOf(value as T)));

  addStyles(screen.element);
  for (const { style } of [screen.element, layer]) Object.assign(style, NO_GESTURES);
  screen.element.append(layer);
  update();
  meter.watch(update, signal);
  watch(MENU_FOCUS, NO_MENU_FOCUS, (focus) => ({ menuHasFocus: isFocusTaken(focus, online?.player) }));
  watch(Loading.name, Loading.initial, ({ current, overlays }) => ({ scene: current, overlay: overlays.at(-1) }));
  watch(INPUT_CONTEXTS, { active: [] }, ({ active }) => ({ contexts: active }));
  watch(TOUCH_VISIBILITY, { hidden: false }, ({ hidden }) => ({ hidden }));
  listenToFingers(link, layer, all, fingers);
}
