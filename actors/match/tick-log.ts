import { writeToClient } from '../protocol/match-wire.ts';
import type { ConfirmedTick } from '../protocol/match.ts';

function isEmpty({ seats, changes, values, off, hash, ended }: ConfirmedTick): boolean {
  return !(seats?.length || changes?.length || values || off?.length || ended) && hash === undefined;
}

/** The latest confirmed ticks. Those with nothing in them are left out. */
export class TickLog {
  first: number;
  /** The next tick to be run. */
  end: number;
  #ticks: ConfirmedTick[];

  constructor(first: number, end: number = first, ticks: readonly ConfirmedTick[] = []) {
    this.first = first;
    this.end = end;
    this.#ticks = [...ticks];
  }

  /** Present once the last tick has been run. */
  get ended(): ConfirmedTick['ended'] {
    return this.#ticks.at(-1)?.ended;
  }

  add(tick: ConfirmedTick): void {
    if (!isEmpty(tick)) this.#ticks.push(tick);
    this.end = tick.tick + 1;
  }

  hasAnyFrom(first: number): boolean {
    return (this.#ticks.at(-1)?.tick ?? -1) >= first;
  }

  /** The `ticks` message for those from `first` to before `end`. */
  encode(first: number, end: number): Uint8Array {
    // A snapshot of the end does not say that it is one, so the last tick goes with it.
    const from = this.ended && first === this.end ? first - 1 : first;
    return writeToClient({ type: 'ticks', end, ticks: this.#ticks.slice(this.#indexOf(from), this.#indexOf(end)) });
  }

  changesFrom(first: number, player: number): number {
    const changes = this.#ticks.slice(this.#indexOf(first)).flatMap((tick) => tick.changes ?? []);
    return changes.filter(([each]) => each === player).length;
  }

  forgetBefore(first: number): void {
    if (first <= this.first) return;
    this.first = first;
    while (this.#ticks.length > 0 && this.#ticks[0].tick < first) this.#ticks.shift();
  }

  #indexOf(first: number): number {
    return this.#ticks.findLastIndex(({ tick }) => tick < first) + 1;
  }
}
