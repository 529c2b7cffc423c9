import { createActor, type Actor } from 'xstate';
import { buildIdOf } from '../../actors/protocol/build-id.ts';
import type { JoinedMatch, OnlineHost } from '../../actors/hosts/controls/online-host.ts';
import type { ClientCalls, ClientNews, MatchLink } from '../../actors/protocol/online.ts';
import { mayAskAgain, type Refusal, type Welcome } from '../../actors/protocol/room.ts';
import { callDirectly, type Call } from '../../actors/transports/calls.ts';
import { connectionMachine } from '../../machines/connection.ts';
import { checkWhole } from '../../src/errors/checks.ts';
import { GameError } from '../../src/errors/errors.ts';
import { ConnectionError } from './connection-error.ts';
import { keepSeatOverReload } from './kept-seat.ts';
import { CHECK_MS, Line, type AddedDelay } from './line.ts';
import { checkRunOptions, type ConnectSettings } from './options.ts';
import { SeatFinder, errorOf } from './seat-finder.ts';
import type { Socket } from './socket.ts';
import { Traffic } from './traffic.ts';
import type { ConnectionState, Healing } from './types.ts';

const KEPT_HEALINGS = 16;
const NO_MATCH = 'The connection to the match is over, so its world cannot be fetched again.\nJoin anew with play().';

const ignore = (): void => undefined;

/** Runs `connectionMachine`, and carries a match's bytes between its socket and the conductor. */
export class MatchClient implements MatchLink {
  readonly machine: Actor<typeof connectionMachine>;
  readonly traffic = new Traffic();
  readonly added: AddedDelay = { latencyMs: 0, jitterMs: 0 };
  welcome: Welcome | undefined;
  roundTripMs = 0;
  healings: readonly Healing[] = [];
  result: unknown;
  error: ConnectionError | undefined;
  readonly #settings: ConnectSettings;
  readonly #changed: () => void;
  readonly #leaving = new AbortController();
  #host: OnlineHost | undefined;
  #finder!: SeatFinder;
  #asking: AbortController | undefined;
  #line: Line | undefined;
  #checks: ReturnType<typeof setInterval> | undefined;
  #conductors = 0;
  #watched: number | undefined;
  /** Present until the host has started. */
  #failStart: ((error: Error) => void) | undefined;

  constructor(settings: ConnectSettings, changed: () => void) {
    this.#settings = settings;
    this.#changed = changed;
    this.#watched = settings.watched;
    const actions = {
      ask: ({ context }: { context: { rounds: number } }): void => void this.#ask(context.rounds),
      stopAsking: (): void => this.#asking?.abort(),
      useSocket: (): void => this.#useSocket(),
      closeSocket: (): void => this.#closeSocket(false),
      giveUp: ({ event }: { event: { type: string } }): void => this.#giveUp(event.type === 'dropped'),
      leave: (): void => this.#leave(),
    };
    const input = { timeoutMs: settings.timeoutMs, haste: Math.random() };
    this.machine = createActor(connectionMachine.provide({ actions }), { input }).start();
    let told = this.state;
    this.machine.subscribe(() => {
      this.#abandon();
      if (told !== (told = this.state)) changed();
    });
  }

  get state(): ConnectionState {
    const { value } = this.machine.getSnapshot();
    if (typeof value === 'string') return value;
    return 'connected' in value ? value.connected : 'connecting' in value ? 'connecting' : 'reconnecting';
  }

  /** Whose cameras this machine shows. */
  get viewer(): number {
    return this.welcome?.player ?? this.#watched ?? 0;
  }

  get players(): number {
    return this.#host?.game.input.players ?? Infinity;
  }

  join(host: OnlineHost): JoinedMatch {
    if (this.#host) throw new GameError('This connection has had a game already.\nCall connect() for each play().');
    checkRunOptions(host.options);
    checkWhole('`watch`', this.#watched ?? 0, 0, host.game.input.players - 1);
    this.#host = host;
    this.#finder = new SeatFinder(this.#settings, buildIdOf(host.game));
    keepSeatOverReload(
      this.#settings,
      () => (this.state === 'ended' || this.error ? undefined : this.welcome),
      this.#leaving.signal,
    );
    const failed = new Promise<never>((_, reject) => (this.#failStart = reject));
    failed.catch(ignore);
    this.#checks = setInterval(() => this.#check(), CHECK_MS);
    this.machine.send({ type: 'open' });
    return {
      settings: { role: 'client', inputDelay: this.#settings.inputDelay },
      link: callDirectly<MatchLink>(this),
      guard: (starting) => Promise.race([failed, starting]).then(() => (this.#failStart = undefined)),
      leave: () => this.#send('close'),
    };
  }

  attach(): { earlier: number; open: boolean } {
    if (this.#isOver && !this.#failStart) throw new GameError(NO_MATCH);
    return { earlier: this.#conductors++, open: this.#line !== undefined };
  }

  send(bytes: Uint8Array): void {
    this.#line?.send(bytes);
  }

  tell(news: ClientNews): void {
    if (news.type === 'healed') {
      const { tick, pieces, recording } = news;
      this.healings = [...this.healings, { tick, pieces, recording }].slice(-KEPT_HEALINGS);
      return this.#changed();
    }
    if (news.type === 'ended') {
      this.result = news.result;
      // The server's word that the match is over may have come before the last tick was run.
      return this.state === 'ended' ? this.#changed() : this.#send('ended');
    }
    if (news.type !== 'resting' && this.#watched !== undefined) this.#call('view', this.#watched).catch(ignore);
    this.#send(news.type === 'syncing' ? 'sync' : news.type === 'synced' ? 'synced' : 'rest');
  }

  watch(player: number): void {
    this.#watched = player;
    this.#call('view', player).catch(ignore);
  }

  /** Closes the socket, as a bad network would. */
  drop(): void {
    this.#send('dropped');
  }

  /** These reject while a conductor is being replaced. Its successor asks for what it lacks. */
  readonly #call: Call<ClientCalls> = (method, ...args) =>
    this.#conductors > 0 && this.#host && !this.#leaving.signal.aborted
      ? this.#host.call(method, ...args)
      : Promise.reject(new Error('There is no conductor.'));

  get #isOver(): boolean {
    return !this.#line && ['ended', 'refused', 'lost'].includes(this.state);
  }

  /** A conductor that has been restarted may be waiting for a snapshot. A first one's start has its own error. */
  #abandon(): void {
    if (this.#isOver && !this.#failStart) this.#call('abandon', NO_MATCH).catch(ignore);
  }

  #send(type: 'welcomed' | 'dropped' | 'refused' | 'ended' | 'close' | 'sync' | 'synced' | 'rest'): void {
    if (this.state !== 'closed') this.machine.send({ type });
  }

  async #ask(round: number): Promise<void> {
    const { signal } = (this.#asking = new AbortController());
    try {
      const found = await this.#finder.ask(round, signal);
      if (signal.aborted) return 'socket' in found ? found.socket.close(true) : undefined;
      if ('socket' in found) this.#welcomed(found.socket);
      else if ('refusal' in found) this.#refused(found.refusal);
      else this.machine.send({ type: 'failed', busy: found.busy });
    } catch (error) {
      // Only a first join throws: the app's `token` has, or Colyseus is missing.
      if (!signal.aborted) this.#failStart?.(error as Error);
    }
  }

  #welcomed(socket: Socket): void {
    this.welcome = socket.welcome;
    this.#line = new Line(socket, {
      added: this.added,
      bytes: this.traffic.bytes,
      // All that follows a message which cannot be read would be wrong.
      receive: (bytes) =>
        void this.#call('receive', bytes).catch(({ name }: Error) => name === 'GameError' && this.drop()),
      closed: (refusal) => {
        this.#closeSocket(false);
        if (this.state === 'ended') return this.#abandon();
        if (refusal && !mayAskAgain(refusal)) this.#refused(refusal);
        else this.drop();
      },
    });
    this.#send('welcomed');
  }

  #refused(refusal: Refusal): void {
    const isOver = refusal.reason === 'ended' && !this.#failStart;
    if (!isOver) this.error = errorOf(refusal);
    else this.result = refusal.result;
    this.#send(isOver ? 'ended' : 'refused');
  }

  #useSocket(): void {
    this.#call('opened').catch(ignore);
    this.#line?.listen();
  }

  #closeSocket(leaving: boolean): void {
    if (!this.#line) return;
    this.#line.close(leaving);
    this.#line = undefined;
    this.#call('closed').catch(ignore);
  }

  #check(): void {
    if (this.#line?.check(this.state === 'syncing') === false) {
      this.#finder.avoidLast();
      this.drop();
    }
    this.#call('stats').then((stats) => {
      this.traffic.sample(stats, performance.now());
      if (this.roundTripMs !== (this.roundTripMs = Math.round(stats.roundTripMs))) this.#changed();
    }, ignore);
  }

  #giveUp(hadSocket: boolean): void {
    clearInterval(this.#checks);
    const error = (this.error ??= hadSocket ? neverInStep() : this.#finder.failure());
    if (this.#failStart) this.#failStart(error);
    // The app may stop the engine, which must not happen in the middle of a transition.
    else queueMicrotask(() => this.#host?.report(error));
  }

  #leave(): void {
    clearInterval(this.#checks);
    this.#leaving.abort();
    this.#closeSocket(true);
  }
}

function neverInStep(): ConnectionError {
  return new ConnectionError(
    'unreachable',
    "The server lets this client in, but the connection drops each time before the match's world has come.\n" +
      'Check the network, and that no proxy limits the size of a WebSocket message.',
  );
}
