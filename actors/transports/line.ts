import type { Answer, Connection, Cue } from '../protocol/cue.ts';
import type { Transport } from '../protocol/settings.ts';
import { CopyingFeed } from './copying-feed.ts';
import { Feed } from './feed.ts';
import { gentleAnswerer, whenGiven } from './perform.ts';
import { listen, post } from './port.ts';

/** The conductor's end of the way to one actor. */
export interface Line {
  readonly feed: Feed;
  /** On the conductor's own thread, the answer is delivered before this returns. */
  send(cue: Cue): void;
  close(): void;
}

export function openLine(connection: Connection, transport: Transport, deliver: (answer: Answer) => void): Line {
  if (typeof connection === 'function') {
    const answer = gentleAnswerer(connection);
    const send = (cue: Cue): void => {
      const given = answer(cue);
      if (given) whenGiven(given, deliver);
    };
    return { feed: new Feed(true), send, close: () => undefined };
  }
  listen(connection, deliver);
  return {
    feed: transport === 'shared' ? new Feed(false) : new CopyingFeed(),
    send: (cue) => post(connection, cue),
    close: () => connection.close(),
  };
}
