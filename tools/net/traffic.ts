import type { ClientStats } from '../../actors/protocol/online.ts';

/** A minute of them. */
export const KEPT_SAMPLES = 120;

/** How a connection did between two checks. The counts are for a second. */
export interface Sample {
  readonly roundTripMs: number;
  /** The ticks that it has run and the server has not confirmed. */
  readonly ahead: number;
  readonly rollbacks: number;
  readonly ticksRunAgain: number;
  readonly sent: number;
  readonly received: number;
}

type Counts = Pick<Sample, 'rollbacks' | 'ticksRunAgain' | 'sent' | 'received'>;

/** A connection's recent past, so that the inspector has one when it opens. */
export class Traffic {
  readonly bytes = { sent: 0, received: 0 };
  readonly samples: Sample[] = [];
  stats: ClientStats | undefined;
  #last: (Counts & { readonly time: number }) | undefined;

  sample(stats: ClientStats, time: number): void {
    const [last, now] = [this.#last, { ...stats, ...this.bytes, time }];
    this.#last = now;
    this.stats = stats;
    if (!last || time <= last.time) return;
    // A conductor that has been restarted counts from 0.
    const rate = (key: keyof Counts): number => (1000 * Math.max(0, now[key] - last[key])) / (time - last.time);
    this.samples.push({
      roundTripMs: stats.roundTripMs,
      ahead: Math.max(0, stats.tick - stats.confirmed),
      rollbacks: rate('rollbacks'),
      ticksRunAgain: rate('ticksRunAgain'),
      sent: rate('sent'),
      received: rate('received'),
    });
    if (this.samples.length > KEPT_SAMPLES) this.samples.shift();
  }
}
