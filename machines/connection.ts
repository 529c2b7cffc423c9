import { assign } from 'xstate';
import { setup } from './setup.ts';

const PATIENCE_MS = 30_000;
/** Before a first join with no `timeoutMs` of its own, a server that has not answered in this many rounds of tries is taken to be absent. */
const SILENT_ROUNDS = 3;
/** A match that takes the socket but never gets in step is not tried for ever. */
const FRUITLESS_SOCKETS = 5;
/** Another process can take a match over about 2 s after its own has died, so the early tries come close together. */
const QUICK_ROUNDS = 24;
const QUICK_PAUSE_MS = 400;
const LONGEST_PAUSE_MS = 3000;

export interface ConnectionContext {
  /** How long it goes on trying to get a socket. */
  readonly timeoutMs: number;
  /** Whether a first join soon gives up on a server that does not answer. */
  readonly expectsServer: boolean;
  /** From 0 to 1. It shortens the pauses, so that the clients of a server that has died do not all come at once. */
  readonly haste: number;
  /** The rounds of tries since it last had one. */
  readonly rounds: number;
  /** The sockets that it has had since it was last in step. */
  readonly sockets: number;
}

export type ConnectionEvent =
  | { readonly type: 'open' | 'welcomed' | 'dropped' | 'refused' | 'ended' | 'close' }
  /** No server has let it in. `busy` says that one has answered. */
  | { readonly type: 'failed'; readonly busy: boolean }
  /** The conductor's news. */
  | { readonly type: 'sync' | 'synced' | 'rest' };

function pauseAfter(rounds: number): number {
  return Math.min(100 * rounds, QUICK_PAUSE_MS * Math.max(1, rounds - QUICK_ROUNDS), LONGEST_PAUSE_MS);
}

/** A player's connection to a match. Whoever runs it provides the actions, and tells it how they went. */
export const connectionMachine = setup({
  types: {
    context: {} as ConnectionContext,
    events: {} as ConnectionEvent,
    input: {} as { timeoutMs?: number; haste?: number },
  },
  guards: {
    isAbsent: ({ context, event }) =>
      context.expectsServer && event.type === 'failed' && !event.busy && context.rounds >= SILENT_ROUNDS,
    isFruitless: ({ context }) => context.sockets >= FRUITLESS_SOCKETS,
  },
  delays: {
    patience: ({ context }) => context.timeoutMs,
    backoff: ({ context }) => pauseAfter(context.rounds) * (1 - context.haste / 4),
  },
  actions: {
    ask: () => undefined,
    stopAsking: () => undefined,
    useSocket: () => undefined,
    closeSocket: () => undefined,
    leave: () => undefined,
    giveUp: () => undefined,
    countRound: assign({ rounds: ({ context }) => context.rounds + 1 }),
    countSocket: assign({ rounds: 0, sockets: ({ context }) => context.sockets + 1 }),
    trustSocket: assign({ sockets: 0 }),
  },
}).createMachine({
  id: 'connection',
  context: ({ input: { timeoutMs, haste = 0 } }) => ({
    timeoutMs: timeoutMs ?? PATIENCE_MS,
    expectsServer: timeoutMs === undefined,
    haste,
    rounds: 0,
    sockets: 0,
  }),
  initial: 'idle',
  on: { close: '.closed' },
  states: {
    idle: {
      description: 'No game has been started with it.',
      on: { open: 'connecting' },
    },
    connecting: {
      description: 'It has not been in the match yet.',
      initial: 'asking',
      after: { patience: 'lost' },
      on: { welcomed: 'connected', refused: 'refused' },
      states: {
        asking: {
          description: 'Each server is asked for a seat, in turn.',
          entry: ['countRound', 'ask'],
          exit: 'stopAsking',
          on: { failed: [{ guard: 'isAbsent', target: '#connection.lost' }, { target: 'waiting' }] },
        },
        waiting: { description: 'None has let it in.', after: { backoff: 'asking' } },
      },
    },
    connected: {
      description: 'It has a socket to the match.',
      initial: 'syncing',
      entry: ['countSocket', 'useSocket'],
      on: {
        dropped: [
          { guard: 'isFruitless', target: 'lost' },
          { target: 'reconnecting', actions: 'closeSocket' },
        ],
        refused: 'refused',
        ended: 'ended',
      },
      states: {
        syncing: {
          description: 'It waits for the world, or for the ticks that it has missed.',
          on: { synced: 'playing', rest: 'resting' },
        },
        playing: {
          description: 'It runs ahead of the server, and rolls back when it has guessed wrong.',
          entry: 'trustSocket',
          on: { sync: 'syncing', rest: 'resting' },
        },
        resting: {
          description: 'The tab is hidden or the game paused, and the match goes on without it.',
          entry: 'trustSocket',
          on: { sync: 'syncing', synced: 'playing' },
        },
      },
    },
    reconnecting: {
      description: 'The socket has closed or fallen silent. The server keeps the seat for a while.',
      initial: 'asking',
      after: { patience: 'lost' },
      on: { welcomed: 'connected', refused: 'refused', ended: 'ended' },
      states: {
        asking: {
          description: 'Each process that could have the match is asked for the seat, in turn.',
          entry: ['countRound', 'ask'],
          exit: 'stopAsking',
          on: { failed: 'waiting' },
        },
        waiting: { description: 'None has the match yet.', after: { backoff: 'asking' } },
      },
    },
    ended: { description: 'The match is over.' },
    refused: {
      description: 'The server has said no, and why.',
      entry: ['closeSocket', 'giveUp'],
      on: { close: { actions: 'leave' } },
    },
    lost: {
      description: 'No server could be reached in time.',
      entry: ['closeSocket', 'giveUp'],
      on: { close: { actions: 'leave' } },
    },
    closed: { description: 'The engine has stopped, and the seat is given up.', type: 'final', entry: 'leave' },
  },
});
