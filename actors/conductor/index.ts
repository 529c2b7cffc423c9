import { createActor, fromPromise, type Actor, type SnapshotFrom } from 'xstate';
import { engineMachine, type EngineEvent } from '../../machines/engine.ts';
import type { Stage } from '../../machines/frame.ts';
import type { Emission } from '../../src/definitions/event.ts';
import type { Game } from '../../src/definitions/game.ts';
import { GameError } from '../../src/errors.ts';
import { checkWhole } from '../../src/text/names.ts';
import { hashWorld } from '../../src/world/hash.ts';
import type { Side } from '../../src/world/keys.ts';
import type { Crew } from '../protocol/crew.ts';
import { unpackError, type ErrorData } from '../protocol/errors.ts';
import type { Settings } from '../protocol/settings.ts';
import type { RawInput } from '../protocol/tasks.ts';
import { Clock } from './clock.ts';
import { lookUp } from './lookup.ts';
import { Production } from './production.ts';
import { quadtreeLeaves } from './quadtree-leaves.ts';

type Snapshot = SnapshotFrom<typeof engineMachine>;

/** Where an engine is. `stage` is the one that is running or has just run, and `'idle'` between ticks. */
export interface Status {
  readonly state: Snapshot['value'];
  readonly stage: Stage | 'idle';
  /** How many ticks have ended, which is also the number of the next. */
  readonly tick: number;
  readonly scene: string;
  /** How long recent ticks took, in milliseconds. */
  readonly tickMs: number;
}

/** Owns the world and runs the engine machine. A host makes one call at a time, but may call `stop` at any. */
export class Conductor {
  readonly #production: Production;
  readonly #clock: Clock;
  readonly #engine: Actor<typeof engineMachine>;
  #waiter: ((snapshot: Snapshot) => void) | undefined;

  /** `onFault` hears of a fault that no call is waiting to be rejected with. */
  constructor(game: Game, settings: Settings, crew: Crew, onFault: (error: Error) => void = () => undefined) {
    const production = new Production(game, settings, crew, (error) => this.#engine.send({ type: 'fault', error }));
    const settled = (): void => this.#engine.send({ type: 'settled' });
    const { driver } = production;
    this.#production = production;
    this.#clock = new Clock(1000 / game.tickRate, (ticks) => driver.runTicks(ticks, () => this.#clock.done()));
    const machine = engineMachine.provide({
      actors: {
        connectActors: fromPromise(() => production.connect()),
        loadFirstScene: fromPromise(() => crew.loadAssets().then(() => production.setUp())),
        dismissActors: fromPromise(() => Promise.resolve(production.close())),
      },
      actions: {
        startClock: () => this.#clock.start(),
        stopClock: () => this.#clock.stop(),
        runTicks: ({ event }) => driver.runTicks(event.type === 'stepTicks' ? event.count : 0, settled),
        runStage: () => driver.runStage(settled),
        finishTick: () => driver.runTicks(0, settled),
        abortTick: ({ context }) => {
          driver.abort();
          if (!this.#waiter) onFault(context.error as Error);
        },
      },
    });
    this.#engine = createActor(machine);
    this.#engine.subscribe((snapshot) => this.#waiter?.(snapshot));
  }

  /** Resolves once the first scene is set up, with the engine paused. */
  start(): Promise<void> {
    return this.#untilPaused(() => this.#engine.start());
  }

  async step(count: number): Promise<void> {
    checkWhole('The number of ticks to step', count, 0, Number.MAX_SAFE_INTEGER);
    await this.pause();
    if (count > 0) await this.#command({ type: 'stepTicks', count });
  }

  async stepStage(): Promise<Stage> {
    await this.pause();
    await this.#command({ type: 'stepStage' });
    return this.#production.driver.stage as Stage;
  }

  async pause(): Promise<void> {
    this.#checkSound();
    if (this.#state() === 'running') await this.#command({ type: 'pause' });
  }

  resume(): void {
    this.#checkSound();
    this.#engine.send({ type: 'resume' });
  }

  status(): Status {
    const { driver, world } = this.#production;
    return {
      state: this.#state(),
      stage: driver.stage,
      tick: world.tick,
      scene: world.scene.past.value,
      tickMs: driver.tickMs,
    };
  }

  hash(): string {
    return hashWorld(this.#production.world, this.#side());
  }

  read(name: string, unused?: object): unknown {
    return lookUp(this.#production.world, this.#side(), name, unused);
  }

  quadtreeLeaves(): Float32Array {
    return quadtreeLeaves(this.#production.world, this.#production.game);
  }

  send(emission: Emission): void {
    this.#production.input.send(emission);
  }

  input(event: RawInput): void {
    this.#production.input.push(event);
  }

  setHidden(hidden: boolean): void {
    this.#clock.setHidden(hidden);
  }

  /** The host reports that an actor's worker has failed. */
  lose(actor: string, cause: ErrorData): void {
    this.#engine.send({ type: 'fault', error: this.#production.driver.lossOf(actor, unpackError(cause)) });
  }

  stop(): void {
    if (this.#state() !== 'stopped') this.#engine.send({ type: 'stop' });
  }

  #state(): Snapshot['value'] {
    return this.#engine.getSnapshot().value;
  }

  /** While actors are at work only the past holds still. */
  #side(): Side {
    return this.#state() === 'paused' ? 'now' : 'past';
  }

  #problem({ value, context }: Snapshot): Error | undefined {
    if (value === 'faulted') return context.error as Error;
    return value === 'stopping' || value === 'stopped' ? new GameError('The engine was stopped.') : undefined;
  }

  #checkSound(): void {
    const problem = this.#problem(this.#engine.getSnapshot());
    if (problem) throw problem;
  }

  #command(event: EngineEvent): Promise<void> {
    this.#checkSound();
    return this.#untilPaused(() => this.#engine.send(event));
  }

  #untilPaused(begin: () => void): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#waiter = (snapshot): void => {
        const problem = this.#problem(snapshot);
        if (!problem && snapshot.value !== 'paused') return;
        this.#waiter = undefined;
        if (problem) reject(problem);
        else resolve();
      };
      begin();
    });
  }
}
