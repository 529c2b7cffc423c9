import type { ConductorParts } from '../../../actors/conductor/assemble.ts';
import { TickRunner } from '../../../actors/conductor/online/tick-runner.ts';
import type { Autosave } from '../../../actors/conductor/saves/autosave.ts';
import {
  openSimulation,
  type GameSource,
  type OpenSimulation,
  type SimulateOptions,
  type ToolOptions,
} from '../../../actors/hosts/node/simulate.ts';
import type { Delivery } from '../../../actors/protocol/assets.ts';
import type { ConductorHost } from '../../../actors/protocol/conductor-host.ts';
import type { Game } from '../../../src/core/game/game.ts';
import { takeCheckpoint, type Checkpoint } from '../../../src/core/record/checkpoint.ts';
import type { World } from '../../../src/core/world/world.ts';
import { RestorableStorage, type StoredFiles } from './restorable-storage.ts';
import { beginStep, type Step } from './step.ts';
import { unplugged } from './unplugged.ts';

/** A point on a path, as plain data. */
export interface Moment {
  readonly checkpoint: Checkpoint;
  readonly stored: StoredFiles;
  readonly autosave: Autosave['memory'] | undefined;
  /** The step that led to it. */
  readonly step: Step | undefined;
}

/** It is `inline` with one thread unless these say otherwise. */
export type PlaythroughOptions = Pick<
  SimulateOptions,
  'seed' | 'assetBase' | 'transport' | 'threads' | 'maxWorkers' | 'keptTicks'
>;

/** The name of `OPEN_REQUESTS`, whose module would define the saves' store in a game that has none. */
export const OPEN_REQUESTS = 'requests to storage';

/** Reads each asset once, however often the game goes back to a scene. */
function keepingAssets(host: ConductorHost): Pick<ConductorHost, 'load' | 'release'> {
  const loads = new Map<number, Promise<Delivery>>();
  return { load: (id) => loads.get(id) ?? loads.set(id, host.load(id)).get(id)!, release: () => undefined };
}

/** One game on this thread, which can be saved and set back cheaply. It plays a path as `simulate` would. */
export class Playthrough {
  readonly run: OpenSimulation;
  readonly game: Game;
  readonly world: World;
  readonly parts: ConductorParts;
  readonly start: Moment;
  /** Called before each tick. */
  onTick: (() => void) | undefined;
  readonly #storage: RestorableStorage;
  readonly #runner: TickRunner;
  #step: Step | undefined;

  static async open(
    game: GameSource,
    options: PlaythroughOptions = {},
    { alter, development }: ToolOptions = {},
  ): Promise<Playthrough> {
    let storage!: RestorableStorage;
    const adopt = (loaded: Game): Game => {
      storage = new RestorableStorage(loaded);
      return alter?.(unplugged(loaded)) ?? unplugged(loaded);
    };
    const run = await openSimulation(
      game,
      { transport: 'inline', threads: 1, onError: () => undefined, ...options },
      { alter: adopt, development, alterHost: (host) => ({ ...host, ...keepingAssets(host), storage: storage.call }) },
    );
    await run.sim.step(0);
    return new Playthrough(run, storage);
  }

  private constructor(run: OpenSimulation, storage: RestorableStorage) {
    this.run = run;
    this.#storage = storage;
    this.parts = run.conductor.parts;
    this.game = this.parts.game;
    this.world = this.parts.world;
    this.#runner = new TickRunner(this.parts);
    this.start = this.save();
  }

  /** False while the game waits for a save or a load, or storage lags behind it. No moment holds either. */
  get settled(): boolean {
    if (this.parts.saves?.autosave?.withholds) return false;
    return !(this.world.values.get(OPEN_REQUESTS)?.tree.past.value as readonly unknown[] | undefined)?.length;
  }

  /** The latest that was begun. */
  get step(): Step | undefined {
    return this.#step;
  }

  save(): Moment {
    const autosave = this.parts.saves?.autosave?.memory;
    return { checkpoint: takeCheckpoint(this.world), stored: this.#storage.save(), autosave, step: this.#step };
  }

  /** This also ends a fault. */
  async restore({ checkpoint, stored, autosave, step }: Moment): Promise<void> {
    const { saves, devices, inputStage, timeTravel } = this.parts;
    if (saves) this.#storage.restore(stored);
    devices.events.length = inputStage.sent.length = 0;
    this.#step = step;
    await timeTravel.restart({ start: checkpoint, end: checkpoint.tick });
    if (saves?.autosave && autosave) saves.autosave.memory = autosave;
  }

  /** Stops early if `afterTick` gives true. Gives the number of ticks run, or rejects with the fault. */
  async play(step: Step, afterTick?: () => boolean | void): Promise<number> {
    const { saves } = this.parts;
    beginStep(this.run, this.#step, step);
    this.#step = step;
    let ticks = 0;
    while (ticks < step.ticks) {
      this.onTick?.();
      const running = this.#runner.run();
      if (running) await running;
      if (saves) await saves.stepped();
      ticks++;
      if (afterTick?.()) break;
    }
    return ticks;
  }

  async stop(): Promise<void> {
    await Promise.all([this.run.sim.stop(), this.#storage.close()]);
  }
}
