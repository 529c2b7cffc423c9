import type { Input, PlayerInput } from '../../../src/index.ts';
import type { MenuActions } from '../model/menu-updater.ts';

/** The keys and gamepads of all who work a menu, as if they were one player's. */
export interface MenuButtons extends Pick<PlayerInput, 'held' | 'pressed' | 'presses' | 'vector'> {
  /** The first of them to press or hold any of the menu's actions. */
  readonly player: number;
  /** Whether a key is at work, and not a gamepad. */
  readonly canType: boolean;
}

export type MenuPointers = Pick<PlayerInput, 'pointers' | 'pointer' | 'pointerMoved' | 'interactions'>;

/** Who can work a menu in this tick. */
export interface MenuUsers {
  readonly hasFocus: boolean;
  /** False if it is covered or dimmed for all of them. */
  readonly isLive: boolean;
  /** Online, all for whom it is live, and those whose keys it has. */
  readonly players?: { readonly all: readonly number[]; readonly focused: readonly number[] };
}

const square = ({ x, y }: { x: number; y: number }): number => x * x + y * y;

export function buttonsOf(
  input: Input,
  players: readonly number[],
  actions: MenuActions,
  online: boolean,
): MenuButtons {
  const each = players.map((player) => input.player(player));
  const firstWho = (does: (own: PlayerInput) => boolean): number | undefined => players[each.findIndex(does)];
  const all = Object.values(actions);
  return {
    held: (action) => each.some((own) => own.held(action)),
    pressed: (action) => each.some((own) => own.pressed(action)),
    presses: (action) => each.reduce((sum, own) => sum + own.presses(action), 0),
    vector: (action) =>
      each.map((own) => own.vector(action)).reduce((a, b) => (square(b) > square(a) ? b : a), { x: 0, y: 0 }),
    get player() {
      return (
        firstWho((own) => own.pressed(actions.confirm)) ??
        firstWho((own) => own.pressed(actions.back)) ??
        firstWho((own) => all.some((action) => own.pressed(action))) ??
        firstWho((own) => all.some((action) => own.held(action))) ??
        players[0]
      );
    },
    // No key reaches a match, so there a gamepad that is plugged in is taken to be in use.
    get canType() {
      return online ? !input.player(this.player).hasGamepad() : input.keyEvents.some(({ type }) => type === 'down');
    },
  };
}

/** The pointers of some players of a match. `pointer` is one that is over the menu, and has moved if any has. */
export function pointersOf(input: Input, players: readonly number[], entities: readonly number[]): MenuPointers {
  const each = players.map((player) => input.player(player));
  const over = each.filter(({ pointer }) => entities.includes(pointer?.entity ?? -1));
  const { pointer, pointerMoved = false } = over.find((own) => own.pointerMoved) ?? over.at(0) ?? {};
  const interactions = input.interactions.filter(({ player }) => players.includes(player));
  return { pointer, pointerMoved, pointers: each.flatMap(({ pointers }) => pointers), interactions };
}
