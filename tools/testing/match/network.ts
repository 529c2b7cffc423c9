import { checkOptions, shown } from '../../../src/errors/checks.ts';
import { GameError } from '../../../src/errors/errors.ts';
import type { Machine, VirtualTime } from './virtual-time.ts';

/** The line between a client and the server. As on a WebSocket, messages come whole and in order. */
export interface NetworkConditions {
  /** One way, so a round trip takes twice this. 25 by default. */
  readonly latencyMs?: number;
  /** Each message takes up to this much longer. */
  readonly jitterMs?: number;
  /** The share of messages, up to 0.9, that are lost and sent again. Those behind one wait for it. */
  readonly loss?: number;
  /** How often the connection drops, on average. All that is on its way is then lost. */
  readonly dropsPerMinute?: number;
  /** How long after such a drop the client connects again. 500 by default. */
  readonly reconnectMs?: number;
}

export type Network = Required<NetworkConditions>;

export const DEFAULT_NETWORK: Network = { latencyMs: 25, jitterMs: 0, loss: 0, dropsPerMinute: 0, reconnectMs: 500 };
/** What TCP waits at least, besides a round trip, before it sends a packet again. */
const RESEND_MS = 200;

export function checkNumber(what: string, value: unknown, least: number = 0, most: number = 1e9): number {
  if (typeof value === 'number' && value >= least && value <= most) return value;
  throw new GameError(`${what} must be a number from ${least} to ${most}, but it is ${shown(value)}.`);
}

export function changeNetwork(network: Network, changes: NetworkConditions = {}): Network {
  checkOptions('`network`', changes, Object.keys(DEFAULT_NETWORK));
  const settled = (Object.keys(network) as (keyof Network)[]).map((name) => [
    name,
    checkNumber(`\`network.${name}\``, changes[name] ?? network[name], 0, name === 'loss' ? 0.9 : 60_000),
  ]);
  return Object.fromEntries(settled) as Network;
}

export interface Line {
  readonly time: VirtualTime;
  network: Network;
  /** Nothing arrives before this time. */
  stalledUntil: number;
  random(): number;
}

/** One direction of one socket. */
export class Pipe {
  readonly #line: Line;
  readonly #to: Machine;
  readonly #onItsWay: (() => void)[] = [];
  #lastArrival = 0;
  #broken = false;

  constructor(line: Line, to: Machine) {
    this.#line = line;
    this.#to = to;
  }

  send(arrive: () => void): void {
    if (this.#broken) return;
    const { time, network, random } = this.#line;
    let delay = network.latencyMs + network.jitterMs * random();
    while (random() < network.loss) delay += RESEND_MS + 2 * network.latencyMs;
    this.#lastArrival = Math.max(this.#lastArrival, time.now + delay);
    this.#onItsWay.push(arrive);
    time.at(this.#lastArrival, this.#to, this.#deliver);
  }

  /** Loses what is on its way. */
  break(): void {
    this.#broken = true;
    this.#onItsWay.length = 0;
  }

  readonly #deliver = (): void => {
    const { time, stalledUntil } = this.#line;
    if (stalledUntil > time.now) time.at(stalledUntil, this.#to, this.#deliver);
    else this.#onItsWay.shift()?.();
  };
}
