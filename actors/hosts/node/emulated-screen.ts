import type { Game } from '../../../src/core/game/game.ts';
import { INPUT_CONTEXTS } from '../../../src/core/input/requests.ts';
import { checkOptions, shown } from '../../../src/errors/checks.ts';
import { GameError } from '../../../src/errors/errors.ts';
import { NO_INSETS, type ViewAreaState } from '../../../src/features/screen/area.ts';
import {
  TOUCH_VISIBILITY,
  controlNamed,
  shownControls,
  touchLayoutOf,
  type TouchControl,
  type TouchSituation,
} from '../../../src/features/touch/layout.ts';
import { MENU_FOCUS, NO_MENU_FOCUS } from '../../../src/features/touch/menu-focus.ts';
import { hypot } from '../../../src/math/scalar.ts';
import type { Conductor } from '../../conductor/index.ts';
import type { RawInput } from '../../protocol/input.ts';
import { areaIn, type ScreenBox } from '../../protocol/screen-area.ts';
import type { Call } from '../../transports/calls.ts';

/** A screen in CSS pixels, to which the view grows as with `fit: 'grow'`. At first it is the size of the game's view. */
export interface ScreenOptions {
  readonly width?: number;
  readonly height?: number;
  /** How far a notch or a home bar reaches in from each edge. An edge that is left out has none. */
  readonly safe?: { readonly left?: number; readonly top?: number; readonly right?: number; readonly bottom?: number };
  readonly touch?: boolean;
  /** Device pixels for each CSS pixel, by whole numbers of which pixel art is scaled. 1 at first. */
  readonly pixelRatio?: number;
}

/** A game's `touchControls`, by their names. One that is hidden does nothing, as on a phone. */
export interface EmulatedTouchControls {
  /** Holds a stick at a value no longer than 1, until it is given 0, 0. */
  stick(name: string, x: number, y: number): void;
  down(name: string): void;
  up(name: string): void;
  /** Down and up again. */
  press(name: string): void;
  /** The names of those that a touch screen would show now. */
  shown(): Promise<string[]>;
}

function checkLength(name: string, value: number, mayBeZero = false): void {
  if (Number.isFinite(value) && (mayBeZero ? value >= 0 : value > 0)) return;
  throw new GameError(
    `The screen's \`${name}\` is ${shown(value)}.\nUse a number ${mayBeZero ? 'from 0 up' : 'above 0'}.`,
  );
}

/** Gives a function that changes the screen, and tells what the view then comes to. */
export function emulateScreen({ view }: Game): (change: ScreenOptions) => ViewAreaState {
  let box: ScreenBox = { width: view.width, height: view.height, safe: NO_INSETS, touch: false, pixelRatio: 1 };
  return (change) => {
    checkOptions('The screen', change, Object.keys(box));
    const { width = box.width, height = box.height, pixelRatio = box.pixelRatio } = change;
    const { safe = box.safe, touch = box.touch } = change;
    checkOptions("The screen's `safe`", safe, Object.keys(NO_INSETS));
    const { left = 0, top = 0, right = 0, bottom = 0 } = safe;
    const insets = { left, top, right, bottom };
    for (const [name, value] of Object.entries({ width, height, pixelRatio })) checkLength(name, value);
    for (const [name, value] of Object.entries(insets)) checkLength(`safe.${name}`, value, true);
    box = { width, height, pixelRatio, safe: insets, touch: Boolean(touch) };
    return areaIn(box, view, 'grow');
  };
}

export function emulateTouchControls(
  game: Game,
  call: Call<Conductor>,
  send: (event: RawInput) => void,
): EmulatedTouchControls {
  const controls = touchLayoutOf(game)?.controls ?? [];
  const set = (method: string, kind: TouchControl['kind'], name: string, x: number, y: number): void => {
    const control = controlNamed(`touchControls.${method}()`, controls, name);
    if (control.kind !== kind) {
      const fix = kind === 'stick' ? 'down(), up() or press()' : 'stick()';
      throw new GameError(`The touch control "${name}" is a ${control.kind}.\nUse touchControls.${fix}.`);
    }
    if (!Number.isFinite(x) || !Number.isFinite(y))
      throw new GameError(`touchControls.stick() was given ${shown(x)} and ${shown(y)}.\nPass finite numbers.`);
    const length = Math.max(1, hypot(x, y));
    send({ type: 'touch', name, x: x / length, y: y / length });
  };
  return {
    stick: (name, x, y) => set('stick', 'stick', name, x, y),
    down: (name) => set('down', 'button', name, 1, 0),
    up: (name) => set('up', 'button', name, 0, 0),
    press: (name) => [1, 0].forEach((value) => set('press', 'button', name, value, 0)),
    async shown() {
      const [{ scene, overlays }, { active }, { hidden }, { taken }] = await Promise.all([
        call('status'),
        call('read', INPUT_CONTEXTS, { active: [] }) as Promise<{ active: string[] }>,
        call('read', TOUCH_VISIBILITY, { hidden: false }) as Promise<Pick<TouchSituation, 'hidden'>>,
        call('read', MENU_FOCUS, NO_MENU_FOCUS) as Promise<typeof NO_MENU_FOCUS>,
      ]);
      const situation = { scene, overlay: overlays.at(-1), contexts: active, hidden, menuHasFocus: taken };
      return shownControls(game, controls, situation).map(({ name }) => name);
    },
  };
}
