import { plain } from '../../src/core/values/plain.ts';
import { GameError } from '../../src/errors/errors.ts';
import { writeToClient } from '../protocol/match-wire.ts';
import type { ConfirmedTick, Parting, ToServer } from '../protocol/match.ts';
import { checkMessage, differingPieces } from './check-message.ts';
import type { SavedMatch } from './journal-records.ts';
import type { MatchLimits } from './limits.ts';
import { MatchClock } from './match-clock.ts';
import type { DropReason, Leader, MatchHost, MatchOutcome, MatchStatus } from './match-host.ts';
import { Publisher } from './publisher.ts';
import { Roster, type Client } from './roster.ts';

/** Ticks are run, and sent, in about this many batches a second. */
const BATCH_RATE = 30;
/** How often a match that runs no ticks looks at its timeouts. */
const POLL_MS = 250;
/** A timer may be a little early. */
const EARLY_TICKS = 0.1;

/** One match on the server. It has no socket and no clock of its own, and never waits for a client. */
export class Match<L extends Leader = Leader> {
  readonly leader: L;
  readonly #host: MatchHost;
  readonly #limits: MatchLimits;
  readonly #roster: Roster;
  readonly #clock: MatchClock;
  readonly #publisher: Publisher;
  readonly #openedAt: number;
  readonly #underWay = new Set<Promise<unknown>>();
  /** What `end` was given. */
  #endWanted: ConfirmedTick['ended'];
  #finished = false;
  /** It does nothing more: it has been closed, or has faulted. */
  #halted = false;
  #inTick = false;
  /** Where the batch under way ends. It stays while ticks wait, or a game that cannot keep up would never be sent. */
  #due: number | undefined;
  #cancelTimer: (() => void) | undefined;

  /** The leader must be at the end of `saved`. */
  constructor(leader: L, host: MatchHost, limits: MatchLimits, saved?: SavedMatch) {
    [this.leader, this.#host, this.#limits] = [leader, host, limits];
    this.#openedAt = host.timing.now();
    this.#roster = new Roster(leader, limits, this.#openedAt, saved?.roster);
    this.#clock = new MatchClock(host.timing, leader.tickRate);
    this.#publisher = new Publisher({
      ...{ leader, host, limits, saved, roster: this.#roster },
      clock: () => this.#clock.read(this.#publisher.log.end),
      meanwhile: (work) => this.#meanwhile(work),
    });
    leader.waitForAssets((id) => this.#roster.anyPlayerLacks(id));
    this.#wakeIn(0);
  }

  /** Gives the client's seat, or `null` to one who watches. A client that it still has gets its place back. */
  join(id: string, { watch = false }: { readonly watch?: boolean } = {}): number | null {
    const known = this.#roster.clients.get(id);
    if (this.#halted || (!known && (this.#ended || this.#finished)))
      throw new GameError('The match has ended.\nJoin another.');
    const client = known ?? this.#roster.admit(id, watch, this.#host.timing.now());
    Object.assign(client, { droppedAt: undefined, following: false, sync: undefined });
    return client.player;
  }

  has(id: string): boolean {
    return this.#roster.clients.has(id);
  }

  receive(id: string, bytes: Uint8Array): void {
    const client = this.#roster.clients.get(id);
    if (!client || client.droppedAt !== undefined || this.#halted) return;
    const message = checkMessage(
      client,
      bytes,
      this.#host.timing.now(),
      this.#publisher.log.end,
      this.leader,
      this.#limits,
    );
    if ('code' in message) this.#drop(client, message);
    else this.#hear(client, message);
  }

  /** The client's connection has dropped. Its player lets go of everything, and the seat is kept for a while. */
  disconnect(id: string): void {
    const client = this.#roster.clients.get(id);
    if (client) this.#roster.disconnect(client, this.#host.timing.now());
  }

  leave(id: string): void {
    const client = this.#roster.clients.get(id);
    if (client) this.#roster.remove(client);
  }

  /** Makes the next tick the last. */
  end(result?: unknown): void {
    this.#endWanted ??= { result: plain(result, "The match's result") };
    this.#clock.start(this.#publisher.log.end);
  }

  status(): MatchStatus {
    return {
      tick: this.#publisher.log.end,
      confirmed: this.#publisher.shown,
      ended: this.#finished,
      seats: this.#roster.seatHolders(),
    };
  }

  /** Present while a tick, a snapshot or a write to the journal is under way. Resolves when one of them is done. */
  get busy(): Promise<unknown> | undefined {
    return this.#underWay.size > 0 ? Promise.race(this.#underWay) : undefined;
  }

  /** Tells nobody, and leaves the journal good to resume from. */
  close(): Promise<void> {
    this.#halt();
    this.#finished = true;
    return this.leader.stop();
  }

  get #ended(): ConfirmedTick['ended'] {
    return this.#publisher.log.ended;
  }

  #hear(client: Client, message: ToServer): void {
    if (message.type === 'input') {
      // What was meant for an earlier socket may come before the `sync` on this one.
      if (client.following && !this.#ended) this.#roster.seats.change(client.player!, message.tick, message.change);
    } else if (message.type === 'ping') {
      const clock = this.#clock.read(this.#publisher.log.end);
      this.#host.send([client.id], writeToClient({ type: 'pong', id: message.id, clock }));
    } else if (message.type === 'assets') {
      client.assets = new Set(message.ids);
    } else if (message.type === 'rest') {
      client.awaitedSince = undefined;
      this.#roster.rest(client);
    } else {
      const pieces = message.parted && this.#compare(client, message.parted);
      client.sync = { ...message, pieces, snapshotSince: undefined };
      Object.assign(client, { following: false, assets: undefined, awaitedSince: undefined });
      this.#roster.enter(client);
      this.#clock.start(this.#publisher.log.end);
      this.#work();
    }
  }

  #compare({ id, player }: Client, { tick, pieces: theirs }: Parting): string[] {
    const ours = this.leader.piecesAt(tick);
    const pieces = ours ? differingPieces(ours, theirs) : [];
    this.#host.parted?.({ client: id, player, tick, pieces });
    return pieces;
  }

  #drop(client: Client, reason: DropReason): void {
    this.#roster.remove(client);
    this.#host.drop(client.id, reason);
  }

  #work(): void {
    if (this.#halted || this.#inTick) return;
    try {
      this.#dropAbsent();
      const ticking = this.#clock.started && !this.#ended && !this.#finished;
      if (ticking && !this.#runDueTicks()) return;
      this.#publisher.publish();
      this.#finishIfOver();
      const batch = Math.max(1, Math.round(this.leader.tickRate / BATCH_RATE));
      const last = (Math.floor(this.#publisher.log.end / batch) + 1) * batch - 1;
      this.#wakeIn(ticking ? this.#clock.msUntil(last) : POLL_MS);
    } catch (error) {
      this.#fault(error);
    }
  }

  /** Gives `false` if a tick has to wait. */
  #runDueTicks(): boolean {
    const { log } = this.#publisher;
    this.#due ??= this.#clock.read(log.end) + EARLY_TICKS;
    while (log.end <= this.#due && !this.#ended) {
      const tick = this.leader.lead(this.#roster.seats.take(log.end));
      if (tick instanceof Promise) {
        this.#inTick = true;
        this.#meanwhile(tick.then((late) => ((this.#inTick = false), this.#confirm(late))));
        return false;
      }
      this.#confirm(tick);
    }
    this.#due = undefined;
    return true;
  }

  #confirm(tick: ConfirmedTick): void {
    const ended = tick.ended ?? this.#endWanted;
    this.#publisher.log.add(ended ? { ...tick, ended } : tick);
  }

  #dropAbsent(): void {
    const { keepSeatMs, syncMs } = this.#limits;
    const now = this.#host.timing.now();
    for (const client of this.#roster.where(({ awaitedSince = Infinity }) => awaitedSince <= now - syncMs))
      this.#drop(client, { code: 'timeout', message: `The client did not ask for the world within ${syncMs} ms.` });
    for (const client of this.#roster.where(({ droppedAt = Infinity }) => droppedAt <= now - keepSeatMs))
      this.#drop(client, { code: 'timeout', message: `The client did not reconnect within ${keepSeatMs} ms.` });
  }

  #finishIfOver(): void {
    const { log, shown } = this.#publisher;
    const { clients, used } = this.#roster;
    const waited = used || this.#host.timing.now() - this.#openedAt >= Math.max(this.#limits.keepSeatMs, 10_000);
    if (this.#ended && shown === log.end) this.#finish({ reason: 'ended', result: this.#ended.result });
    else if (!this.#ended && clients.size === 0 && waited) this.#finish({ reason: 'empty', result: undefined });
  }

  #finish(outcome: Pick<MatchOutcome, 'reason' | 'result' | 'error'>): void {
    if (this.#finished) return;
    this.#finished = true;
    this.#host.ending?.();
    const tick = this.#publisher.log.end;
    const recorded = this.leader.recording().then(
      (recording) => ({ recording }),
      (error: Error) => ({ recording: new Uint8Array(), error }),
    );
    this.#meanwhile(recorded.then((more) => this.#host.ended({ ...more, ...outcome, tick })));
  }

  #fault(error: unknown): void {
    this.#halt();
    this.#finish({ reason: 'fault', result: undefined, error: this.leader.restoreError(error) });
  }

  #halt(): void {
    this.#halted = true;
    this.#publisher.closed = true;
    this.#cancelTimer?.();
  }

  #meanwhile(work: Promise<unknown>): void {
    const done = work.then(
      () => (this.#underWay.delete(done), this.#work()),
      (error: unknown) => (this.#underWay.delete(done), this.#fault(error)),
    ) as Promise<void>;
    this.#underWay.add(done);
  }

  #wakeIn(delayMs: number): void {
    this.#cancelTimer?.();
    if (!this.#halted) this.#cancelTimer = this.#host.timing.after(delayMs, () => this.#work());
  }
}
