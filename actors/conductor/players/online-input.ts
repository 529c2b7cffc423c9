import type { Emission } from '../../../src/core/definitions/event.ts';
import type { Game } from '../../../src/core/game/game.ts';
import { quietFrame } from '../../../src/core/input/frame.ts';
import { SEAT_EVENTS } from '../../../src/core/input/seats.ts';
import type { Tree } from '../../../src/core/world/tree.ts';
import type { World } from '../../../src/core/world/world.ts';
import { GameError } from '../../../src/errors/errors.ts';
import type { Track } from '../../protocol/device-state.ts';
import type { SeatChange, TickEntry } from '../../protocol/match.ts';
import type { PointersResult } from '../../protocol/player-pointers.ts';
import { thenCall, type Job, type TickSource } from '../jobs/job.ts';
import type { DeviceInput } from '../tick/input/device-input.ts';
import type { PickerData } from '../tick/input/picker-data.ts';
import type { ScreenInput } from '../tick/input/screen-input.ts';
import { ChangeCodec } from './change-codec.ts';
import type { ChangePart } from './change-parts.ts';
import { ChangeQueue } from './change-queue.ts';
import { LocalDevices } from './local-devices.ts';
import { MatchActions } from './match-actions.ts';
import { MatchBindings } from './match-bindings.ts';
import { MatchPointers } from './match-pointers.ts';
import { Seats } from './seats.ts';

export interface OnlineInputOptions {
  readonly world: World;
  readonly game: Game;
  /** With its `rebinding` set. */
  readonly devices: DeviceInput;
  readonly picking: PickerData | undefined;
  readonly screen: ScreenInput | undefined;
  /** True on a client that has a seat, in a tick that is run for the first time. */
  sampling(): boolean;
  /** This player's change. It comes before `entry` is asked, and again in a tick whose first attempt has failed. */
  sampled(change: Uint8Array): void;
  /** Asked once in each attempt at a tick. */
  entry(): TickEntry;
  /** Players' events, joins and leaves. They come after `entry`, as the tick's input is complete. */
  emit(emission: Emission): void;
}

const NONE: readonly never[] = Object.freeze([]);

/** Makes each tick's frame from the changes of a match's players, alike on the server and on every client. */
export class OnlineInput implements TickSource {
  readonly values: readonly Tree[];
  /** This machine's seat. */
  player: number | null = null;
  readonly #options: OnlineInputOptions;
  readonly #codec: ChangeCodec;
  readonly #queue: ChangeQueue;
  readonly #local: LocalDevices;
  readonly #seats: Seats;
  readonly #actions: MatchActions;
  readonly #pointers: MatchPointers | undefined;
  readonly #bindings: MatchBindings | undefined;
  #emissions: Emission[] = [];

  constructor(options: OnlineInputOptions) {
    const { world, game, devices, picking } = (this.#options = options);
    this.#codec = new ChangeCodec(game);
    this.#queue = new ChangeQueue(game, this.#codec);
    this.#local = new LocalDevices({ ...options, queue: this.#queue });
    this.#seats = new Seats(world, game);
    this.#actions = new MatchActions(world, game.input);
    this.#pointers = picking && new MatchPointers(world, game, picking);
    this.#bindings = devices.rebinding && new MatchBindings(world, game, devices.rebinding);
    const optional = [this.#pointers?.state, this.#bindings?.captures].flatMap((tree) => tree ?? []);
    this.values = [world.input, this.#seats.value, this.#actions.steps, ...optional];
    devices.tracks = (): readonly Track[] => this.#pointers?.tracksOf(this.player) ?? NONE;
  }

  /** Call before the server's first setup. */
  setUpServer(): void {
    this.#seats.startOnline();
  }

  /** Queues a player's event for the next change. */
  send(emission: Emission): void {
    if (this.player === null)
      throw new GameError(`emit() was given "${emission.event}", but one who watches has no seat.\nJoin to play.`);
    this.#queue.addEvent(emission);
  }

  /** Has the next change tell all that is held. */
  resend(): void {
    this.#queue.resend();
    this.#local.resend();
  }

  /** Throws a `GameError` for what no honest client sends. */
  checkChange(bytes: Uint8Array): void {
    this.#codec.read(bytes);
  }

  quiet(): void {
    const { world, devices } = this.#options;
    if (this.player !== null) {
      this.#local.follow(this.player);
      devices.requests.log();
    }
    this.#pointers?.quiet();
    world.input.set(quietFrame(world.input.past.value));
  }

  open(): readonly Job[] {
    const { devices } = this.#options;
    const contexts = devices.requests.contexts();
    const sampling = this.#options.sampling();
    // A watcher's events are worked through too, so that they do not pile up.
    const samples = sampling || (this.player === null && devices.events.length > 0);
    const sample = samples ? this.#sample(contexts) : undefined;
    const enter = (): void => {
      const change = sampling ? this.#queue.take() : undefined;
      if (change) this.#options.sampled(change);
      if (sample && !sampling) this.#queue.clear();
      this.#enter(this.#options.entry(), contexts);
    };
    const pointers = this.#pointers;
    // What the pointers have to do is known only after the sample, so their job is cued in any case.
    if (sample && pointers) return [thenCall(sample, enter), this.#follow(pointers, [0])];
    if (sample) return [thenCall(sample, () => (enter(), this.#finish()))];
    enter();
    if (pointers?.busy) return [this.#follow(pointers)];
    this.#finish();
    return NONE;
  }

  deliver(): void {
    this.#seats.show();
    this.#pointers?.deliver();
  }

  #sample(contexts: readonly string[]): Job | undefined {
    const dragging = this.#pointers?.isDragging(this.player) ?? false;
    const capture = this.#bindings?.captures.now.value.open[this.player ?? -1];
    return this.#local.sample(contexts, { player: this.player, dragging, capture });
  }

  #follow(pointers: MatchPointers, after?: readonly number[]): Job<PointersResult> {
    return {
      actor: 'input',
      after,
      prepare: (feed) => pointers.task(feed),
      receive: (result) => this.#finish(pointers.receive(result)),
    };
  }

  #enter({ seats = NONE, changes = NONE }: TickEntry, contexts: readonly string[]): void {
    if (this.#emissions.length > 0) this.#emissions = [];
    this.#actions.begin(contexts);
    this.#pointers?.begin();
    for (const change of seats) this.#changeSeat(change);
    for (const [player, bytes] of changes) if (this.#seats.has(player)) this.#apply(player, this.#codec.read(bytes));
    this.#bindings?.finish((player) => this.#seats.has(player));
  }

  #changeSeat([player, change]: SeatChange): void {
    const joins = change === 'join';
    if (player >= this.#options.game.input.players || this.#seats.has(player) === joins) return;
    if (!joins) {
      this.#release(player, NONE);
      this.#bindings?.release(player);
    }
    if (change === 'rest') return;
    this.#seats.set(player, joins);
    this.#emissions.push({ event: SEAT_EVENTS[change], payload: Object.freeze({ player }) });
  }

  #apply(player: number, parts: readonly ChangePart[]): void {
    for (const part of parts) {
      if (part.type === 'full') this.#release(player, parts);
      if (part.type === 'event')
        this.#emissions.push({ event: part.event, payload: Object.freeze({ ...part.fields, player }) });
      this.#actions.apply(player, part);
      this.#pointers?.apply(player, part);
      this.#bindings?.apply(player, part);
    }
  }

  #release(player: number, kept: readonly ChangePart[]): void {
    this.#actions.release(player, kept);
    this.#pointers?.release(player, kept);
  }

  #finish(pointing?: ReturnType<MatchPointers['receive']>): void {
    this.#actions.finish(pointing);
    for (const emission of this.#emissions) this.#options.emit(emission);
  }
}
