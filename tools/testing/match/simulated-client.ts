import { openSimulation, type GameSource, type OpenSimulation } from '../../../actors/hosts/node/simulate.ts';
import type { DropReason } from '../../../actors/match/index.ts';
import type { Online } from '../../../actors/hosts/controls/online-host.ts';
import type { ClientCalls, ClientNews, MatchLink } from '../../../actors/protocol/online.ts';
import { callDirectly, type Call } from '../../../actors/transports/calls.ts';
import { checkWhole } from '../../../src/errors/checks.ts';
import { GameError } from '../../../src/errors/errors.ts';
import { DelayedLoads } from './delayed-loads.ts';
import { DEFAULT_NETWORK, changeNetwork, checkNumber, type Line } from './network.ts';
import { seededRandom } from './seeded-random.ts';
import { SimulatedConnection, type ClientEnd } from './simulated-connection.ts';
import type { SimulatedServer } from './simulated-server.ts';
import type { MatchClient, MatchClientOptions } from './types.ts';
import { nextTask, type VirtualTime } from './virtual-time.ts';

export interface ClientSurroundings {
  readonly source: GameSource;
  readonly seed: number;
  readonly time: VirtualTime;
  readonly server: SimulatedServer;
  readonly development: boolean;
  fail(error: Error): void;
}

const FINAL: readonly MatchClient['state'][] = ['ended', 'left', 'dropped', 'faulted'];

/** A real client's engine, whose clock and socket are in virtual time. */
export class SimulatedClient implements ClientEnd {
  state: MatchClient['state'] = 'syncing';
  player: number | null = null;
  frozenUntil = 0;
  hidden = false;
  /** Present once its engine has the server's world. */
  open: OpenSimulation | undefined;
  /** Called each time that it has come to rest. */
  settled: (() => void) | undefined;
  declare call: Call<ClientCalls>;
  readonly healings: MatchClient['healings'][number][] = [];
  readonly line: Line;
  readonly connection: SimulatedConnection;
  readonly random: () => number;
  readonly #name: string;
  readonly #around: ClientSurroundings;
  readonly #options: MatchClientOptions;
  readonly #loads: DelayedLoads;
  #starting: Promise<void> | undefined;
  /** Whether its start now ends, in one way or the other, with no more time. */
  #startEnding = false;
  #failStart: ((error: Error) => void) | undefined;

  constructor(index: number, around: ClientSurroundings, options: MatchClientOptions) {
    const { time, seed, server } = (this.#around = around);
    const { network, watch = false, loadMs = 0 } = (this.#options = options);
    this.#name = `client ${index}`;
    this.random = seededRandom(seed, index, 0);
    const random = seededRandom(seed, index, 1);
    this.line = { time, network: changeNetwork(DEFAULT_NETWORK, network), stalledUntil: 0, random };
    this.connection = new SimulatedConnection(this.#name, watch !== false, this.line, server, this);
    this.#loads = new DelayedLoads(time, this, checkNumber('`loadMs`', loadMs));
  }

  get over(): boolean {
    return FINAL.includes(this.state);
  }

  /** Resolves when its engine is ready to connect. */
  start(): Promise<void> {
    const { source, development } = this.#around;
    const { network: _, loadMs: __, watch, inputDelay = 2, clockDrift = 0, ...options } = this.#options;
    const settings = { role: 'client', inputDelay: checkWhole('`inputDelay`', inputDelay, 0, 30) } as const;
    const drift = checkNumber('`clockDrift`', clockDrift, -0.5, 0.5);
    const timing = this.#around.time.timingOf(this, drift, 1e6 * this.random());
    const refused = new Promise<never>((_, reject) => (this.#failStart = reject));
    refused.catch(() => undefined);
    return new Promise((attached, reject) => {
      const link = callDirectly<MatchLink>({
        attach: () => (attached(nextTask()), { earlier: 0, open: false }),
        send: (bytes) => this.connection.send(bytes),
        tell: (news) => this.#hear(news),
      });
      const online: Online = {
        kind: 'connection',
        join: ({ call }) => {
          this.call = call;
          const guard = (starting: Promise<void>): Promise<void> =>
            Promise.race([starting, refused]).finally(() => (this.#startEnding = true));
          return { settings, link, timing, guard, leave: () => undefined };
        },
      };
      const loads = this.#loads;
      this.#starting = openSimulation(
        source,
        { transport: 'inline', threads: 2, ...options, online, onError: (error) => this.#fault(error) },
        {
          development,
          alterHost: (host) => ({
            ...host,
            load: (id) => loads.delay(id, host.load(id)),
            awaits: (ids) => loads.awaits(ids),
          }),
        },
      )
        .then(async (open) => {
          this.open = open;
          if (typeof watch === 'number') await this.call('view', watch);
        })
        .catch((error: Error) => (reject(error), this.#fault(error)));
    });
  }

  async settle(): Promise<void> {
    await nextTask();
    if (this.state === 'left' || (this.state === 'faulted' && !this.#starting)) return;
    await this.#loads.settle(() => this.call('idle'));
    this.settled?.();
    if (this.#starting) await nextTask();
    if (this.#starting && (this.#startEnding || this.over)) {
      await this.#starting;
      this.#starting = undefined;
    }
  }

  opened(): void {
    this.#call('opened');
  }

  closed(): void {
    this.#become('disconnected');
    this.#call('closed');
  }

  receive(bytes: Uint8Array): void {
    this.#call('receive', bytes);
  }

  refused(reason: DropReason | Error): void {
    const error = 'code' in reason ? new GameError(`The server dropped ${this.#name}. ${reason.message}`) : reason;
    if (this.#starting) this.#failStart?.(error);
    else if ('code' in reason && reason.code !== 'timeout') this.#around.fail(error);
    this.#become('dropped');
  }

  leave(): void {
    this.connection.leave();
    this.#become('left');
    void this.open?.sim.stop();
  }

  async stop(): Promise<void> {
    this.#become('left');
    this.#failStart?.(new GameError('The match was stopped.'));
    await this.#starting;
    await this.open?.sim.stop();
  }

  #call(method: 'opened' | 'closed' | 'receive', bytes?: Uint8Array): void {
    if (!this.over) this.call(method as 'receive', bytes as Uint8Array).catch((error: Error) => this.#fault(error));
  }

  #hear(news: ClientNews): void {
    if (news.type === 'healed') this.healings.push({ tick: news.tick, pieces: news.pieces, recording: news.recording });
    else this.#become(news.type === 'synced' ? 'playing' : news.type);
    if (news.type === 'synced') [this.player, this.#startEnding] = [news.player, true];
  }

  #become(state: MatchClient['state']): void {
    if (!this.over) this.state = state;
  }

  #fault(error: Error): void {
    if (this.state === 'left' || this.state === 'faulted') return;
    this.#become('faulted');
    this.connection.leave();
    this.#around.fail(error);
  }
}
