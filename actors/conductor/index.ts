import type { Stage } from '../../machines/stages.ts';
import { importChunk } from '../../src/chunks/import-chunk.ts';
import type { Emission } from '../../src/definitions/event.ts';
import type { Game } from '../../src/definitions/game.ts';
import { checkFrame, type GivenFrame, type InputFrame } from '../../src/input/frame.ts';
import { takeCheckpoint, type Checkpoint } from '../../src/record/checkpoint.ts';
import type { Tape } from '../../src/record/tape.ts';
import { Loading } from '../../src/scenes/loading.ts';
import { checkWhole } from '../../src/text/names.ts';
import { hashWorld } from '../../src/world/hash.ts';
import type { Side } from '../../src/world/keys.ts';
import type { FileBytes } from '../protocol/assets.ts';
import type { Backup, Crew } from '../protocol/crew.ts';
import { unpackError, type ErrorData } from '../protocol/errors.ts';
import type { RawInput } from '../protocol/input.ts';
import { checkChoice, type Injection } from '../protocol/sabotage.ts';
import type { Settings } from '../protocol/settings.ts';
import { invoke } from '../transports/calls.ts';
import { Inspection } from './inspection/index.ts';
import { Life } from './life.ts';
import { lookUp } from './lookup.ts';
import { Playhead } from './playhead.ts';
import { Production } from './production.ts';
import { quadtreeLeaves } from './quadtree-leaves.ts';
import type { Status } from './status.ts';
import type { TraceEvent } from './trace.ts';
import type { Testimony } from './witness.ts';

const archive = (): Promise<typeof import('./archive.ts')> =>
  importChunk(() => import('./archive.ts'), import.meta.url);

/** Input is kept until its tick comes. This is an hour at 60 Hz. */
const MAX_TICKS_AHEAD = 216_000;

/** What a host can ask of the actor that owns the world. It makes one call at a time, but may `stop` at any. */
export class Conductor {
  readonly #production: Production;
  readonly #life: Life;
  readonly #playhead: Playhead;
  readonly #crew: Crew;
  readonly #maxFileBytes: number;
  #inspection: Inspection | undefined;
  #tape: Partial<Tape> | undefined;

  /** `onFault` hears of a fault that no call is waiting to be rejected with. */
  constructor(game: Game, settings: Settings, crew: Crew, onFault: (error: Error) => void = () => undefined) {
    const production = new Production(game, settings, crew, (error) => this.#life.send({ type: 'fault', error }));
    const load = (): Promise<void> => production.setUp(this.#tape);
    this.#production = production;
    this.#crew = crew;
    this.#maxFileBytes = settings.maxFileBytes;
    this.#life = new Life(production, load, (error) => void this.#playhead.explained(error).then(onFault));
    const stepsPastLoads = crew.stepsPastLoads ?? false;
    this.#playhead = new Playhead({ production, life: this.#life, stepsPastLoads, recording: () => this.recording() });
  }

  /** Resolves once the first scene is set up, or a recording is at its start, with the engine paused. */
  async start(replay?: Uint8Array): Promise<void> {
    const { world, game } = this.#production;
    await this.#begin(
      replay === undefined ? undefined : (await archive()).openRecording(world, game, replay, this.#maxFileBytes),
    );
    this.#production.arrive();
  }

  /** Starts where an earlier conductor last came to rest. */
  async takeOver({ checkpoint, inputs, end, tick }: Backup): Promise<void> {
    await this.#begin({ start: checkpoint, inputs, end });
    if (this.#production.soundtrack) this.#production.soundtrack.unheard = this.#crew.unheard ?? tick;
    await this.seek(tick);
  }

  step(count: number): Promise<void> {
    return this.#playhead.step(checkWhole('The number of ticks to step', count, 0, Number.MAX_SAFE_INTEGER));
  }

  async stepStage(): Promise<Stage> {
    await this.#playhead.step('stage');
    return this.#production.driver.stage as Stage;
  }

  pause(): Promise<void> {
    return this.#playhead.pause();
  }

  resume(): void {
    this.#playhead.resume();
  }

  status(): Status {
    const { driver, world, history, supervisors } = this.#production;
    return {
      state: this.#life.state,
      stage: driver.stage,
      tick: world.tick,
      scene: world.scene.past.value,
      overlays: this.#production.arrivals.state.past.value.context.overlays,
      seed: world.seed.past.value,
      tickMs: driver.tickMs,
      kept: { first: history.first, last: history.end },
      restarts: supervisors.restarts,
      recoveries: supervisors.recoveries,
      switchedOff: world.switchedOff.past.value,
    };
  }

  hash(): string {
    return hashWorld(this.#production.world, this.#side());
  }

  read(name: string, unused?: object): unknown {
    const { world, scenes } = this.#production;
    if (name === Loading.name && !world.stores.has(name) && !world.tables.has(name)) return scenes.status(this.#side());
    return lookUp(world, this.#production.game.registry, this.#side(), name, unused);
  }

  quadtreeLeaves(): Float32Array {
    return quadtreeLeaves(this.#production.world, this.#production.game);
  }

  async snapshot(): Promise<Uint8Array> {
    return (await archive()).snapshotOf(this.#production.world, this.#production.game);
  }

  async recording(): Promise<Uint8Array> {
    return (await archive()).recordingOf(this.#production.history, this.#production.game);
  }

  async restore(bytes: Uint8Array): Promise<void> {
    const production = this.#production;
    const checkpoint = await (
      await archive()
    ).openSnapshot(production.world, production.game, bytes, this.#maxFileBytes);
    await this.#playhead.travel(() => production.setUp({ start: checkpoint }));
  }

  /** Goes to the start of a recording, as the option `replay` does. */
  async replay(bytes: Uint8Array): Promise<void> {
    const production = this.#production;
    const tape = (await archive()).openRecording(production.world, production.game, bytes, this.#maxFileBytes);
    await this.#playhead.travel(() => production.setUp(tape));
  }

  async seek(tick: number): Promise<void> {
    this.#production.history.checkKept('seek()', tick);
    await this.#playhead.travel(() => this.#playhead.goTo(tick, false));
  }

  async rewind(tick: number): Promise<void> {
    const { history } = this.#production;
    history.checkKept('rewind()', tick);
    await this.#playhead.travel(async () => {
      await this.#playhead.goTo(tick, false);
      history.cut(tick);
      this.#production.openFuture();
    });
  }

  inputFrame(): InputFrame {
    return this.#production.world.input.past.value;
  }

  async setInput(tick: number, given: GivenFrame): Promise<void> {
    const { history, world, game } = this.#production;
    checkWhole('The tick given to setInput()', tick, history.first, history.end + MAX_TICKS_AHEAD);
    const frame = checkFrame(game.input, given);
    const amend = (): void => {
      history.amend(tick, { frame });
      if (tick < history.end) history.invalidate(tick);
    };
    if (tick >= history.end) return amend();
    await this.#playhead.travel(async () => {
      amend();
      if (tick <= world.tick) await this.#playhead.goTo(world.tick, true);
    });
  }

  send(emission: Emission): void {
    this.#production.outside.send(emission);
  }

  input(event: RawInput): void {
    this.#production.devices.push(event);
  }

  /** Calls a method of the devices, for the host's input controls. */
  devices(method: string, ...args: unknown[]): unknown {
    return (this.#production.devices as unknown as Record<string, (...args: unknown[]) => unknown>)[method](...args);
  }

  setHidden(hidden: boolean): void {
    this.#life.clock.setHidden(hidden);
  }

  /** Arms an injection, and gives how many have struck so far. */
  inject(injection?: Injection): number {
    const { saboteur, game } = this.#production;
    checkChoice(
      'updater',
      injection?.updater,
      game.updaters.map(({ name }) => name),
    );
    if (injection) saboteur.add(injection);
    return saboteur.strikes;
  }

  trace(listen: boolean): TraceEvent[] {
    return this.#production.trace.take(listen);
  }

  /** Calls a method of the inspector's side, which is loaded only now. */
  async inspect(method: string, args: unknown[]): Promise<unknown> {
    const { Inspection } = await importChunk(() => import('./inspection/index.ts'), import.meta.url);
    return invoke((this.#inspection ??= new Inspection(this.#production, this.#life)), method, args);
  }

  neverRan(): string[] {
    const { game, everRan } = this.#production;
    return game.updaters.flatMap(({ name, stage }) => (stage === 'service' || everRan.has(name) ? [] : name));
  }

  testimonies(): Testimony[] {
    return this.#production.witness.take();
  }

  checkpoint(): Checkpoint {
    return takeCheckpoint(this.#production.world, this.#side());
  }

  /** The host reports how much of an asset has come. */
  arriving(id: number, files: readonly FileBytes[]): void {
    this.#production.stock.arriving(id, files);
  }

  /** The host reports that an actor's worker has failed. */
  lose(actor: string, cause: ErrorData): void {
    const fault = this.#production.driver.lossOf(actor, unpackError(cause));
    const { state } = this.#life;
    if (state === 'booting' || state === 'loading') this.#life.send({ type: 'fault', error: fault });
    else if (state !== 'stopping' && state !== 'stopped') this.#production.fail(fault);
  }

  stop(): void {
    this.#life.send({ type: 'stop' });
  }

  async #begin(tape: Partial<Tape> | undefined): Promise<void> {
    this.#tape = tape;
    await this.#life.start();
    this.#tape = undefined;
    this.#production.backUp();
  }

  /** While actors are at work only the past holds still. */
  #side(): Side {
    return this.#life.state === 'paused' ? 'now' : 'past';
  }
}
