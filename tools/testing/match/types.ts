import type { Controls } from '../../../actors/hosts/controls/controls.ts';
import type { SimulateOptions, Simulation } from '../../../actors/hosts/node/simulate.ts';
import type { MatchLimits } from '../../../actors/match/limits.ts';
import type { ClientStats } from '../../../actors/protocol/online.ts';
import type { Healing } from '../../net/types.ts';
import type { ScriptStep } from '../script/plan-script.ts';
import type { NetworkConditions } from './network.ts';

/** One client's machine and line. Its transport is `'inline'` by default. */
export interface MatchClientOptions extends Pick<
  SimulateOptions,
  'transport' | 'threads' | 'maxWorkers' | 'placement' | 'deadlineMs' | 'assetBase' | 'storage' | 'screen'
> {
  readonly network?: NetworkConditions;
  /** It takes no seat. A number says whose cameras, looks and sounds it gets. */
  readonly watch?: boolean | number;
  /** In ticks. 2 by default. */
  readonly inputDelay?: number;
  /** How much its clock gains on the server's: 0.01 is 1% fast. */
  readonly clockDrift?: number;
  /** How long each asset takes to load. 0 by default. */
  readonly loadMs?: number;
}

/** The options of a client apply to every one that does not have its own. */
export interface SimulateMatchOptions extends Omit<MatchClientOptions, 'watch'> {
  /** The clients that are there from the start: how many, or the options of each. 2 by default. */
  readonly players?: number | readonly MatchClientOptions[];
  /** Of the game, the network and the random players. 0 by default. */
  readonly seed?: number;
  readonly limits?: Partial<MatchLimits>;
  /** How long each asset of a later scene takes the server. Above 0, its ticks wait for no service either. */
  readonly serverLoadMs?: number;
}

/** The bytes are those of the messages, without a WebSocket's own. */
export interface MatchClientStats extends ClientStats {
  readonly bytesSent: number;
  readonly bytesReceived: number;
  readonly messagesSent: number;
  readonly messagesReceived: number;
  /** How often its connection has dropped. */
  readonly drops: number;
  /** The tick of each snapshot that it was sent, from the one that it joined with. */
  readonly snapshots: readonly number[];
}

type ServersOwn = 'step' | 'stepStage' | 'restore' | 'seek' | 'rewind' | 'setInput' | 'stop';

/** One machine in a simulated match. What is done with it takes effect as the match runs on. */
export interface MatchClient extends Omit<Simulation, ServersOwn> {
  /** Its seat, or `null` if it watches. */
  readonly player: number | null;
  /** It is `'dropped'` once the server has given up its seat. */
  readonly state: 'syncing' | 'playing' | 'resting' | 'disconnected' | 'ended' | 'left' | 'dropped' | 'faulted';
  /** Each time that its world diverged from the server's. */
  readonly healings: readonly Healing[];
  stats(): Promise<MatchClientStats>;
  /** Plays the steps one after another as its ticks go by, after any earlier script, and lets go of their keys. */
  script(...steps: ScriptStep[]): void;
  /** Uses the game's controls at random, 5 times a second by default. 0 ends that. */
  playRandomly(perSecond?: number): void;
  /** What is left out stays as it was. */
  setNetwork(network: NetworkConditions): void;
  /** Holds up all messages both ways for a while, after which they come at once. */
  stall(ms: number): void;
  /** Stops the whole machine for a while, as a long task or a debugger does. */
  freeze(ms: number): void;
  /** Drops the connection until `reconnect`. */
  disconnect(): void;
  reconnect(): void;
  /** As when its tab is hidden, and shown again. */
  hide(): void;
  show(): void;
  /** Gives up its seat, and stops its engine. */
  leave(): void;
}

export interface SimulatedMatchServer extends Pick<Controls, 'read' | 'hash' | 'status' | 'snapshot' | 'recording'> {
  /** Ends it without a word, and has a new one go on from its journal. The clients reconnect. */
  restart(): Promise<void>;
}

/** A server and its clients in virtual time, which moves only in `run`, `runUntil`, `join` and `end`. */
export interface SimulatedMatch {
  /** Every one that has joined, in that order. */
  readonly clients: readonly MatchClient[];
  readonly server: SimulatedMatchServer;
  /** In milliseconds since the match was made. */
  readonly now: number;
  /** Present once the match is over. It is `'empty'` if everyone has gone. */
  readonly outcome: { readonly reason: 'ended' | 'empty' | 'fault'; readonly result: unknown } | undefined;
  /** Rejects at a fault on any machine, and if a client is dropped for breaking a limit. */
  run(ms: number): Promise<void>;
  /** Asks after each tick's time, and gives how many milliseconds that took. Rejects after `maxMs`, a minute by default. */
  runUntil(condition: () => boolean | Promise<boolean>, maxMs?: number): Promise<number>;
  /** Runs until a new client has caught up with the server's world as it is now. */
  join(options?: MatchClientOptions): Promise<MatchClient>;
  /** Ends the match unless the game has, and runs until each client that is there has the last tick. Their hashes are then final. */
  end(result?: unknown): Promise<void>;
  stop(): Promise<void>;
}
