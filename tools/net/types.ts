/** Where a connection stands. It goes no further from `refused`, `lost` or `closed`. */
export type ConnectionState =
  'idle' | 'connecting' | 'syncing' | 'playing' | 'resting' | 'reconnecting' | 'ended' | 'refused' | 'lost' | 'closed';

/** A time when a client's world was not the server's, and was replaced by it. */
export interface Healing {
  /** Where the hashes differed. The cause is in this tick or in one of the 60 before. */
  readonly tick: number;
  /** What differed, such as `component Transform` or `store Score`. */
  readonly pieces: readonly string[];
  /** The client's own, up to there. */
  readonly recording: Uint8Array;
}
