import { createActor, fromPromise, type Actor, type SnapshotFrom } from 'xstate';
import { engineMachine, type EngineEvent } from '../../../machines/engine.ts';
import type { Side } from '../../../src/core/world/keys.ts';
import { GameError } from '../../../src/errors/errors.ts';
import type { EngineState } from '../../protocol/status.ts';
import type { Timing } from '../../protocol/conductor-host.ts';
import { Clock } from './clock.ts';
import type { FrameDriver } from './frame-driver.ts';

type Snapshot = SnapshotFrom<typeof engineMachine>;

const nothing = (): Promise<void> => Promise.resolve();

function problemOf({ value, context }: Snapshot): Error | undefined {
  if (value === 'faulted' || value === 'failedToStart') return context.error as Error;
  return value === 'stopping' || value === 'stopped' ? new GameError('The engine was stopped.') : undefined;
}

export interface EngineDriverOptions {
  readonly driver: Pick<FrameDriver, 'runTicks' | 'runStage' | 'abort'>;
  readonly tickRate: number;
  readonly timing?: Timing;
  connectActors(): Promise<void>;
  reviveActors(): void;
  closeActors(): void;
  /** No tick is under way, and more may follow: by the clock, if it is `running`. */
  cameToRest(running: boolean): void;
  /** Hears of a fault that no call is waiting to be rejected with. */
  onFault(error: Error): void;
}

/** Runs the engine machine, and turns its coming to rest into promises. */
export class EngineDriver {
  readonly clock: Clock;
  readonly actor: Actor<typeof engineMachine>;
  /** Runs the ticks that the clock asks for. A client of a match does that in its own way. */
  runDue: (ticks: number, done: () => void) => void;
  /** Whether a fault has been dealt with, and so does not stop the engine. */
  declare excuses?: (error: unknown) => boolean;
  /** What an action has asked for. It is done once the action has returned, as the frame driver's stages are. */
  #work: (() => void) | undefined;
  #waiter: ((snapshot: Snapshot) => void) | undefined;

  #load: () => Promise<void> = nothing;

  constructor({
    driver,
    tickRate,
    timing,
    connectActors,
    reviveActors,
    closeActors,
    cameToRest,
    onFault,
  }: EngineDriverOptions) {
    const settled = (): void => {
      cameToRest(false);
      this.send({ type: 'settled' });
    };
    const ticked = (): void => {
      cameToRest(true);
      this.clock.done();
    };
    this.runDue = (ticks, done): void => driver.runTicks(ticks, done);
    this.clock = new Clock(1000 / tickRate, (ticks) => this.runDue(ticks, ticked), timing);
    const later = (work: () => void): void => void (this.#work = work);
    const machine = engineMachine.provide({
      actors: {
        connectActors: fromPromise(connectActors),
        loadFirstScene: fromPromise(() => this.#load()),
        dismissActors: fromPromise(() => Promise.resolve(closeActors())),
      },
      actions: {
        startClock: () => this.clock.start(),
        stopClock: () => this.clock.stop(),
        runTicks: ({ event }) => later(() => driver.runTicks(event.type === 'stepTicks' ? event.count : 0, settled)),
        runStage: () => later(() => driver.runStage(settled)),
        finishTick: () => later(() => driver.runTicks(0, settled)),
        abortTick: ({ context }) => {
          driver.abort();
          if (!this.#waiter) onFault(context.error as Error);
        },
        reviveActors,
      },
    });
    this.actor = createActor(machine);
    this.actor.subscribe((snapshot) => this.#waiter?.(snapshot));
  }

  get state(): EngineState {
    return this.actor.getSnapshot().value;
  }

  /** While actors are at work only the past holds still. */
  get stableSide(): Side {
    return this.state === 'paused' ? 'now' : 'past';
  }

  /** `load` sets the world up, once the actors are connected. */
  start(load: () => Promise<void>): Promise<void> {
    this.#load = load;
    // It may hold a whole recording.
    return this.#untilPaused(() => this.actor.start()).finally(() => (this.#load = nothing));
  }

  send(event: EngineEvent): void {
    if (this.state === 'stopped' || (event.type === 'fault' && this.excuses?.(event.error))) return;
    this.actor.send(event);
    const work = this.#work;
    this.#work = undefined;
    work?.();
  }

  /** Throws if the engine has faulted or stopped. */
  checkAlive(): void {
    const problem = problemOf(this.actor.getSnapshot());
    if (problem) throw problem;
  }

  /** Sends an event, and waits until the engine is paused again. */
  command(event: EngineEvent): Promise<void> {
    this.checkAlive();
    return this.#untilPaused(() => this.send(event));
  }

  #untilPaused(begin: () => void): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#waiter = (snapshot): void => {
        const problem = problemOf(snapshot);
        if (!problem && snapshot.value !== 'paused') return;
        this.#waiter = undefined;
        if (problem) reject(problem);
        else resolve();
      };
      begin();
    });
  }
}
