import { shown } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import type { Vec2 } from '../../math/types.ts';
import { parseModifiers } from './chord.ts';
import type { Modifier } from './controls.ts';
import type { ActionValue, InputFrame, KeyEvent } from './frame.ts';
import type { Interaction, Pointer } from './interaction.ts';
import { checkAction, type Scheme } from './scheme.ts';

/** One player's actions in this tick, by the names that the game's `input` gives them, and that player's pointers. */
export interface PlayerInput {
  /** Whether any of the action's controls is down. */
  held(action: string): boolean;
  /** Whether the action went down since the last tick. */
  pressed(action: string): boolean;
  /** How often it did. */
  presses(action: string): number;
  /** Whether the action came up since the last tick. */
  released(action: string): boolean;
  /** Whether a key that is bound with `repeat` has repeated since the last tick. */
  repeated(action: string): boolean;
  /** From -1 to 1 for an axis, and from 0 to 1 for a button or a trigger. */
  axis(action: string): number;
  /** No longer than 1, with y pointing down. */
  vector(action: string): Vec2;
  /** One step on a grid, from the sides pressed within 50 ms of each other. In most ticks it is 0, 0. */
  move(action: string): Vec2;
  hasGamepad(): boolean;
  /** The mouse, pens and fingers that are over the picture, or were pressed there. */
  readonly pointers: readonly Pointer[];
  /** The first of those. */
  readonly pointer: Pointer | undefined;
  /** Whether it has come, or has moved over the picture, since the last tick. */
  readonly pointerMoved: boolean;
  /** What those did in this tick, in order. */
  readonly interactions: readonly Interaction[];
}

/** The input of this tick. Its actions and pointers are those of player 0. */
export interface Input extends PlayerInput {
  /** Counts from 0. */
  player(index: number): PlayerInput;
  modifier(name: Modifier): boolean;
  /** The codes of the keys that are down, in the order pressed. */
  readonly keys: readonly string[];
  readonly keyEvents: readonly KeyEvent[];
  /** What every player's pointers did in this tick, in order. `handlePointer` reads these and answers them. */
  readonly interactions: readonly Interaction[];
}

/** How a frame names a player's action. */
export function withPlayer(action: string, player: number): string {
  return player === 0 ? action : `${action}@${player}`;
}

/** The action in a frame's name for it. */
export function splitPlayer({ players }: Scheme, name: string): string {
  const [, action, player] = /^(.*)@([1-9]\d?)$/s.exec(name) ?? [];
  return Number(player) < players ? action : name;
}

function pointing(scheme: Scheme, frame: () => InputFrame): InputFrame {
  if (scheme.pointer) return frame();
  throw new GameError('This game does not follow pointers.\nAdd `pointer: true` to defineGame().');
}

function playerView(scheme: Scheme, frame: () => InputFrame, last: () => InputFrame, player: number): PlayerInput {
  const own = <Item extends { readonly player?: number }>(items: readonly Item[]): Item[] =>
    items.filter((item) => (item.player ?? 0) === player);
  const pointers = (): Pointer[] => own(pointing(scheme, frame).pointers);
  const named = (method: string, action: string): string =>
    withPlayer(scheme.actions.has(action) ? action : checkAction(`input.${method}()`, scheme, action), player);
  const find = (list: readonly ActionValue[], name: string): Vec2 | undefined => {
    const value = list.find(([action]) => action === name);
    return value && { x: value[1], y: value[2] };
  };
  const valueOf = (name: string): Vec2 =>
    find(frame().values, name) ?? { x: Number(frame().held.includes(name)), y: 0 };
  const ask = (list: 'held' | 'pressed' | 'released' | 'repeated') => (action: string) =>
    frame()[list].includes(named(list, action));
  return {
    held: ask('held'),
    pressed: ask('pressed'),
    released: ask('released'),
    repeated: ask('repeated'),
    presses(action) {
      const name = named('presses', action);
      return frame().pressed.filter((each) => each === name).length;
    },
    axis: (action) => valueOf(named('axis', action)).x,
    vector: (action) => valueOf(named('vector', action)),
    move: (action) => find(frame().moves, named('move', action)) ?? { x: 0, y: 0 },
    hasGamepad: () => frame().gamepads.includes(player),
    get pointers() {
      return pointers();
    },
    get pointer() {
      return pointers()[0];
    },
    get pointerMoved() {
      const [now] = pointers();
      const before = own(last().pointers).find(({ id }) => id === now?.id)?.screen;
      return now !== undefined && (now.screen.x !== before?.x || now.screen.y !== before.y);
    },
    get interactions() {
      return own(pointing(scheme, frame).interactions);
    },
  };
}

export function inputView(scheme: Scheme, frame: () => InputFrame, last: () => InputFrame): Input {
  const players = Array.from({ length: scheme.players }, (_, player) => playerView(scheme, frame, last, player));
  const whole: Omit<Input, Exclude<keyof PlayerInput, 'interactions'>> = {
    player(index) {
      if (players[index]) return players[index];
      throw new GameError(
        `input.player() was given ${shown(index)}, but the game has ${players.length}, counted from 0.\n` +
          "Raise the game's `players`, or choose one of those.",
      );
    },
    modifier: (name) => frame().modifiers.includes(parseModifiers('input.modifier()', [name])[0]),
    get keys() {
      return frame().keys;
    },
    get keyEvents() {
      return frame().keyEvents;
    },
    get interactions() {
      return pointing(scheme, frame).interactions;
    },
  };
  // Spreading would call the getters, and keep what they gave.
  const { getOwnPropertyDescriptors: membersOf } = Object;
  return Object.defineProperties({} as Input, { ...membersOf(players[0]), ...membersOf(whole) });
}
