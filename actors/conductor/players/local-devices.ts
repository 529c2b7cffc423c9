import type { Game } from '../../../src/core/game/game.ts';
import { Tree } from '../../../src/core/world/tree.ts';
import type { World } from '../../../src/core/world/world.ts';
import { FIRST_STATE } from '../../protocol/device-state.ts';
import type { InputResult, InputTask, RawInput } from '../../protocol/input.ts';
import type { Job } from '../jobs/job.ts';
import { NO_CAPTURE, applyCapture, type Capture } from '../tick/input/capture-binding.ts';
import type { DeviceInput } from '../tick/input/device-input.ts';
import type { ScreenInput } from '../tick/input/screen-input.ts';
import type { ChangeQueue } from './change-queue.ts';
import { OnceFilter } from './once-filter.ts';

export interface LocalDevicesOptions {
  readonly world: World;
  readonly game: Game;
  readonly devices: DeviceInput;
  readonly screen: ScreenInput | undefined;
  readonly queue: ChangeQueue;
}

/** What the world has of this machine's player. */
export interface OwnSeat {
  readonly player: number | null;
  readonly dragging: boolean;
  readonly capture: (Capture & { readonly serial: number }) | undefined;
}

/** A client's own keyboard, pointers and gamepads. Their state is outside the world, so no rollback touches it. */
export class LocalDevices {
  readonly #options: LocalDevicesOptions;
  readonly #rebinds = new OnceFilter();
  #held: readonly string[] = [];
  /** The game's own `Rebind`s, until a sample takes them. */
  #asked: RawInput[] = [];
  /** A conductor that has taken over has the devices' state, and has yet to work out a frame from it. */
  #unsampled = false;
  #hidden = NO_CAPTURE.hidden;
  /** The serial of the capture that has had its press here, while the world has yet to hear so. */
  #captured: number | undefined;

  constructor(options: LocalDevicesOptions) {
    this.#options = options;
    options.devices.state = new Tree('devices', FIRST_STATE);
  }

  /** Call as any tick begins. Takes up the last one's `Rebind`s for this player. */
  follow(seat: number): void {
    const { world, devices } = this.#options;
    const isOwn = ({ player = seat }: { player?: number }): boolean => player === seat;
    const rebinds = this.#rebinds.fresh(world.tick, devices.rebinding?.requests.changes.filter(isOwn) ?? []);
    for (const change of rebinds) this.#asked.push({ type: 'rebind', change });
  }

  resend(): void {
    this.#unsampled = this.#options.devices.state.now.value.controls.length > 0;
    this.#captured = undefined;
  }

  /** The job that adds the raw events so far to the queue, unless nothing can have happened. */
  sample(contexts: readonly string[], seat: OwnSeat): Job<InputResult> | undefined {
    const { world, game, devices, screen, queue } = this.#options;
    const state = devices.state.now.value;
    const [taken, asked] = [devices.events.length, this.#asked.length];
    const raw = [
      ...this.#asked,
      ...(screen?.translate(devices.events, state, contexts, seat.player) ?? devices.events),
    ];
    const isBusy = String(contexts) !== String(state.contexts) || state.moves.some(({ due }) => due <= world.tick);
    if (!seat.capture) this.#captured = undefined;
    if (taken + raw.length === 0 && !isBusy && !this.#unsampled) return undefined;
    const capture = seat.capture && seat.capture.serial !== this.#captured ? seat.capture : null;
    // Whatever the seat, the first local player's keys are the ones that are replaced.
    const { events, state: after } = applyCapture(game.input, { capture, hidden: this.#hidden }, state, raw, {
      player: 0,
    });
    const task: InputTask = {
      ...{ state, contexts, events, held: this.#held, replies: [], cancels: [] },
      ...{ size: 0, view: { width: 0, height: 0 }, tickRate: game.tickRate, online: { dragging: seat.dragging } },
    };
    // Nothing is taken until the answer is in, so that a failed input actor loses no press.
    const receive = ({ state: next, frame }: InputResult): void => {
      devices.consumed += devices.events.splice(0, taken).length;
      this.#asked.splice(0, asked);
      devices.state.restore(next);
      this.#held = frame.held;
      this.#unsampled = false;
      this.#hidden = after.hidden;
      queue.addFrame(frame);
      if (!capture || after.capture) return;
      this.#captured = capture.serial;
      queue.add({ type: 'captured' });
    };
    return { actor: 'input', prepare: () => task, receive };
  }
}
