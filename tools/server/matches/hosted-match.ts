import { randomInt } from 'node:crypto';
import type { ErrorData } from '../../../actors/protocol/errors.ts';
import type { Refusal } from '../../../actors/protocol/room.ts';
import type { Claim, Directory, MatchState } from '../directory/directory.ts';
import type { Hooks } from '../setup/hooks.ts';
import { MatchClients, type Socket } from './match-clients.ts';
import { MatchRunner } from './match-runner.ts';
import type { MatchOutcome, ServerReport } from '../setup/options.ts';
import { Refused } from '../joining/refused.ts';
import type { Outcome, Question } from '../threads/messages.ts';
import type { ThreadPool } from '../threads/thread-pool.ts';
import { within } from '../joining/within.ts';

/** An ended match stays this long, for clients that are behind or coming back to get its last tick. */
const LINGER_MS = 10_000;
const STOP_MS = 3000;
/** How long a shutdown waits for the recording of a match that is over. */
const RECORDING_MS = 10_000;
const KEPT_PLAYERS = 1000;

const ENDED: Refusal = { reason: 'ended', message: 'The match has ended.' };
const MOVED: Refusal = { reason: 'moved', message: 'The match goes on in another thread or process.' };
const SHUTDOWN: Refusal = { reason: 'shutdown', message: 'The server has stopped.' };
const REFUSALS = {
  full: 'The match has no free place.\nJoin another.',
  seat: 'The match keeps no seat for this client: it was away too long, or was dropped.\nJoin anew.',
  ended: ENDED.message,
};

/** What all matches of a server share. */
export interface Hosting {
  readonly pool: ThreadPool;
  readonly directory: Directory;
  readonly hooks: Hooks;
  readonly seed: number | undefined;
  unpack(error: ErrorData): Error;
}

/** A client's place in a match. */
export interface Place {
  readonly client: string;
  readonly watch: boolean;
  /** Whether it came with the key of a seat. */
  readonly returning: boolean;
  readonly seatKey: string;
  readonly user: string | undefined;
}

/** A match as the thread with the sockets sees it, for as long as this process leads it. */
export class HostedMatch {
  readonly state: MatchState;
  /** Resolves as this process stops leading it. */
  readonly closed: Promise<void>;
  readonly #hosting: Hosting;
  readonly #claim: Claim;
  readonly #clients = new MatchClients();
  #runner: MatchRunner;
  #suspected = false;
  #stopping = false;
  #ended = ENDED;
  #closing: Promise<void> | undefined;
  #handedOver: Promise<void> | undefined;
  /** Present once the match is over. Resolves when its outcome has come. */
  #ending: Promise<void> | undefined;
  #settleEnding: (() => void) | undefined;
  #linger: NodeJS.Timeout | undefined;
  #settleClosed!: () => void;

  constructor(hosting: Hosting, claim: Claim) {
    [this.#hosting, this.#claim, this.state] = [hosting, claim, claim.state];
    this.closed = new Promise((resolve) => (this.#settleClosed = resolve));
    claim.onLost = (why) => {
      if (!this.#closing) this.#report('lost', `This process leads it no longer: ${why}.`);
      void this.close(MOVED);
    };
    this.#runner = this.#run();
  }

  /** Takes a new place, or checks that the match still keeps this one. */
  async reserve(place: Place): Promise<void> {
    await this.#ask(place.returning ? 'check' : 'reserve', place);
    if (!place.returning) this.#clients.expect(place.client, () => this.#runner.tell('leave', place.client));
  }

  /** Resolves when the directory knows whether it is open. */
  async listed(): Promise<void> {
    await within(STOP_MS, this.#claim.save('all'));
  }

  async attach(place: Place, socket: Socket): Promise<void> {
    const { state } = this;
    const attached = this.#clients.replace(place.client, socket, () => this.#ask('attach', place));
    const { answer: player, first } = await attached.catch((error: Refused) => {
      // A new place is lost with its thread if the journal does not have it yet.
      throw error.reason === 'seat' && !place.returning ? new Refused(MOVED.reason, MOVED.message) : error;
    });
    if (first && player !== null) {
      state.players = [...state.players.slice(1 - KEPT_PLAYERS), { player, user: place.user }];
      void this.#claim.save('all');
    }
    const seat = player === null ? {} : { seatKey: place.seatKey };
    socket.welcome({ code: state.code, player, ...seat, others: this.#hosting.directory.others });
  }

  receive({ client }: Place, socket: Socket, bytes: Uint8Array): void {
    if (this.#clients.has(client, socket)) this.#runner.receive(client, bytes);
  }

  detach({ client, watch }: Place, socket: Socket, forGood: boolean): void {
    if (this.#clients.remove(client, socket)) this.#runner.tell(forGood || watch ? 'leave' : 'disconnect', client);
  }

  /** Sends a client away for what it did with its socket. */
  drop(place: Place, socket: Socket, why: Refusal): void {
    if (!this.#clients.remove(place.client, socket)) return;
    this.#report('dropped', `A client was dropped. ${why.message}`);
    this.#runner.tell(why.reason === 'busy' && !place.watch ? 'disconnect' : 'leave', place.client);
    socket.close(why);
  }

  /** Leaves the match to another process if there can be one, and otherwise ends it. */
  async shutDown(): Promise<void> {
    if (this.#ending) await within(RECORDING_MS, Promise.race([this.#ending, this.closed]));
    // Not the phase: a match that was resumed may have ended elsewhere, with its result still to hand over.
    if (this.#handedOver) return this.close(this.#ended);
    if (this.#hosting.directory.durable) return this.close(MOVED);
    this.#stopping = true;
    this.#clients.closeAll(SHUTDOWN);
    void this.#runner.end();
    await within(STOP_MS, this.closed);
    await this.close(SHUTDOWN);
  }

  close(why: Refusal): Promise<void> {
    return (this.#closing ??= this.#close(why));
  }

  async #close(why: Refusal): Promise<void> {
    clearTimeout(this.#linger);
    this.#runner.stop(why);
    this.#clients.closeAll(why);
    await this.#handedOver;
    await within(STOP_MS, this.#claim.release(why !== MOVED));
    this.#settleClosed();
  }

  async #ask(question: Question, place: Place): Promise<number | null> {
    const runner = this.#runner;
    const answer = await runner.ask(question, place.client, place.watch).catch((error: unknown) => {
      if (runner === this.#runner) throw error;
    });
    if (!answer) return this.#ask(question, place);
    if ('refused' in answer) throw new Refused(answer.refused, REFUSALS[answer.refused]);
    return answer.player;
  }

  #run(): MatchRunner {
    const { pool, directory, seed = randomInt(2 ** 32) } = this.#hosting;
    return new MatchRunner(
      { pool, claim: this.#claim, durable: directory.durable, seed, suspected: this.#suspected },
      {
        seats: (free) => this.#enterPhase(free > 0 ? 'open' : 'full'),
        send: (clients, bytes) => this.#clients.send(clients, bytes),
        drop: (client, { code, message }) => {
          this.#report('dropped', `A client was dropped. ${message}`);
          this.#clients.close(client, { reason: code === 'timeout' ? 'seat' : 'limit', message });
        },
        parted: (player, tick, pieces) => {
          const who = player === null ? 'A watcher' : `Player ${player}`;
          const where = pieces.length > 0 ? `, in ${pieces.join(', ')}` : '';
          this.#report('diverged', `${who} had diverged from the server by tick ${tick}${where}, and is healed.`);
        },
        ending: () => void (this.#ending ??= new Promise((resolve) => (this.#settleEnding = resolve))),
        ended: (outcome) => this.#end(outcome),
        lostThread: (offence) => this.#resume(offence),
      },
    );
  }

  #resume(offence: string | undefined): void {
    if (offence !== undefined && this.#suspected) {
      const error = { name: 'GameError', message: `The match ${offence}, for the second time.` };
      this.#end({ reason: 'fault', tick: 0, error });
      return void this.close(ENDED);
    }
    if (offence !== undefined) this.#report('hung', `It ${offence}. It gets one more try, in a thread apart.`);
    this.#suspected ||= offence !== undefined;
    this.#runner.stop(MOVED);
    this.#clients.closeAll(MOVED);
    this.#runner = this.#run();
  }

  #enterPhase(phase: MatchState['phase']): void {
    if (this.state.phase === phase || this.state.phase === 'ended') return;
    this.state.phase = phase;
    void this.#claim.save('all');
  }

  #end(outcome: Outcome): void {
    this.#enterPhase('ended');
    const error = outcome.error && this.#hosting.unpack(outcome.error);
    this.#handedOver ??= this.#handOver(outcome, error);
    this.#settleEnding?.();
    if (outcome.reason === 'fault') {
      this.#report('fault', 'It has ended with a fault.', error);
      void this.close({ reason: 'fault', message: `The game failed on the server.\n${error?.message}` });
    } else if (outcome.reason === 'empty' || this.#stopping) {
      void this.close(ENDED);
    } else {
      this.#ended = { ...ENDED, result: outcome.result };
      this.#linger ??= setTimeout(() => void this.close(this.#ended), LINGER_MS);
    }
  }

  async #handOver({ reason, tick, result, recording, seats }: Outcome, error: Error | undefined): Promise<void> {
    const { code, room, players: came, reported } = this.state;
    const hasLeft = (player: number, index: number): boolean =>
      seats?.[player] === null || came.findLastIndex((each) => each.player === player) > index;
    const players = came.map((each, index) => ({ ...each, left: hasLeft(each.player, index) }));
    if (reported || (reason !== 'fault' && (tick === 0 || players.length === 0))) return;
    const why: MatchOutcome['reason'] =
      this.#stopping && reason !== 'fault' && result === undefined ? 'shutdown' : reason;
    const kept = recording?.length ? recording : undefined;
    await this.#hosting.hooks.handOver({ code, room, reason: why, result, error, players, recording: kept });
    this.state.reported = true;
    void this.#claim.save('all');
  }

  #report(type: ServerReport['type'], message: string, error?: Error): void {
    this.#hosting.hooks.report({ type, code: this.state.code, message, ...(error && { error }) });
  }
}
