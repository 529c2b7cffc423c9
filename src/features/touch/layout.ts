import { checkSceneName, type Game } from '../../core/game/game.ts';
import { isActive } from '../../core/input/bindings.ts';
import type { Slot } from '../../core/input/scheme.ts';
import { checkWhole, shown, suggest } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import type { TouchAnchor } from './options.ts';

/** The name of the store `TouchVisibility`. */
export const TOUCH_VISIBILITY = 'TouchVisibility';

/** How much of a control's value an action gets: all, one axis, or what lies in one direction. */
export type Share = 'whole' | 'x' | 'y' | 'left' | 'right' | 'up' | 'down';

/** A stick or a button, with nothing left out. */
export interface TouchControl {
  readonly kind: 'stick' | 'button';
  readonly name: string;
  readonly label: string;
  readonly player: number;
  readonly feeds: readonly { readonly share: Share; readonly slots: readonly string[] }[];
  readonly anchor: TouchAnchor;
  readonly offset: { readonly x: number; readonly y: number } | undefined;
  readonly size: number;
  readonly deadZone: number;
  readonly scenes: readonly string[] | undefined;
  readonly inMenus: boolean;
  readonly style: Readonly<Record<string, string>>;
}

export interface TouchLayout {
  readonly controls: readonly TouchControl[];
  readonly always: boolean;
}

/** All that decides which controls are there. */
export interface TouchSituation {
  readonly scene: string;
  readonly overlay: string | undefined;
  readonly contexts: readonly string[];
  readonly hidden: boolean | readonly string[];
  readonly menuHasFocus: boolean;
  /** Present online, where a machine has one player. It is `null` for one who watches. */
  readonly seat?: number | null;
}

const slotsOf = ({ feeds }: TouchControl): string[] => feeds.flatMap(({ slots }) => slots);

function checkControl(game: Game, control: TouchControl): void {
  const owner = `The touch control "${control.name}"`;
  const { slots, players } = game.input;
  for (const slot of slotsOf(control).filter((name) => !slots.has(name))) {
    throw new GameError(
      `${owner} names the action ${shown(slot)}, which is not in the game's \`input\`.\n${suggest(slot, slots.keys())}`,
    );
  }
  checkWhole(`\`player\` of the touch control "${control.name}"`, control.player, 0, players - 1);
  for (const scene of control.scenes ?? []) checkSceneName(owner, game, scene);
}

/** A game's touch controls, if it has any. Refuses those that name what the game lacks. */
export function touchLayoutOf(game: Game): TouchLayout | undefined {
  const [layout] = game.features.flatMap((feature) => (feature as { touchLayout?: TouchLayout }).touchLayout ?? []);
  for (const control of layout?.controls ?? []) checkControl(game, control);
  return layout;
}

export function controlNamed(owner: string, controls: readonly TouchControl[], name: string): TouchControl {
  const control = controls.find((each) => each.name === name);
  if (control) return control;
  const names = controls.map((each) => each.name);
  throw new GameError(
    `${owner} names ${shown(name)}, which is none of the game's touch controls.\n` +
      (names.length > 0 ? suggest(String(name), names) : 'Add features: [touchControls([…])] to the game.'),
  );
}

export function shownControls(
  { input }: Game,
  controls: readonly TouchControl[],
  { scene, overlay, contexts, hidden, menuHasFocus, seat }: TouchSituation,
): TouchControl[] {
  const isHidden = ({ name, inMenus }: TouchControl): boolean =>
    (menuHasFocus && !inMenus) || (Array.isArray(hidden) ? hidden.includes(name) : !!hidden);
  const isInScene = ({ scenes }: TouchControl): boolean => scenes?.includes(overlay ?? scene) ?? overlay === undefined;
  const works = (slot: string): boolean => isActive(input.slots.get(slot) as Slot, contexts);
  const first = Math.min(...controls.map(({ player }) => player));
  const own = seat === undefined ? controls : controls.filter(({ player }) => seat !== null && player === first);
  return own.filter((control) => !isHidden(control) && isInScene(control) && slotsOf(control).some(works));
}
