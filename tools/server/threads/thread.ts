import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import { loadServerGame, openMatch, type Match, type MatchHost } from '../../../actors/match/index.ts';
import { packError } from '../../../actors/protocol/errors.ts';
import type { Game } from '../../../src/core/game/game.ts';
import { BatchPort } from './batch-port.ts';
import type { Answer, FromMatch, FromThread, Question, Slot, ThreadSettings, ToThread } from './messages.ts';
import { RunningSlot } from './running-slot.ts';
import { TimerWheel } from './timer-wheel.ts';

interface Entry {
  match?: Match;
  stored?: () => void;
}

function answerOf(match: Match, question: Question, client: string, watch: boolean): Answer {
  const { ended, seats } = match.status();
  if (question === 'reserve') {
    if (ended) return { refused: 'ended' };
    try {
      return { player: match.join(client, { watch }) };
    } catch {
      return { refused: 'full' };
    }
  }
  if (!match.has(client)) return { refused: ended ? 'ended' : 'seat' };
  if (question === 'check') return { player: watch ? null : seats.indexOf(client) };
  match.disconnect(client);
  return { player: match.join(client, { watch }) };
}

/** The whole life of a thread that leads matches. */
export async function serve(game: Game): Promise<void> {
  const { pulse, assetBase, limits, durable } = workerData as ThreadSettings;
  const served = await loadServerGame(game, { assetBase });
  const [running, wheel, entries] = [new RunningSlot(pulse), new TimerWheel(), new Map<Slot, Entry>()];

  const tell = <Name extends keyof FromMatch>(slot: Slot, name: Name, ...args: Parameters<FromMatch[Name]>): void =>
    port.post('match', slot, name, ...args);
  const tellSeats = (slot: Slot, match: Match | undefined): void =>
    match && tell(slot, 'seats', match.status().seats.filter((client) => client === null).length);
  const fail = (slot: Slot, error: unknown): void => {
    const tick = entries.get(slot)?.match?.status().tick ?? 0;
    if (entries.has(slot)) tell(slot, 'ended', { reason: 'fault', tick, error: packError(error) });
    else port.post('stray', packError(error));
  };
  const guard = (slot: Slot, work: () => void): void => {
    try {
      running.run(slot, work);
    } catch (error) {
      fail(slot, error);
    }
  };
  const withMatch = (slot: Slot, work: (match: Match) => void): void => {
    const match = entries.get(slot)?.match;
    if (match) guard(slot, () => work(match));
  };

  function hostOf(slot: Slot, entry: Entry): MatchHost {
    const stored = (): Promise<void> | undefined =>
      durable ? new Promise((resolve) => (entry.stored = resolve)) : undefined;
    let seats: readonly (string | null)[] | undefined;
    return {
      timing: { now: () => performance.now(), after: (ms, callback) => wheel.after(ms, () => guard(slot, callback)) },
      send: (clients, bytes) => tell(slot, 'send', [...clients], bytes),
      drop(client, reason) {
        tell(slot, 'drop', client, reason);
        tellSeats(slot, entry.match);
      },
      parted: ({ player, tick, pieces }) => tell(slot, 'parted', player, tick, pieces),
      ending() {
        // Before the clients see the end, and go.
        seats = entries.get(slot)?.match?.status().seats;
        tell(slot, 'ending');
      },
      ended: ({ reason, tick, result, error, recording }) =>
        tell(slot, 'ended', { reason, tick, result, recording, seats, error: error ? packError(error) : undefined }),
      journal: {
        append: (record) => (tell(slot, 'append', record), stored()),
        replace: (records) => (tell(slot, 'replace', [...records]), stored()),
      },
    };
  }

  async function open(slot: Slot, seed: number, journal: readonly Uint8Array[]): Promise<void> {
    const entry: Entry = {};
    const resume = journal.length > 0 ? journal : undefined;
    entries.set(slot, entry);
    entry.match = await openMatch(served, hostOf(slot, entry), { seed, limits, resume });
    if (!entries.has(slot)) return entry.match.close();
    tellSeats(slot, entry.match);
    tell(slot, 'opened');
  }

  const port: BatchPort<FromThread, ToThread> = new BatchPort<FromThread, ToThread>(parentPort as MessagePort, {
    open: (slot, ...rest) => guard(slot, () => void open(slot, ...rest).catch((error: unknown) => fail(slot, error))),
    ask: (slot, question, client, watch) =>
      withMatch(slot, (match) => {
        const answer = answerOf(match, question, client, watch);
        tellSeats(slot, match);
        tell(slot, 'answer', answer);
      }),
    // The batch's buffer holds the bytes of every match, and would live as long as any of them is kept.
    receive: (slot, client, bytes) => withMatch(slot, (match) => match.receive(client, bytes.slice())),
    disconnect: (slot, client) => withMatch(slot, (match) => match.disconnect(client)),
    leave: (slot, client) => withMatch(slot, (match) => (match.leave(client), tellSeats(slot, match))),
    stored: (slot) => entries.get(slot)?.stored?.(),
    end: (slot) => withMatch(slot, (match) => match.end()),
    close(slot) {
      withMatch(slot, (match) => void match.close());
      entries.delete(slot);
    },
  });
  served.assets.onFailure = ({ asset, message }): void => port.post('loadFailed', asset, message);
  process.on('uncaughtException', (error) => fail(running.slot, error));
  process.on('unhandledRejection', (error) => fail(running.slot, error));
  port.post('ready');
}
