import type { Stage } from '../../machines/stages.ts';
import { importChunk } from '../../src/chunks/import-chunk.ts';
import { checkAnswered, type Emission } from '../../src/core/definitions/event.ts';
import type { Game } from '../../src/core/game/game.ts';
import type { Overrides } from '../../src/core/input/bindings.ts';
import type { GivenFrame, InputFrame } from '../../src/core/input/frame.ts';
import type { BindingConflict } from '../../src/core/input/rebinding.ts';
import { takeCheckpoint, type Checkpoint } from '../../src/core/record/checkpoint.ts';
import type { Recording } from '../../src/core/record/recording.ts';
import { hashWorld } from '../../src/core/world/hash.ts';
import { checkWhole } from '../../src/errors/checks.ts';
import type { FileBytes } from '../protocol/assets.ts';
import type { Backup, ConductorHost } from '../protocol/conductor-host.ts';
import { unpackError, type ErrorData } from '../protocol/errors.ts';
import type { Injection } from '../protocol/injection.ts';
import type { InputNeeds, InputReport, RawInput } from '../protocol/input.ts';
import type { Interests } from '../protocol/listening.ts';
import type { Settings } from '../protocol/settings.ts';
import type { Status } from '../protocol/status.ts';
import { callDirectly, callLater, type Call } from '../transports/calls.ts';
import { assemble, type AssemblyOptions, type ConductorParts } from './assemble.ts';
import type { InspectionCalls } from './inspection-calls.ts';
import type { TraceEvent } from './jobs/trace.ts';
import type { MatchCalls } from './online/index.ts';
import { loadOptionalParts } from './optional-parts.ts';
import type { givenInput } from './players/given-input.ts';
import type { SaveCalls } from './saves/index.ts';
import type { UpdaterDigest } from './tick/updaters/write-audit.ts';
import { loadSavedFiles } from './time-travel/load-saved-files.ts';

/** Input is kept until its tick comes. This is an hour at 60 Hz. */
const MAX_TICKS_AHEAD = 216_000;

/** What a host can ask of the actor that owns the world. It makes one call at a time, but may `stop` at any. */
export class Conductor {
  /** These are there only in a match, which also gives some other calls another meaning. */
  declare readonly online: MatchCalls['online'];
  declare readonly leader?: MatchCalls['leader'];
  readonly #parts: ConductorParts;
  readonly #options: AssemblyOptions;
  #inspection: InspectionCalls | undefined;
  #givenInput: typeof givenInput | undefined;

  /** `onFault` hears of a fault that no call is waiting to be rejected with. */
  static async create(
    game: Game,
    settings: Settings,
    host: ConductorHost,
    onFault: (error: Error) => void = () => undefined,
  ): Promise<Conductor> {
    return new Conductor({ game, settings, host, onFault, optional: await loadOptionalParts(game, settings) });
  }

  private constructor(options: AssemblyOptions) {
    this.#parts = assemble(options);
    this.#options = options;
    Object.assign(this, options.optional.online?.joinMatch(this.#parts, options.host, options.settings));
  }

  /** For the engine's own tools, on the conductor's thread. */
  get parts(): ConductorParts {
    return this.#parts;
  }

  /** Resolves once the first scene is set up, or a recording is at its start, with the engine paused. */
  async start(replay?: Uint8Array): Promise<void> {
    await this.#begin(replay === undefined ? undefined : await this.#openRecording(replay));
    this.#parts.swap.arrive();
  }

  /** Starts where an earlier conductor last came to rest. The host has had news of the ticks before `ranBefore`. */
  async takeOver({ checkpoint, inputs, end, tick }: Backup, ranBefore: number = 0): Promise<void> {
    const { soundOutput, inputStage, history } = this.#parts;
    await this.#begin({ start: checkpoint, inputs, end });
    inputStage.ran = { before: ranBefore, revision: history.revision };
    if (soundOutput) soundOutput.unheard = this.#options.host.unheard ?? tick;
    await this.seek(tick);
  }

  async step(count: number): Promise<void> {
    await this.#parts.playback.step(checkWhole('The number of ticks to step', count, 0, Number.MAX_SAFE_INTEGER));
    await this.#parts.saves?.stepped();
  }

  async stepStage(): Promise<Stage> {
    await this.#parts.playback.step('stage');
    return this.#parts.driver.stage as Stage;
  }

  pause(): Promise<void> {
    return this.#parts.playback.pause();
  }

  resume(): void {
    this.#parts.playback.resume();
    this.#parts.sceneWorkers.startMissing();
  }

  status(): Status {
    const { driver, world, history, supervisors } = this.#parts;
    return {
      state: this.#parts.engine.state,
      stage: driver.stage,
      tick: world.tick,
      scene: world.scene.past.value,
      overlays: this.#parts.scenes.overlays,
      seed: world.seed.past.value,
      tickMs: driver.tickMs,
      kept: { first: history.first, last: history.end },
      restarts: supervisors.restarts,
      recoveries: supervisors.recoveries,
      switchedOff: world.switchedOff.past.value,
    };
  }

  hash(): string {
    return hashWorld(this.#parts.world, this.#parts.engine.stableSide);
  }

  async read(name: string, unused?: object): Promise<unknown> {
    const { lookUp } = await importChunk(() => import('./inspection/lookup.ts'), import.meta.url);
    return lookUp(this.#parts, name, unused);
  }

  async quadtreeLeaves(): Promise<Float32Array> {
    const { quadtreeLeaves } = await importChunk(() => import('./inspection/quadtree-leaves.ts'), import.meta.url);
    return quadtreeLeaves(this.#parts.world, this.#parts.game);
  }

  async snapshot(): Promise<Uint8Array> {
    return (await loadSavedFiles()).snapshotOf(this.#parts.world, this.#parts.game);
  }

  async recording(): Promise<Uint8Array> {
    return (await loadSavedFiles()).recordingOf(this.#parts.history, this.#parts.game);
  }

  async restore(bytes: Uint8Array): Promise<void> {
    const { world, game, timeTravel } = this.#parts;
    const { openSnapshot } = await loadSavedFiles();
    await timeTravel.restart({ start: await openSnapshot(world, game, bytes, this.#options.settings.maxFileBytes) });
  }

  /** Goes to the start of a recording, as the option `replay` does. */
  async replay(bytes: Uint8Array): Promise<void> {
    await this.#parts.timeTravel.restart(await this.#openRecording(bytes));
    this.#parts.world.newTick = undefined;
  }

  seek(tick: number): Promise<void> {
    return this.#parts.timeTravel.seek(tick);
  }

  rewind(tick: number): Promise<void> {
    return this.#parts.timeTravel.rewind(tick);
  }

  inputFrame(): InputFrame {
    return this.#parts.world.input.past.value;
  }

  /** If it is `followed` by another such call, the last of them runs the game again for all. */
  async setInput(tick: number, given: GivenFrame, options?: { player?: number }, followed?: boolean): Promise<void> {
    this.#givenInput ??= (await importChunk(() => import('./players/given-input.ts'), import.meta.url)).givenInput;
    const { history, timeTravel } = this.#parts;
    const late = await timeTravel.lateInput();
    try {
      checkWhole('The tick given to setInput()', tick, history.first, history.end + MAX_TICKS_AHEAD);
      late.amend(tick, ...this.#givenInput(this.#parts, tick, given, options));
    } finally {
      await late.catchUp(followed);
    }
  }

  send(emission: Emission): void {
    checkAnswered(emission, this.#parts.game.features);
    this.#parts.inputStage.send(emission);
  }

  /** Replaces what the host is told of. */
  async listen(interests: Interests): Promise<void> {
    const { HostFeed } = await importChunk(() => import('./output/host-feed.ts'), import.meta.url);
    const { swap, world, scenes } = this.#parts;
    (swap.hostFeed ??= new HostFeed({ world, scenes, tell: this.#options.host.tell })).listen(interests);
  }

  input(event: RawInput): void {
    this.#parts.devices.push(event);
    this.#parts.saves?.input(event);
  }

  inputNeeds(): InputNeeds {
    return this.#parts.devices.needs();
  }

  inputReport(): InputReport {
    return this.#parts.devices.report();
  }

  async bindings(): Promise<{ slots: Overrides; conflicts: BindingConflict[] }> {
    const listing = await importChunk(() => import('../../src/core/input/list-bindings.ts'), import.meta.url);
    const args = [this.#parts.game.input, this.inputNeeds().overrides] as const;
    return { slots: listing.listBindings(...args), conflicts: listing.findConflicts(...args) };
  }

  setHidden(hidden: boolean): void {
    this.#parts.engine.clock.setHidden(hidden);
  }

  /** Arms an injection, and gives how many have struck so far. */
  async inject(injection?: Injection): Promise<number> {
    const { inject } = await importChunk(() => import('./supervision/inject.ts'), import.meta.url);
    return inject(this.#parts, injection);
  }

  trace(listen: boolean): TraceEvent[] {
    return this.#parts.trace.take(listen);
  }

  /** Calls the inspector's side, which is loaded only now. */
  readonly inspect: Call<InspectionCalls> = callLater(async () => {
    const { InspectionCalls } = await importChunk(() => import('./inspection-calls.ts'), import.meta.url);
    this.#inspection ??= new InspectionCalls(this.#parts, this.#options);
    return callDirectly(this.#inspection);
  });

  /** Gives nothing in a game that has no storage. */
  readonly saves = ((...args) =>
    this.#parts.saves && callDirectly<SaveCalls>(this.#parts.saves)(...args)) as Call<SaveCalls>;

  neverRan(): string[] {
    const { game, everRan } = this.#parts;
    return game.updaters.flatMap(({ name, stage }) => (stage === 'service' || everRan.has(name) ? [] : name));
  }

  async updaterDigests(): Promise<UpdaterDigest[]> {
    const { WriteAudit } = await importChunk(() => import('./tick/updaters/write-audit.ts'), import.meta.url);
    const { audit, world } = this.#parts;
    return (audit.current ??= new WriteAudit(world)).take();
  }

  checkpoint(): Checkpoint {
    return takeCheckpoint(this.#parts.world, this.#parts.engine.stableSide);
  }

  /** The host reports how much of an asset has come. */
  arriving(id: number, files: readonly FileBytes[]): void {
    this.#parts.cache.arriving(id, files);
  }

  /** The host reports that an actor's worker has failed. */
  lose(actor: string, cause: ErrorData): void {
    if (this.#parts.adaptive?.lostUnused(actor)) return;
    const fault = this.#parts.driver.lossOf(actor, unpackError(cause));
    const { state } = this.#parts.engine;
    if (state === 'booting' || state === 'loading') this.#parts.engine.send({ type: 'fault', error: fault });
    else if (state !== 'stopping' && state !== 'stopped') this.#parts.fail(fault);
  }

  stop(): void {
    this.#parts.engine.send({ type: 'stop' });
  }

  async #begin(recording: Partial<Recording> | undefined): Promise<void> {
    const { engine, timeTravel, screen, history, backUp } = this.#parts;
    await engine.start(() => timeTravel.setUp(recording));
    if (!recording) screen?.firstSceneSetUp(history);
    backUp();
  }

  async #openRecording(bytes: Uint8Array): Promise<Recording> {
    return (await loadSavedFiles()).openRecording(
      this.#parts.world,
      this.#parts.game,
      bytes,
      this.#options.settings.maxFileBytes,
    );
  }
}
