import { readToServer } from '../protocol/match-wire.ts';
import type { Parting, ToServer } from '../protocol/match.ts';
import type { MatchLimits } from './limits.ts';
import type { DropReason, Leader } from './match-host.ts';
import type { Client } from './roster.ts';

const MAX_FOREIGN_PIECES = 16;

const overLimit = (what: string, limit: keyof MatchLimits): DropReason => ({
  code: 'limit',
  message: `The client sent ${what}.\nIf the game needs that, raise the server's \`limits.${limit}\`.`,
});

/** Reads a client's message, or says why the client is to be dropped. */
export function checkMessage(
  { player, rates }: Client,
  bytes: Uint8Array,
  now: number,
  nextTick: number,
  leader: Leader,
  limits: MatchLimits,
): ToServer | DropReason {
  if (bytes.length > limits.messageBytes)
    return overLimit(`a message of ${bytes.length} bytes, and the most is ${limits.messageBytes}`, 'messageBytes');
  if (!rates.messages.take(now))
    return overLimit(`more than ${rates.messages.perSecond} messages a second`, 'messagesPerSecond');
  if (!rates.bytes.take(now, bytes.length))
    return overLimit(`more than ${rates.bytes.perSecond} bytes a second`, 'bytesPerSecond');
  try {
    const message = readToServer(bytes);
    if (message.type === 'sync' && !rates.syncs.take(now))
      return overLimit(`more than ${rates.syncs.perSecond} requests to sync a second`, 'syncsPerSecond');
    if (message.type !== 'input') return message;
    if (player === null) return { code: 'invalid', message: 'The client sent input, but it only watches.' };
    const [ahead, most] = [message.tick - nextTick, Math.ceil((limits.aheadMs * leader.tickRate) / 1000)];
    if (ahead > most) return overLimit(`input ${ahead} ticks ahead, and the most is ${most}`, 'aheadMs');
    leader.checkChange(message.change);
    return message;
  } catch (error) {
    return { code: 'invalid', message: (error as Error).message };
  }
}

/** The names end up in the server's log, so of those that only the client has it takes a few, and no control character. */
export function differingPieces(server: Parting['pieces'], client: Parting['pieces']): string[] {
  const foreign = Object.keys(client).filter((name) => !Object.hasOwn(server, name) && !/\p{C}/u.test(name));
  const differing = Object.keys(server).filter((name) => server[name] !== client[name]);
  return [...differing, ...foreign.slice(0, MAX_FOREIGN_PIECES)].sort();
}
