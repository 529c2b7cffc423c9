import type { Turn } from '../definitions/when-run.ts';
import type { EventLists } from './world.ts';

/** The most emissions of one event that are kept for one reader. */
export const MAX_UNREAD = 10_000;
const CHUNK = 100;

/** What one reader has yet to see of one event, from the ticks in which it did not run. */
export interface UnreadEvents {
  /** The payloads, oldest first. They lie in short lists so that a tick copies little of them. */
  readonly chunks: readonly (readonly unknown[])[];
  readonly count: number;
  /** How many older ones were dropped. */
  readonly lost: number;
}

export const NONE_UNREAD: UnreadEvents = { chunks: [], count: 0, lost: 0 };

/** An emission is in the lists for just one run of each stage. The reader's own stage ran longer ago than the other. */
export function seenFrom(stage: Turn, { update, late }: EventLists): unknown[] {
  return stage === 'update' ? update.concat(late) : late.concat(update);
}

export function payloadsOf({ chunks }: UnreadEvents): unknown[] {
  return chunks.flat();
}

export function withMore(unread: UnreadEvents, payloads: readonly unknown[]): UnreadEvents {
  if (payloads.length === 0) return unread;
  const chunks = [...unread.chunks];
  const last = chunks.at(-1);
  if (last && last.length < CHUNK) chunks[chunks.length - 1] = last.concat(payloads);
  else chunks.push(payloads);
  const excess = Math.max(0, unread.count + payloads.length - MAX_UNREAD);
  let left = excess;
  while (chunks.length > 1 && chunks[0].length <= left) left -= (chunks.shift() as unknown[]).length;
  if (left > 0) chunks[0] = chunks[0].slice(left);
  return { chunks, count: unread.count + payloads.length - excess, lost: unread.lost + excess };
}
