import type { Game } from '../../../../src/core/game/game.ts';
import { isActive } from '../../../../src/core/input/bindings.ts';
import type { Slot } from '../../../../src/core/input/scheme.ts';
import type { World } from '../../../../src/core/world/world.ts';
import {
  TOUCH_VISIBILITY,
  controlNamed,
  shownControls,
  touchLayoutOf,
  type Share,
  type TouchControl,
  type TouchSituation,
} from '../../../../src/features/touch/layout.ts';
import { MENU_FOCUS, NO_MENU_FOCUS, isFocusTaken } from '../../../../src/features/touch/menu-focus.ts';
import { hypot } from '../../../../src/math/scalar.ts';
import type { Vec2 } from '../../../../src/math/types.ts';
import type { DeviceState } from '../../../protocol/device-state.ts';
import type { RawControl, RawInput } from '../../../protocol/input.ts';

const DEVICE = 'touch ';
const AT_REST = { x: 0, y: 0 };
/** The sine of 22.5°, which gives each of eight directions the same share of the circle. */
const LEAST_SHARE = 0.3827;

function valueFor(share: Share, { x, y }: Vec2): Vec2 {
  if (share === 'whole') return { x, y };
  const along = { x, y, left: -x, right: x, up: -y, down: y }[share];
  const counts = share === 'x' || share === 'y' || along > LEAST_SHARE * hypot(x, y);
  return { x: counts ? along : 0, y: 0 };
}

/** Works out which actions the touch controls reach. One that is hidden is released, and reaches none. */
export class TouchInput {
  readonly #world: World;
  readonly #game: Game;
  readonly #overlay: () => string | undefined;
  readonly #controls: readonly TouchControl[];

  constructor(world: World, game: Game, overlay: () => string | undefined) {
    this.#world = world;
    this.#game = game;
    this.#overlay = overlay;
    this.#controls = touchLayoutOf(game)?.controls ?? [];
  }

  translate(
    events: readonly RawInput[],
    state: DeviceState,
    contexts: readonly string[],
    seat?: number | null,
  ): readonly RawInput[] {
    const down = state.controls.filter(({ device }) => device.startsWith(DEVICE));
    const hidden = this.#hidden();
    if (events.length + down.length === 0) return events;
    const focus = (this.#world.stores.get(MENU_FOCUS)?.past.value ?? NO_MENU_FOCUS) as typeof NO_MENU_FOCUS;
    const situation = {
      scene: this.#world.scene.now.value,
      overlay: this.#overlay(),
      contexts,
      hidden,
      seat,
      menuHasFocus: isFocusTaken(focus, seat),
    };
    const shown = shownControls(this.#game, this.#controls, situation);
    const releases = down
      .filter(({ device }) => !shown.some(({ name }) => DEVICE + name === device))
      .map(({ device, control }): RawControl => ({ type: 'control', device, control, hits: [], ...AT_REST }));
    const translated = events.flatMap((event): RawInput[] => {
      if (event.type !== 'touch') return event.type === 'screen' ? [] : [event];
      const control = shown.find(({ name }) => name === event.name);
      return control ? this.#eventsOf(control, event, contexts) : [];
    });
    return [...releases, ...translated];
  }

  #eventsOf({ name, feeds, player }: TouchControl, value: Vec2, contexts: readonly string[]): RawControl[] {
    const works = (slot: string): boolean => isActive(this.#game.input.slots.get(slot) as Slot, contexts);
    return feeds.map(({ share, slots }) => ({
      type: 'control',
      device: DEVICE + name,
      control: share,
      hits: slots.filter(works).map((slot) => ({ slot, player, repeat: false, modifiers: [] })),
      ...valueFor(share, value),
    }));
  }

  #hidden(): TouchSituation['hidden'] {
    if (this.#controls.length === 0) return false;
    const { hidden = false } = (this.#world.stores.get(TOUCH_VISIBILITY)?.past.value ?? {}) as Partial<TouchSituation>;
    if (Array.isArray(hidden)) for (const name of hidden) controlNamed('TouchVisibility.hidden', this.#controls, name);
    return hidden;
  }
}
