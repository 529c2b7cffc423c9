import { event } from '../../core/definitions/event.ts';

/** Ends an online match with this tick. The server's hook and each player's connection get the payload as its result. */
export const EndMatch = event<unknown>('stagecue.EndMatch');
