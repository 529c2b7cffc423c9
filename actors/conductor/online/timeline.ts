import type { ConfirmedTick, PlayerChange } from '../../protocol/match.ts';

/** A tick's entry as far as it is known or guessed. */
export type Entry = Omit<ConfirmedTick, 'tick'>;

const NOTHING: Entry = {};
const NONE: readonly never[] = [];

const onlyChanges = ({ seats, values, off }: Entry): boolean => !(seats ?? values ?? off);

const sameChange = ([player, bytes]: PlayerChange, [other, others]: PlayerChange): boolean =>
  player === other && bytes.length === others.length && bytes.every((byte, index) => byte === others[index]);

function hasSameEffect(a: Entry, b: Entry): boolean {
  if (a === b) return true;
  const [these, those] = [a.changes ?? NONE, b.changes ?? NONE];
  if (!onlyChanges(a) || !onlyChanges(b) || these.length !== those.length) return false;
  return these.every((change, index) => sameChange(change, those[index]));
}

/** What a client knows of each tick that is not yet final, and what it ran each with. */
export class Timeline {
  /** The first tick that the server has not confirmed. */
  confirmed = 0;
  /** The first tick that is not both confirmed and run as confirmed. */
  final = 0;
  /** The tick after the match's last, once that is known. */
  end = Infinity;
  ended: ConfirmedTick['ended'];
  lateInputs = 0;
  readonly #ticks = new Map<number, ConfirmedTick>();
  readonly #used = new Map<number, Entry>();
  /** This player's changes that have not come back. The server keeps their order. */
  #pending: { readonly tick: number; readonly change: PlayerChange }[] = [];
  #player: number | null = null;
  /** How many changes of this seat are confirmed, and how many more are to come before the pending ones. */
  #taken = 0;
  #earlier = 0;

  /** Forgets every tick: the world is at `tick`, as the server has it. */
  restart(tick: number): void {
    this.confirmed = this.final = tick;
    this.#ticks.clear();
    this.#used.clear();
  }

  /**
   * The seat has had `taken` changes before the first tick that is not confirmed, and the server has `earlier` more.
   * Gives the changes that were lost on their way, which are to be sent again for that tick.
   */
  seat(player: number | null, earlier: number, taken: number = this.#taken): Uint8Array[] {
    const gone = taken - this.#taken - this.#earlier;
    const pending = player === this.#player ? this.#pending.slice(Math.max(0, gone)) : [];
    this.#player = player;
    this.#taken = taken;
    this.#earlier = Math.max(Math.min(-gone, earlier), earlier - pending.length, 0);
    const lost = pending.splice(earlier - this.#earlier).map(({ change: [, bytes] }) => bytes);
    this.#pending = pending;
    for (const bytes of lost) this.addOwn(this.confirmed, bytes);
    return lost;
  }

  addOwn(tick: number, bytes: Uint8Array): void {
    this.#pending.push({ tick, change: [this.#player as number, bytes] });
  }

  confirm(ticks: readonly ConfirmedTick[], end: number): void {
    for (const entry of ticks) {
      const { tick, changes = NONE, ended } = entry;
      // A snapshot that is taken after the end is past the last tick.
      if (ended) [this.end, this.ended] = [tick + 1, ended];
      if (tick < this.confirmed) continue;
      this.#ticks.set(tick, entry);
      for (const [player] of changes) {
        if (player !== this.#player) continue;
        this.#taken++;
        if (this.#earlier > 0) this.#earlier--;
        else if (tick > (this.#pending.shift()?.tick ?? tick)) this.lateInputs++;
      }
    }
    this.confirmed = Math.max(this.confirmed, end);
  }

  at(tick: number): Entry {
    if (tick < this.confirmed) return this.#ticks.get(tick) ?? NOTHING;
    // A change that has missed its tick is expected in the first that is still open.
    const own = this.#pending.filter((pending) => Math.max(pending.tick, this.confirmed) === tick);
    return own.length > 0 ? { changes: own.map(({ change }) => change) } : NOTHING;
  }

  /** Gives the entry, and notes that the tick is run with it. */
  use(tick: number): Entry {
    const entry = this.at(tick);
    this.#used.set(tick, entry);
    return entry;
  }

  /** The first tick before `present` that was run with something else than is now known, or is past the match's end. */
  firstWrong(present: number): number | undefined {
    for (let tick = this.final; tick < present; tick++)
      if (tick >= this.end || !hasSameEffect(this.#used.get(tick) ?? NOTHING, this.at(tick))) return tick;
    return undefined;
  }

  /** Call when no tick before `present` is wrong. Gives the entries of those that are now final. */
  finish(present: number): ConfirmedTick[] {
    const finished: ConfirmedTick[] = [];
    for (; this.final < Math.min(present, this.confirmed); this.final++) {
      const entry = this.#ticks.get(this.final);
      if (entry) finished.push(entry);
      this.#ticks.delete(this.final);
      this.#used.delete(this.final);
    }
    return finished;
  }
}
