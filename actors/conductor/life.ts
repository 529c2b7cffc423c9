import { createActor, fromPromise, type Actor, type SnapshotFrom } from 'xstate';
import { engineMachine, type EngineEvent } from '../../machines/engine.ts';
import { GameError } from '../../src/errors.ts';
import { Clock } from './clock.ts';
import type { Production } from './production.ts';
import type { EngineState } from './status.ts';

type Snapshot = SnapshotFrom<typeof engineMachine>;

function problemOf({ value, context }: Snapshot): Error | undefined {
  if (value === 'faulted' || value === 'failedToStart') return context.error as Error;
  return value === 'stopping' || value === 'stopped' ? new GameError('The engine was stopped.') : undefined;
}

/** Runs the engine machine over a production, and turns its coming to rest into promises. */
export class Life {
  readonly clock: Clock;
  readonly engine: Actor<typeof engineMachine>;
  /** What an action has asked for. It is done once the action has returned, as the frame driver's stages are. */
  #work: (() => void) | undefined;
  #waiter: ((snapshot: Snapshot) => void) | undefined;

  /** `onFault` hears of a fault that no call is waiting to be rejected with. */
  constructor(production: Production, load: () => Promise<void>, onFault: (error: Error) => void) {
    const { driver, game } = production;
    const settled = (): void => {
      production.backUp();
      this.send({ type: 'settled' });
    };
    const ticked = (): void => {
      production.backUp();
      this.clock.done();
    };
    this.clock = new Clock(1000 / game.tickRate, (ticks) => driver.runTicks(ticks, ticked));
    const later = (work: () => void): void => void (this.#work = work);
    const machine = engineMachine.provide({
      actors: {
        connectActors: fromPromise(() => production.connect()),
        loadFirstScene: fromPromise(load),
        dismissActors: fromPromise(() => Promise.resolve(production.close())),
      },
      actions: {
        startClock: () => this.clock.start(),
        stopClock: () => this.clock.stop(),
        runTicks: ({ event }) => later(() => driver.runTicks(event.type === 'stepTicks' ? event.count : 0, settled)),
        runStage: () => later(() => driver.runStage(settled)),
        finishTick: () => later(() => driver.runTicks(0, settled)),
        abortTick: ({ context }) => {
          production.abort();
          if (!this.#waiter) onFault(context.error as Error);
        },
        reviveActors: () => production.supervisors.revive(),
      },
    });
    this.engine = createActor(machine);
    this.engine.subscribe((snapshot) => this.#waiter?.(snapshot));
  }

  get state(): EngineState {
    return this.engine.getSnapshot().value;
  }

  start(): Promise<void> {
    return this.#untilPaused(() => this.engine.start());
  }

  send(event: EngineEvent): void {
    if (this.state === 'stopped') return;
    this.engine.send(event);
    const work = this.#work;
    this.#work = undefined;
    work?.();
  }

  /** Throws if the engine has faulted or stopped. */
  checkSound(): void {
    const problem = problemOf(this.engine.getSnapshot());
    if (problem) throw problem;
  }

  /** Sends an event, and waits until the engine is paused again. */
  command(event: EngineEvent): Promise<void> {
    this.checkSound();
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
