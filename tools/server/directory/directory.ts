import type { MatchPlayer } from '../setup/options.ts';

/** All that another thread or process needs to go on with a match. */
export interface MatchState {
  readonly code: string;
  readonly room: string | undefined;
  /** In milliseconds since 1970. */
  readonly created: number;
  /** The journal. It only grows, until another array takes its place. */
  records: Uint8Array[];
  players: Omit<MatchPlayer, 'left'>[];
  phase: 'open' | 'full' | 'ended';
  /** Whether its result has been handed over. */
  reported: boolean;
}

/** This process's right to lead a match. */
export interface Claim {
  readonly state: MatchState;
  /** Set by the holder. It is called if the right is lost, after which nothing is saved. */
  onLost?: (why: string) => void;
  /** Resolves when the state, as it is now, is safe. `journal` is enough if only the records have changed. */
  save(changed: 'journal' | 'all'): Promise<void>;
  /** A match that is not `over` is left for another process. */
  release(over: boolean): Promise<void>;
}

/** With neither `code` nor `room`, it asks for a new match. */
export interface Query {
  readonly code?: string;
  readonly room?: string;
  readonly watch?: boolean;
}

export type Location =
  | { readonly kind: 'here'; readonly code: string }
  /** A new match, or one whose process has died. */
  | { readonly kind: 'claimed'; readonly claim: Claim }
  | { readonly kind: 'elsewhere'; readonly url: string }
  | { readonly kind: 'missing' | 'ended' | 'noRoom' };

/** Knows which matches there are, and who leads each. */
export interface Directory {
  /** Whether matches outlive this process. */
  readonly durable: boolean;
  /** The URLs of a few other processes. */
  readonly others: readonly string[];
  /** Set by the user. It is called for a match that no living process leads, and that no client has asked for. */
  onUnattended?: (code: string) => void;
  locate(query: Query): Promise<Location>;
  close(): Promise<void>;
}

export function newState(code: string, room: string | undefined): MatchState {
  return { code, room, created: Date.now(), records: [], players: [], phase: 'open', reported: false };
}
