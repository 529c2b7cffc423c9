import type { Game } from '../../../src/core/game/game.ts';
import type { History } from '../../../src/core/record/history.ts';
import type { Side } from '../../../src/core/world/keys.ts';
import type { World } from '../../../src/core/world/world.ts';
import type { AutosaveOptions } from '../../../src/features/saves/saves.ts';
import type { Capture, SlotRequest } from '../../protocol/storage.ts';
import type { LoadResults } from '../scenes/load-results.ts';
import type { SceneSwitcher } from '../scenes/scene-switcher.ts';
import type { Captures } from './captures.ts';
import { CopyBudget } from './copy-budget.ts';
import { SceneExits, hasPress } from './scene-exits.ts';
import type { StorageLink } from './storage-link.ts';

export interface AutosaveParts {
  readonly world: World;
  readonly game: Game;
  readonly history: Pick<History, 'inputs'>;
  readonly scenes: Pick<SceneSwitcher, 'status'>;
  readonly loadResults: Pick<LoadResults, 'ticksWait'>;
  readonly link: StorageLink;
}

const QUIT_SECONDS = 2;

/** Keeps the host supplied with the moment that an autosave would write, and has one written as its scenes are left. */
export class Autosave {
  readonly #parts: AutosaveParts;
  readonly #options: AutosaveOptions;
  readonly #captures: Captures;
  readonly #exits: SceneExits;
  readonly #budget = new CopyBudget();
  /** Whether a tick has been played since the host's copy was made, and whether it may have one. */
  #stale = false;
  #held = false;
  /** Whether one of those ticks took an event from outside, and whether the host withholds a change of one. */
  #urgent = false;
  #withheld = false;
  /** The world before the player last acted. Any later one may hold the cause of leaving, and would leave again. */
  #beforeAct: Capture | undefined;
  /** The tick at which the slot was last deleted in play. */
  #deletedAt = -Infinity;

  constructor(parts: AutosaveParts, options: AutosaveOptions, captures: Captures) {
    this.#parts = parts;
    this.#options = options;
    this.#captures = captures;
    this.#exits = new SceneExits(parts.world, parts.game, (scene) => this.#allows(scene));
  }

  /** The game goes on from another time, or under a new conductor, whose host may still have a copy. */
  reset(): void {
    [this.#stale, this.#held, this.#urgent, this.#withheld] = [false, true, true, false];
    [this.#beforeAct, this.#deletedAt] = [undefined, -Infinity];
  }

  /** Whether storage has yet to write a change of a persistent store, because that waits for a copy. */
  get withholds(): boolean {
    return this.#withheld;
  }

  /** What decides a later autosave and is not in the world, for a tool that goes back to this moment. */
  get memory(): readonly [beforeAct: Capture | undefined, deletedAt: number] {
    return [this.#beforeAct, this.#deletedAt];
  }

  set memory(memory) {
    [this.#beforeAct, this.#deletedAt] = memory;
  }

  /** What has been done to the slot is not undone by an earlier moment. */
  slotChanged(action: SlotRequest['action'], slot: string): void {
    if (action === 'load' || slot !== (this.#options.slot ?? 'auto')) return;
    const { world } = this.#parts;
    this.#beforeAct = undefined;
    if (action === 'delete' && this.#allows(world.scene.past.value)) this.#deletedAt = world.tick;
  }

  /** An autosave of this tick has been written. Leaving does not set that back, but for the moment that a quit may take. */
  written(tick: number): void {
    const earliest = tick - QUIT_SECONDS * this.#parts.game.tickRate;
    if (this.#beforeAct && this.#beforeAct.checkpoint.tick < earliest) this.#beforeAct = undefined;
  }

  /** Call before a new tick's switch of scene, while the past is still the world from before that tick. */
  tickEnding(): void {
    const { world, game, loadResults } = this.#parts;
    if (!this.#options.scenes || !this.#allows(world.scene.past.value)) return;
    const [asked, underWay] = [this.#exits.asked(), this.#isLeaving()];
    const acted = this.#tookEvent(world.tick) || hasPress(world.input.now.value, world.input.past.value);
    // A game that deletes the slot and then leaves is over.
    const mayCopy = acted && !underWay && world.tick > this.#deletedAt + game.tickRate;
    if (mayCopy && (asked || loadResults.ticksWait || this.#budget.allows('spare')) && this.#when('past')) {
      const capture = this.#budget.spend(() => this.#captures.take());
      this.#beforeAct = asked ? this.#exits.withoutCause(capture) : capture;
    }
    // The next scene's setup may undo what `when` looks for, such as a death.
    if ((asked || underWay) && !this.#when('now')) this.#beforeAct = undefined;
    else if (asked && this.#beforeAct) this.#hold(this.#beforeAct);
  }

  /**
   * Call when a tick has been played for the first time. A game that waits to be replaced by a slot is not worth saving.
   * `write` sends the tick's change of persistent stores, if it has one.
   */
  tickEnded(requests: readonly SlotRequest[], write: ((withheld: boolean) => void) | undefined): void {
    const { world, game, link, loadResults } = this.#parts;
    const inScene = this.#allows(world.scene.past.value);
    const loading = requests.some(({ action }) => action === 'load');
    this.#stale = !loading && inScene && this.#when('past');
    // Steps end with a copy, and what they write must not depend on the time that they take.
    const withheld = this.#stale && (!loadResults.ticksWait || this.#isLeaving());
    write?.(withheld);
    if (!this.#stale) return this.#end(inScene || loading ? undefined : this.#beforeAct);
    this.#withheld ||= withheld && write !== undefined;
    this.#urgent ||= this.#tookEvent(world.tick - 1);
    const { everySeconds } = this.#options;
    const due = everySeconds !== undefined && world.tick % (everySeconds * game.tickRate) === 0;
    if (due || (!loadResults.ticksWait && (this.#urgent || this.#withheld))) this.renew(due);
    if (due) void link.ask('autosave', world.tick - 1);
  }

  /** Call only while the world is at the latest tick that was played. */
  renew(atOnce: boolean): void {
    const need = this.#urgent || this.#withheld || !this.#held ? 'urgent' : 'routine';
    if (!this.#stale || !(atOnce || this.#budget.allows(need)) || this.#isLeaving()) return;
    this.#budget.spend(() => this.#hold(this.#captures.take()), true);
    this.#stale = this.#urgent = false;
  }

  #hold(capture: Capture | null): void {
    const { link } = this.#parts;
    void (this.#withheld ? link.ask : link.tell)('hold', capture);
    [this.#held, this.#withheld] = [capture !== null, false];
  }

  /** The game allows no autosave for now, after the `last`. */
  #end(last: Capture | undefined): void {
    const { world, link } = this.#parts;
    [this.#beforeAct, this.#deletedAt] = [undefined, -Infinity];
    if (last) {
      this.#hold(last);
      void link.ask('autosave', world.tick - 1);
    }
    if (this.#held || this.#withheld) this.#hold(null);
  }

  #tookEvent(tick: number): boolean {
    return this.#parts.history.inputs.get(tick)?.events !== undefined;
  }

  #allows(scene: string): boolean {
    return this.#options.scenes?.includes(scene) ?? true;
  }

  #when(side: Side): boolean {
    const { when } = this.#options;
    return !when || Boolean(this.#captures.ask('autosave.when', when, false, side));
  }

  /** A switch that is under way goes on when it is loaded, and may lead to a scene that is not for saving. */
  #isLeaving(): boolean {
    const { transition, state, scene } = this.#parts.scenes.status('past');
    return transition === 'out' || transition === 'covered' || (state === 'loading' && !this.#allows(scene as string));
  }
}
