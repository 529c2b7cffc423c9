import type { Game } from '../../src/core/game/game.ts';
import type { Checkpoint } from '../../src/core/record/checkpoint.ts';
import type { TickInput } from '../../src/core/record/recording.ts';
import type { Delivery, Sounds } from './assets.ts';
import type { Connection, CueHandler } from './cue.ts';
import type { DeviceState } from './device-state.ts';
import type { News } from './listening.ts';
import type { CuedRole } from './placement.ts';
import type { StartContext } from './roles.ts';

export interface Timing {
  now(): number;
  /** Calls back once after a delay, and gives the way to cancel. */
  after(delayMs: number, callback: () => void): () => void;
}

/** What a new conductor needs in order to go on from where the last one came to rest. */
export interface Backup {
  /** Absent if it is the one last sent, in which case `inputs` follow those last sent if `revision` is the same. */
  readonly checkpoint?: Checkpoint;
  readonly inputs: readonly (readonly [tick: number, input: TickInput])[];
  readonly tick: number;
  readonly end: number;
  /** Rises when anything that was kept is changed. */
  readonly revision: number;
  /** How many of the `input` calls, and of the `send` calls, made to this conductor have entered a tick. */
  readonly consumed: readonly [input: number, send: number];
  /** A match's client keeps these outside its world. */
  readonly devices?: DeviceState;
}

/** What the conductor asks of its host, which alone can start and end workers. */
export interface ConductorHost {
  /** Connects an actor that takes part in the barrier. With `second`, the page's updaters once more, for the debugger. */
  connect(actor: string, second?: boolean): Promise<Connection>;
  /** Starts an actor on the conductor's own thread, for the debugger. */
  startHere?(role: CuedRole, actor: string, game: Game, start: StartContext): Promise<CueHandler>;
  /** The port that takes draw lists and gives their buffers back, if there is a picture to draw. */
  connectRenderer(): Promise<MessagePort | undefined>;
  /** Has the loader fetch an asset, and resolves once it can also be drawn or played. */
  load(id: number): Promise<Delivery>;
  /** Hears that the conductor does nothing more until these assets are there. */
  awaits?(ids: readonly number[]): void;
  /** Frees an asset, or ends its load. */
  release(id: number): void;
  /** Calls a method of the `StorageService`. A game without storage never does. */
  storage(method: never, ...args: never[]): Promise<unknown>;
  /** Passes sounds to the audio actor. */
  hear(sounds: Sounds): void;
  /** Passes events and stores to the host's listeners. */
  readonly tell: (news: News) => unknown;
  /** The first tick whose effects no earlier conductor has played. */
  readonly unheard?: number;
  /** Whether ticks that are stepped go by while loads are under way. By default they wait. */
  readonly stepsPastLoads?: boolean;
  /** Ends an actor's worker and starts another, which is then connected anew. */
  replace(actor: string): Promise<void>;
  /** Ends a worker that is no longer needed. */
  dismiss(worker: string): void;
  /** Tells which actors have work from now on. Of two that take turns in a worker, it is named after the later. */
  showActors(actors: readonly string[]): void;
  /** Present if the host's thread is another than the conductor's. Resolves when that thread is free. */
  responsive?(): Promise<void>;
  /** Present if the host can outlive the conductor. */
  keep?(backup: Backup): void;
  /** Calls a method of the `MatchLink`. Only a client of a match does. */
  online?(method: never, ...args: never[]): Promise<unknown>;
  /** The real time by default. */
  readonly timing?: Timing;
}
