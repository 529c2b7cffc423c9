import { GameError } from '../../errors/errors.ts';
import { sizeOf } from '../values/size-of.ts';

/** How much an updater has queued in one tick. */
export interface QueueSize {
  /** In changes of structure: one for a spawn, two for a despawn, and for each component three and its fields. */
  numbers: number;
  /** In events and `data` fields, by `sizeOf`. */
  bytes: number;
}

const MAX_QUEUED_NUMBERS = 16_777_216;
const MAX_QUEUED_BYTES = 100_000_000;
export const MAX_TOUCHES = 8_388_608;

export const ENDLESS_LOOP_FIX = 'Look for an endless loop, or spread the work over several ticks.';

export function sizeOfEvent(payload: unknown): number {
  return 24 + sizeOf(payload);
}

export function checkQueueSize({ numbers, bytes }: QueueSize): void {
  if (numbers <= MAX_QUEUED_NUMBERS && bytes <= MAX_QUEUED_BYTES) return;
  const cause =
    numbers > MAX_QUEUED_NUMBERS
      ? `Its calls of spawn(), add(), remove() and despawn() in one tick pass the limit of ${MAX_QUEUED_NUMBERS} numbers.`
      : `What it gives to emit() and to \`data\` fields in one tick passes the limit of ${MAX_QUEUED_BYTES} bytes.`;
  throw new GameError(`${cause}\n${ENDLESS_LOOP_FIX}`);
}
