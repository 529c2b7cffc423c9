import {
  openMatch,
  type DropReason,
  type Match,
  type MatchHost,
  type MatchOptions,
  type MatchOutcome,
  type PartingReport,
  type ServerGame,
} from '../../../actors/match/index.ts';
import type { OpenLeader } from '../../../actors/match/open-leader.ts';
import { DelayedLoads } from './delayed-loads.ts';
import { nextTask, type Machine, type VirtualTime } from './virtual-time.ts';

/** The server's end of a socket. */
export interface Socket {
  send(bytes: Uint8Array): void;
  /** With no reason, the server itself has gone. */
  close(reason?: DropReason): void;
}

/** A real match in virtual time, with its journal in memory. */
export class SimulatedServer implements Machine {
  declare match: Match<OpenLeader>;
  outcome: MatchOutcome | undefined;
  readonly partings: PartingReport[] = [];
  readonly sockets = new Map<string, Socket>();
  readonly #served: ServerGame;
  readonly #options: MatchOptions;
  readonly #host: MatchHost;
  readonly #loads: DelayedLoads;
  #journal: Uint8Array[] | undefined;

  constructor(
    time: VirtualTime,
    served: ServerGame,
    { loadMs, ...options }: MatchOptions & { readonly loadMs: number },
    fail: (error: Error) => void,
  ) {
    this.#served = served;
    this.#options = options;
    this.#loads = new DelayedLoads(time, this, loadMs);
    this.#host = {
      timing: time.timingOf(this),
      send: (clients, bytes) => clients.forEach((id) => this.sockets.get(id)?.send(bytes)),
      drop: (id, reason) => (this.sockets.get(id)?.close(reason), this.sockets.delete(id)),
      ended: (outcome) => void ((this.outcome = outcome).error && fail(outcome.error as Error)),
      parted: (report) => this.partings.push(report),
      journal: {
        append: (record) => void this.#journal?.push(record),
        replace: (records) => void (this.#journal = [...records]),
      },
    };
  }

  /** Starts the match, or ends it without a word and goes on from its journal. */
  async open(): Promise<void> {
    await this.match?.close();
    for (const socket of this.sockets.values()) socket.close();
    this.sockets.clear();
    const loads = this.#loads;
    let opened = false;
    this.match = await openMatch(this.#served, this.#host, {
      ...this.#options,
      resume: this.#journal,
      ticksWait: loads.loadMs === 0,
      load: (id, load) => (opened && loads.loadMs > 0 ? loads.delay(id, load) : load),
    });
    opened = true;
  }

  async settle(): Promise<void> {
    if (this.#loads.loadMs > 0) await this.#loads.settle(nextTask);
    while (this.match.busy) await this.match.busy;
  }
}
