import type { Game } from '../../../src/core/game/game.ts';
import type { InputFrame } from '../../../src/core/input/frame.ts';
import { CancelGesture } from '../../../src/core/input/requests.ts';
import { isSame } from '../../../src/core/values/is-same.ts';
import { deepFreeze } from '../../../src/core/values/plain.ts';
import type { Tree } from '../../../src/core/world/tree.ts';
import type { World } from '../../../src/core/world/world.ts';
import { isDragging, type Track } from '../../protocol/device-state.ts';
import type { RawPointer } from '../../protocol/input.ts';
import type { PlayerPointers, PointerReport, PointersResult, PointersTask } from '../../protocol/player-pointers.ts';
import type { Feed } from '../../transports/feed.ts';
import type { PickerData } from '../tick/input/picker-data.ts';
import { POINTER_SLOTS, type ChangePart } from './change-parts.ts';
import { cancelsOfLastTick } from '../tick/input/last-tick.ts';

const NONE: readonly never[] = Object.freeze([]);
const NO_POINTERS: PlayerPointers = { gestures: 0, players: {} };

/** Gathers what the players' pointers did in a tick, for the input actor to run their machines on. */
export class MatchPointers {
  readonly state: Tree<PlayerPointers>;
  readonly #world: World;
  readonly #game: Game;
  readonly #picking: PickerData;
  /** The `CancelGesture`s that entered a tick from outside. A rollback to the next would lose them otherwise. */
  readonly #entered: Tree<readonly unknown[]>;
  #reports: Record<number, PointerReport[]> | undefined;

  constructor(world: World, game: Game, picking: PickerData) {
    this.#world = world;
    this.#game = game;
    this.#picking = picking;
    this.state = world.value('pointers of players', NO_POINTERS);
    this.#entered = world.value<readonly unknown[]>('cancels from outside', NONE);
  }

  quiet(): void {
    this.#entered.set(NONE);
  }

  deliver(): void {
    const cancels = this.#world.enteredAs(CancelGesture.name);
    if (cancels.length > 0) this.#entered.set(cancels);
  }

  begin(): void {
    this.#reports = undefined;
  }

  tracksOf(player: number | null): readonly Track[] {
    return this.state.now.value.players[player ?? -1]?.pointers ?? NONE;
  }

  isDragging(player: number | null): boolean {
    return this.tracksOf(player).some(isDragging);
  }

  apply(player: number, part: ChangePart): void {
    if (part.type === 'cancelDrags') return this.#report(player, { type: part.type });
    if (!('slot' in part)) return;
    // No two players' pointers share an id, so one is enough for `CancelGesture`.
    const id = player * POINTER_SLOTS + part.slot;
    if (part.type === 'gone') return this.#report(player, { type: 'pointergone', id });
    const before = part.type === 'pointer' ? part : this.#latest(player, id);
    if (!before) return;
    const { kind, buttons, modifiers = NONE, scale } = before;
    const wheel = part.type === 'pointer' ? part.wheel : undefined;
    this.#report(player, { type: 'pointer', id, kind, x: part.x, y: part.y, buttons, modifiers, scale, wheel });
  }

  /** Takes away all of a player's pointers, but for those that `kept` names. */
  release(player: number, kept: readonly ChangePart[]): void {
    for (let slot = 0; slot < POINTER_SLOTS; slot++) {
      const isKept = kept.some((part) => part.type === 'pointer' && part.slot === slot);
      if (!isKept && this.#latest(player, player * POINTER_SLOTS + slot)) this.apply(player, { type: 'gone', slot });
    }
  }

  /** Whether the machines have anything to do in this tick. */
  get busy(): boolean {
    if (this.#reports || cancelsOfLastTick(this.#world, this.#entered.past.value).length > 0) return true;
    const { players } = this.state.now.value;
    for (const player in players) {
      for (const { gesture, waiting } of players[player].pointers)
        if (gesture !== null || waiting.length > 0 || this.#picking.canChange()) return true;
    }
    return false;
  }

  task(feed: Feed): PointersTask {
    const { view, tickRate } = this.#game;
    this.#picking.supply(feed);
    return {
      state: this.state.now.value,
      reports: this.#reports ?? {},
      replies: this.#picking.interactions.replies(),
      cancels: cancelsOfLastTick(this.#world, this.#entered.past.value),
      size: this.#world.size,
      view: { width: view.width, height: view.height },
      tickRate,
    };
  }

  /** Gives the frame's part, unless that is as in a quiet tick. */
  receive({
    state,
    pointers,
    interactions,
  }: PointersResult): Pick<InputFrame, 'pointers' | 'interactions'> | undefined {
    if (this.#reports || !isSame(state, this.state.now.value)) this.state.set(deepFreeze(state));
    const isQuiet = interactions.length === 0 && isSame(pointers, this.#world.input.now.value.pointers);
    return isQuiet ? undefined : { pointers, interactions };
  }

  #latest(player: number, id: number): Pick<RawPointer, 'kind' | 'buttons' | 'modifiers' | 'scale'> | undefined {
    const report = this.#reports?.[player]?.findLast((each) => 'id' in each && each.id === id);
    if (report) return report.type === 'pointer' ? report : undefined;
    const track = this.tracksOf(player).find((each) => each.id === id && each.present);
    return track && { ...track, modifiers: (track.waiting.at(-1) ?? track).modifiers };
  }

  #report(player: number, report: PointerReport): void {
    ((this.#reports ??= {})[player] ??= []).push(report);
  }
}
