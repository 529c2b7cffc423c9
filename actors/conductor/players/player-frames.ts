import type { Game } from '../../../src/core/game/game.ts';
import { checkFrame } from '../../../src/core/input/check-frame.ts';
import type { ActionValue, GivenFrame, InputFrame } from '../../../src/core/input/frame.ts';
import { splitPlayer, withPlayer } from '../../../src/core/input/view.ts';
import type { History } from '../../../src/core/record/history.ts';
import type { TickInput } from '../../../src/core/record/recording.ts';
import { isSame } from '../../../src/core/values/is-same.ts';
import { deepFreeze } from '../../../src/core/values/plain.ts';
import type { Tree } from '../../../src/core/world/tree.ts';
import type { World } from '../../../src/core/world/world.ts';
import { checkOptions } from '../../../src/errors/checks.ts';
import { GameError } from '../../../src/errors/errors.ts';

const LISTS = ['held', 'pressed', 'released', 'repeated', 'values', 'moves', 'pointers', 'interactions', 'gamepads'];

/** A player's latest frame, whose actions name no player, and the tick that it was given for: -1 if there is none. */
interface Given {
  readonly tick: number;
  readonly frame: GivenFrame;
}

const NOT_GIVEN: Given = { tick: -1, frame: {} };

type Lasting = Required<Pick<GivenFrame, 'held' | 'values' | 'pointers'>> & { readonly hasPad: boolean };
type News = Required<Pick<GivenFrame, 'pressed' | 'released' | 'repeated' | 'moves' | 'interactions'>>;
type Owned<Item> = Item & { readonly player: number };

const byName = ([a]: ActionValue, [b]: ActionValue): number => (a < b ? -1 : 1);

/** What goes on until the player's next frame, in an order that does not hang on how it was listed. */
function lastingOf({ held = [], values = [], pointers = [], gamepads = [] }: GivenFrame): Lasting {
  return { held: held.toSorted(), values: values.toSorted(byName), pointers, hasPad: gamepads.length > 0 };
}

/** What counts only in the frame's own tick. `before` is what the player held. */
function newsOf(frame: GivenFrame, before: readonly string[]): News {
  const held = frame.held?.toSorted() ?? [];
  const { pressed = held.filter((name) => !before.includes(name)), repeated = [], moves = [] } = frame;
  const { released = before.filter((name) => !held.includes(name)), interactions = [] } = frame;
  return { pressed, released, repeated, moves, interactions };
}

const NO_NEWS = newsOf({}, []);

/** The frames that `setInput` has given for single players. Each is a value of the world, recorded as any other is. */
export class PlayerFrames {
  readonly #world: World;
  readonly #game: Game;
  readonly #history: History;
  /** By player. */
  readonly #given: readonly Tree<Given>[];
  #amended = false;

  constructor(world: World, game: Game, history: History) {
    this.#world = world;
    this.#game = game;
    this.#history = history;
    const check = ({ tick, frame }: Given): Given => ({ tick, frame: this.#checked(frame) });
    this.#given = Array.from({ length: game.input.players }, (_, player) =>
      world.value(`input of player ${player}`, NOT_GIVEN, undefined, check),
    );
  }

  /** Whether any player has had a frame. */
  get inUse(): boolean {
    return this.#amended || this.#given.some(({ now }) => now.value.tick >= 0);
  }

  /** What to add to the input of a tick, and whether the tick has been run just so without it. */
  amendment(tick: number, given: GivenFrame, player: number): [input: TickInput, same: boolean] {
    const { key } = this.#given[player].now;
    const frame = this.#checked(given);
    this.#amended = true;
    const values = { ...this.#history.inputs.get(tick)?.values, [key]: deepFreeze({ tick, frame }) };
    return [{ values }, tick < this.#history.end && this.#isAsGuessed(key, tick, frame)];
  }

  /** Puts each given frame in place of what the tick's frame has of that player. */
  apply(): void {
    const { input, tick } = this.#world;
    let frame = input.now.value;
    this.#given.forEach(({ now: { value: given } }, player) => {
      if (given.tick < 0) return;
      const before = input.past.value.held.flatMap((name) => this.#actionOf(name, player) ?? []);
      const news = given.tick === tick ? newsOf(given.frame, before) : NO_NEWS;
      frame = this.#withPlayer(frame, player, { ...lastingOf(given.frame), ...news });
    });
    input.set(deepFreeze(frame));
  }

  #withPlayer(frame: InputFrame, player: number, own: Lasting & News): InputFrame {
    const isOthers = (name: string): boolean => this.#actionOf(name, player) === undefined;
    const names = (list: 'held' | 'pressed' | 'released' | 'repeated'): string[] => [
      ...frame[list].filter(isOthers),
      ...own[list].map((name) => withPlayer(name, player)),
    ];
    const values = (list: 'values' | 'moves'): ActionValue[] => [
      ...frame[list].filter(([name]) => isOthers(name)),
      ...own[list].map(([name, x, y]) => [withPlayer(name, player), x, y] as const),
    ];
    const items = <Item extends { readonly player?: number }, Own>(
      all: readonly Item[],
      given: readonly Own[],
    ): (Item | Owned<Own>)[] => [
      ...all.filter((item) => (item.player ?? 0) !== player),
      ...given.map((item) => ({ ...item, player })),
    ];
    return {
      ...frame,
      ...{ held: names('held'), pressed: names('pressed'), released: names('released'), repeated: names('repeated') },
      ...{ values: values('values'), moves: values('moves') },
      pointers: items(frame.pointers, own.pointers),
      interactions: items(frame.interactions, own.interactions),
      gamepads: [...frame.gamepads.filter((seat) => seat !== player), ...(own.hasPad ? [player] : [])],
    };
  }

  /** The action in a frame's name for it, if it is that player's. */
  #actionOf(name: string, player: number): string | undefined {
    const action = splitPlayer(this.#game.input, name);
    return withPlayer(action, player) === name ? action : undefined;
  }

  #checked(given: GivenFrame): GivenFrame {
    checkOptions("One player's frame", given, LISTS);
    const frame = checkFrame(this.#game.input, given);
    const { held = [], pressed = [], released = [], repeated = [], values = [], moves = [] } = frame;
    const names = [...held, ...pressed, ...released, ...repeated, ...[...values, ...moves].map(([name]) => name)];
    const marked = names.find((name) => name.includes('@'));
    if (marked === undefined) return frame;
    throw new GameError(`One player's frame names "${marked}".\nLeave out the "@": \`player\` says whose it is.`);
  }

  /** Before a player's first frame the devices have that seat, so the first is never as guessed. */
  #isAsGuessed(key: string, tick: number, frame: GivenFrame): boolean {
    const guessed = this.#latest(key, tick);
    if (guessed.tick < 0) return false;
    if (guessed.tick === tick) return isSame(guessed.frame, frame);
    const lasting = lastingOf(guessed.frame);
    return isSame(lastingOf(frame), lasting) && isSame(newsOf(frame, lasting.held), NO_NEWS);
  }

  #latest(key: string, tick: number): Given {
    const history = this.#history;
    const checkpoint = history.checkpointFor(tick);
    for (let at = tick; at >= checkpoint.tick; at--) {
      const given = history.inputs.get(at)?.values?.[key];
      if (given) return given as Given;
    }
    return (checkpoint.values[key] ?? NOT_GIVEN) as Given;
  }
}
