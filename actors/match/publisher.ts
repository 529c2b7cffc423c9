import { writeToClient } from '../protocol/match-wire.ts';
import { snapshotRecord, ticksRecord, type SavedMatch, type Snapshot } from './journal-records.ts';
import type { MatchLimits } from './limits.ts';
import type { Journal, Leader, MatchHost } from './match-host.ts';
import type { Client, Roster } from './roster.ts';
import { Snapshots } from './snapshots.ts';
import { TickLog } from './tick-log.ts';

/** Ticks with nothing in them are confirmed this often. */
const QUIET_MS = 100;
/** A client that is further behind is quicker with a snapshot. */
const LOG_MS = 5000;
/** A snapshot serves joiners until it is this old. */
const SNAPSHOT_MS = 1000;
/** However many clients ask, and whatever they claim to have, snapshots are taken for them no closer than this. */
const SNAPSHOT_GAP_MS = 500;

export interface PublisherOptions {
  readonly leader: Leader;
  readonly host: MatchHost;
  readonly roster: Roster;
  readonly limits: MatchLimits;
  readonly saved: SavedMatch | undefined;
  clock(): number;
  /** Has `publish` called again when this is done. */
  meanwhile(work: Promise<unknown>): void;
}

/** Takes confirmed ticks to the journal, and from there to the clients. */
export class Publisher {
  readonly log: TickLog;
  /** Clients may know of the ticks before this. */
  shown: number;
  closed = false;
  readonly #options: PublisherOptions;
  readonly #snapshots: Snapshots;
  #writing = false;
  /** What the journal has: the tick of its snapshot, and its roster as JSON. */
  #journalFrom: number | undefined;
  #journalRoster = '';
  /** The journal wants a snapshot of this tick or later. */
  #journalWants: number | undefined;

  constructor(options: PublisherOptions) {
    const { leader, saved, meanwhile } = (this.#options = options);
    this.log = new TickLog(saved?.snapshot.tick ?? 0, saved?.end, saved?.ticks);
    this.shown = this.log.end;
    this.#snapshots = new Snapshots(leader, this.log, options.host.timing, meanwhile);
  }

  /** Call between ticks. */
  publish(): void {
    if (!this.#writing) this.#flush();
    for (const client of this.#options.roster.clients.values()) if (client.sync) this.#answer(client);
    const { taking = Infinity, latest } = this.#snapshots;
    const journalNeeds = this.#journalWants !== undefined && latest ? latest.tick : Infinity;
    this.log.forgetBefore(Math.min(this.shown - this.#ticksIn(LOG_MS), taking, journalNeeds));
  }

  #ticksIn(ms: number): number {
    return Math.ceil((ms * this.#options.leader.tickRate) / 1000);
  }

  #flush(): void {
    const { log, shown } = this;
    const { end } = log;
    const { host, meanwhile } = this.#options;
    const awaited = (this.#snapshots.taking ?? this.#snapshots.latest?.tick ?? 0) > shown;
    const due = end > shown && (awaited || log.hasAnyFrom(shown) || end - shown >= this.#ticksIn(QUIET_MS));
    const message = due ? log.encode(shown, end) : undefined;
    const writing = host.journal && this.#write(host.journal, message);
    if (writing === false) return;
    if (!writing) return message && this.#show(message, end);
    this.#writing = true;
    meanwhile(
      writing.then(() => {
        this.#writing = false;
        if (end > shown) this.#show(message ?? log.encode(shown, end), end);
      }),
    );
  }

  /** Gives `false` if the journal cannot take the ticks yet. Whatever it is given goes up to the log's end. */
  #write(journal: Journal, message: Uint8Array | undefined): Promise<void> | undefined | false {
    const { log, shown } = this;
    const { roster, limits } = this.#options;
    if (log.end - (this.#journalFrom ?? -Infinity) >= this.#ticksIn(limits.journalSnapshotMs))
      this.#journalWants ??= log.end;
    const snapshot = this.#journalWants === undefined ? undefined : this.#snapshots.since(this.#journalWants);
    if (!snapshot && this.#journalFrom === undefined) return false;
    const saved = roster.save();
    const json = JSON.stringify(saved);
    const changed = json !== this.#journalRoster;
    this.#journalRoster = json;
    if (snapshot) {
      [this.#journalFrom, this.#journalWants] = [snapshot.tick, undefined];
      const since = ticksRecord(snapshot.tick, log.encode(snapshot.tick, log.end), saved);
      return Promise.resolve(journal.replace([snapshotRecord(snapshot), since]));
    }
    if (!message && !changed) return undefined;
    const record = ticksRecord(shown, message ?? log.encode(shown, log.end), changed ? saved : undefined);
    return Promise.resolve(journal.append(record));
  }

  #show(message: Uint8Array, end: number): void {
    this.shown = end;
    const following = this.#options.roster.where((client) => client.following).map(({ id }) => id);
    if (following.length > 0 && !this.closed) this.#options.host.send(following, message);
  }

  #answer(client: Client): void {
    const { log, shown } = this;
    const { host, roster } = this.#options;
    const { id, have = -1, parted, pieces } = client.sync!;
    const inLog = !parted && have >= log.first && have <= shown;
    const snapshot = inLog ? undefined : this.#snapshotFor(client);
    if (!inLog && !snapshot) return;
    const [{ player }, tick] = [client, snapshot?.tick ?? have];
    const earlier = player === null ? 0 : log.changesFrom(tick, player) + roster.seats.changesWaiting(player);
    const start = { id, player, tick, earlier, snapshot: snapshot?.bytes, parted: pieces };
    client.sync = undefined;
    client.following = true;
    host.send([client.id], writeToClient({ type: 'start', ...start, clock: this.#options.clock() }));
    host.send([client.id], log.encode(tick, shown));
  }

  #snapshotFor({ sync, rates }: Client): Snapshot | undefined {
    const { log, shown } = this;
    if (!sync || (sync.snapshotSince === undefined && !rates.snapshots.take(this.#options.host.timing.now()))) return;
    // An older one would take the client back over ticks that it has played, or have it part in the same place again.
    const played = Math.min(Math.max(sync.have ?? 0, sync.parted?.tick ?? 0), shown);
    sync.snapshotSince ??= Math.max(played, log.end - this.#ticksIn(SNAPSHOT_MS));
    const snapshot = this.#snapshots.since(Math.max(sync.snapshotSince, log.first), SNAPSHOT_GAP_MS);
    return snapshot && snapshot.tick <= shown ? snapshot : undefined;
  }
}
