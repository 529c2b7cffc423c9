import type { Connection } from './cue.ts';

/** What the conductor asks of its host, which alone can start and end workers. */
export interface Crew {
  /** Connects an actor of the roster. */
  connect(actor: string): Promise<Connection>;
  /** The port that takes draw lists and gives their buffers back, if there is a picture to draw. */
  connectRenderer(): Promise<MessagePort | undefined>;
  loadAssets(): Promise<void>;
}
