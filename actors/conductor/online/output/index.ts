import type { Emission } from '../../../../src/core/definitions/event.ts';
import type { Game } from '../../../../src/core/game/game.ts';
import { Rumble, type RumbleOptions } from '../../../../src/core/input/requests.ts';
import type { World } from '../../../../src/core/world/world.ts';
import { createExtractor } from '../../../../src/features/drawing/extract.ts';
import { isSeenBy } from '../../../../src/features/drawing/owners.ts';
import type { News } from '../../../protocol/listening.ts';
import type { DeviceInput } from '../../tick/input/device-input.ts';
import type { SwapStage, TickOutput } from '../../tick/swap-stage.ts';
import type { DrawListSender } from '../../output/draw-list-sender.ts';
import { Corrections } from './corrections.ts';
import { FormerWorld } from './former-world.ts';
import { PredictedBursts } from './predicted-bursts.ts';
import { PredictedRumbles } from './predicted-rumbles.ts';
import { PredictedSounds } from './predicted-sounds.ts';
import { ShownWorld } from './shown-world.ts';
import type { SoundOutput } from '../../output/sound-output.ts';

export interface OnlineOutputOptions {
  readonly world: World;
  readonly game: Game;
  readonly drawLists: DrawListSender;
  readonly soundOutput: SoundOutput | undefined;
  readonly swap: SwapStage;
  readonly devices: DeviceInput;
}

/**
 * What comes out of a client's predicted world for one player. Sounds, bursts and rumbles come as soon as any run of a
 * tick has them, and events only when it is confirmed. It never writes to the world.
 */
export class OnlineOutput implements TickOutput {
  readonly #options: OnlineOutputOptions;
  readonly #sounds: PredictedSounds | undefined;
  readonly #bursts: PredictedBursts;
  readonly #rumbles: PredictedRumbles;
  readonly #corrections: Corrections;
  readonly #onceOnly: readonly { undo(tick: number, present: number): void; confirmed(end: number): void }[];
  /** For listeners, by tick, as each was last run. */
  readonly #events = new Map<number, News['events']>();
  /** Listeners have had the ticks before this one. */
  #told = 0;
  #viewer = 0;
  /** Present during a rollback. */
  #former: FormerWorld | undefined;
  /** The tick that was to be run next when anything last came out. Undefined until there is a world. */
  #present: number | undefined;
  #inTick = false;

  constructor(options: OnlineOutputOptions) {
    const { world, game, drawLists, soundOutput, swap, devices } = (this.#options = options);
    this.#sounds = soundOutput && new PredictedSounds(game, soundOutput);
    this.#bursts = new PredictedBursts(world, game);
    this.#rumbles = new PredictedRumbles(world, game);
    this.#corrections = new Corrections(world, game);
    this.#onceOnly = [this.#bursts.occurrences, this.#rumbles.occurrences, ...(this.#sounds ? [this.#sounds] : [])];
    swap.online = this;
    devices.amendReport = (report) => this.#rumbles.amend(report);
    if (soundOutput) soundOutput.viewer = this.#viewer;
    const shown = new ShownWorld(world, game.registry);
    drawLists.createExtractor = () => {
      const extract = createExtractor(shown.world, game.registry);
      return (spare, due) => {
        shown.update(this.#viewer, this.#corrections, this.#inTick);
        return this.#bursts.complete(extract(spare, due), this.#viewer);
      };
    };
  }

  /** Whose cameras, looks and sounds come out. */
  get viewer(): number {
    return this.#viewer;
  }

  set viewer(player: number) {
    const { soundOutput, drawLists } = this.#options;
    if (player === this.#viewer) return;
    this.#viewer = player;
    if (soundOutput) soundOutput.viewer = player;
    if (this.#present !== undefined) drawLists.refresh();
  }

  /** An earlier conductor has played the sounds before one tick, and told the events before the other. */
  takeOver(unheard: number, untold: number): void {
    this.#sounds?.skipTo(unheard);
    this.#told = Math.max(this.#told, untold);
  }

  /** Plays the page's own `PlaySound` or `Rumble` on this machine alone. Gives false for any other event. */
  playLocally({ event, payload }: Emission): boolean {
    const { soundOutput } = this.#options;
    if (event !== 'PlaySound' && event !== Rumble.name) return false;
    const options = { ...(payload as RumbleOptions) };
    if (!isSeenBy(options.player ?? null, this.#viewer)) return true;
    if (event === Rumble.name) this.#rumbles.play(options);
    else this.#sounds?.play(soundOutput!.fromOutside([options]).map(({ voice }) => voice));
    return true;
  }

  /** The world is still at the present, and is about to be set to `tick`. */
  rollingBack(tick: number): void {
    this.#former ??= new FormerWorld(this.#options.world);
    this.#corrections.rollingBack(tick);
    for (const each of this.#events.keys()) if (each >= tick) this.#events.delete(each);
    this.#undo(tick);
  }

  /** It is at the former present again. */
  caughtUp(): void {
    const former = this.#former;
    if (!former) return;
    this.#former = undefined;
    const was = former.identify(this.#corrections.reach);
    this.#corrections.correct(former, was);
    if (former.tick !== this.#options.world.tick) this.#corrections.clear();
    this.#bursts.renumber((entity) => former.referTo(was[entity]));
    this.#bursts.release();
    this.#tell();
  }

  /** The ticks before `end` are final as they were last run. */
  confirmed(end: number): void {
    for (const tick of [...this.#events.keys()].filter((each) => each < end).sort((a, b) => a - b)) {
      this.#options.swap.hostFeed?.tellEvents(tick, this.#events.get(tick)!);
      this.#events.delete(tick);
    }
    this.#told = Math.max(this.#told, end);
    for (const each of this.#onceOnly) each.confirmed(end);
  }

  /** A snapshot has been restored. */
  jumped(): void {
    this.#former = undefined;
    // What is left are guesses, also for the ticks that the snapshot passes over.
    this.#events.clear();
    this.arrive();
  }

  /** No tick is to follow for a while, so the picture is to show the world as it is. */
  rest(): void {
    this.#corrections.clear();
    if (this.#present !== undefined) this.#options.drawLists.refresh();
  }

  arrive(): void {
    const { world, soundOutput } = this.#options;
    this.#undo(world.tick);
    this.#corrections.clear();
    soundOutput?.takeTracks(world.tick);
    this.#sounds?.arrive(world.tick);
    this.#tell();
  }

  tickEnding(): void {
    const { drawLists } = this.#options;
    if (this.#former || !drawLists.muted) this.#bursts.tickEnding();
    if (this.#former) {
      this.#former.tickEnding();
      return this.#corrections.tickRunAgain();
    }
    if (drawLists.muted) this.#corrections.clear();
    this.#corrections.fade();
    this.#bursts.release();
    this.#inTick = true;
    drawLists.send();
    this.#inTick = false;
  }

  tickEnded(tick: number): void {
    const { drawLists, swap } = this.#options;
    // Such a tick is only on the way of a seek.
    if (drawLists.muted && !this.#former) return;
    const events = swap.hostFeed?.takeEvents();
    if (events?.length && tick >= this.#told) this.#events.set(tick, events);
    this.#sounds?.tickEnded(tick);
    this.#rumbles.tickEnded(tick);
    if (!this.#former) this.#tell();
  }

  #undo(tick: number): void {
    for (const each of this.#onceOnly) each.undo(tick, this.#present ?? tick);
  }

  #tell(): void {
    const { world, swap } = this.#options;
    this.#present = world.tick;
    this.#sounds?.tell(world.tick, this.#viewer);
    this.#rumbles.tell(this.#viewer);
    swap.hostFeed?.tellChanges();
  }
}
