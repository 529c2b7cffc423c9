import { plainCode, type Welcome } from '../../actors/protocol/room.ts';
import type { ConnectSettings } from './options.ts';

interface KeptSeat {
  /** What `connect` was asked for. */
  readonly room?: string;
  readonly code?: string;
  readonly welcome: Welcome;
}

const keyOf = ({ urls }: ConnectSettings): string => `stagecue seat at ${urls[0]}`;
const plain = (code: string | undefined): string | undefined => code && plainCode(code);

/** A browser may refuse storage, and Node has none. The player then joins anew. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return typeof document === 'undefined' ? undefined : use(sessionStorage);
  } catch {
    return undefined;
  }
}

/**
 * Leaves the seat for the page that follows a reload. It is in storage only from one page to the next, or a tab that
 * is opened from this one, and gets a copy of its storage, would take the seat away.
 */
export function keepSeatOverReload(
  settings: ConnectSettings,
  seat: () => Welcome | undefined,
  signal: AbortSignal,
): void {
  if (typeof document === 'undefined') return;
  const keep = (): void => {
    const welcome = seat();
    if (welcome?.seatKey === undefined) return;
    const kept: KeptSeat = { room: settings.room, code: settings.code, welcome };
    withStorage((storage) => storage.setItem(keyOf(settings), JSON.stringify(kept)));
  };
  addEventListener('pagehide', keep, { signal });
  addEventListener('pageshow', () => withStorage((storage) => storage.removeItem(keyOf(settings))), { signal });
}

/** The seat that this tab had before a reload, if it asks for the same again, or for that match by its code. */
export function takeKeptSeat(settings: ConnectSettings): Welcome | undefined {
  if (settings.watched !== undefined) return undefined;
  return withStorage((storage) => {
    const { room, code, welcome } = JSON.parse(storage.getItem(keyOf(settings)) ?? '{}') as Partial<KeptSeat>;
    storage.removeItem(keyOf(settings));
    const isSame = room === settings.room && code === settings.code;
    return isSame || plain(welcome?.code) === plain(settings.code) ? welcome : undefined;
  });
}
