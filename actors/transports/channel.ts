import { isSameMoment, type Answer, type Connection, type Cue } from '../protocol/cue.ts';
import type { Transport } from '../protocol/settings.ts';
import { inPlaceAnswerer, whenGiven } from './answer-cues.ts';
import { CopyingFeed } from './copying-feed.ts';
import { Feed } from './feed.ts';
import { Mailbox, fitsMailbox } from './mailbox.ts';
import { listen, post } from './port.ts';

/** Whom a cue is for. Several actors may be behind one channel. */
export interface Addressee {
  readonly actor: string;
  /** The updater that it runs, for errors. */
  readonly updater?: string;
}

interface SentCue {
  readonly cue: Cue;
  readonly to: Addressee;
}

/** The conductor's end of the way to one actor. */
export interface Channel {
  readonly feed: Feed;
  /** The cues that have had no answer, oldest first, those of attempts that were given up too. A worker is at the first. */
  readonly unanswered: readonly SentCue[];
  /** On the conductor's own thread, the answer is delivered before this returns. */
  send(cue: Cue, to: Addressee): void;
  close(): void;
}

export function openChannel(connection: Connection, transport: Transport, deliver: (answer: Answer) => void): Channel {
  const unanswered: SentCue[] = [];
  const receive = (answer: Answer): void => {
    const at = unanswered.findIndex(({ cue }) => cue.job === answer.job && isSameMoment(cue, answer));
    if (at === 0) unanswered.shift();
    else if (at > 0) unanswered.splice(at, 1);
    deliver(answer);
  };
  const channel = (feed: Feed, carry: (cue: Cue) => void, close: () => void): Channel => ({
    feed,
    unanswered,
    close,
    send(cue, to) {
      unanswered.push({ cue, to });
      carry(cue);
    },
  });
  if (typeof connection === 'function') {
    const answer = inPlaceAnswerer(connection);
    const call = (cue: Cue): void => {
      const given = answer(cue);
      if (given) whenGiven(given, receive);
    };
    return channel(new Feed(true), call, () => undefined);
  }
  // Node's ports are quicker than a mailbox, and the channel of a nested worker is as quick.
  const usesMailbox = transport === 'shared' && connection instanceof MessagePort && !('unref' in connection);
  let mailbox: Mailbox | undefined;
  listen<Answer>(connection, (answer) => {
    mailbox?.collect();
    receive(answer);
  });
  const carry = (cue: Cue): void => {
    // With every earlier cue answered, the actor has the mailbox and is done with what was in it.
    if (usesMailbox && unanswered.length === 1 && fitsMailbox(cue)) {
      if (mailbox) return mailbox.leaveCue(cue);
      const made: Mailbox = (mailbox = new Mailbox(() => receive(made.read())));
      cue.mailbox = made.words;
    }
    post(connection, cue);
  };
  return channel(transport === 'shared' ? new Feed(false) : new CopyingFeed(), carry, () => {
    mailbox?.close();
    connection.close();
  });
}
