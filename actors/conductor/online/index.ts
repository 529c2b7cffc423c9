import type { Emission } from '../../../src/core/definitions/event.ts';
import { GameError } from '../../../src/errors/errors.ts';
import type { Backup } from '../../protocol/conductor-host.ts';
import type { ClientCalls, LeaderCalls, OnlineSettings } from '../../protocol/online.ts';
import type { Settings } from '../../protocol/settings.ts';
import { callDirectly, type Call } from '../../transports/calls.ts';
import { Client } from './client.ts';
import { Leader } from './leader.ts';
import type { MatchHost, MatchParts } from './parts.ts';

/** The calls that a conductor in a match gains, and those that mean something else there. */
export interface MatchCalls {
  readonly online: Call<ClientCalls & LeaderCalls>;
  readonly leader?: LeaderCalls;
  start(): Promise<void>;
  takeOver?(backup: Backup, ranBefore?: number): Promise<void>;
  send?(emission: Emission): void;
}

const THE_SERVERS_OWN = ['step', 'stepStage', 'restore', 'replay', 'rewind', 'setInput'];

const refusal = (call: string) => (): never => {
  throw new GameError(
    `${call}() cannot be used online, where the server runs the ticks.\n` +
      'To look back, pause() and seek(). To go further, open a recording() with the option `replay`.',
  );
};

/** Makes a conductor the server or a client of a match. */
export function joinMatch(parts: MatchParts, host: MatchHost, settings: Settings): MatchCalls {
  const online = settings.online as OnlineSettings;
  const side =
    online.role === 'server'
      ? new Leader(parts, online.ticksWait ?? false)
      : new Client(parts, host, { inputDelay: online.inputDelay, maxFileBytes: settings.maxFileBytes });
  parts.world.settleStores();
  const start = async (): Promise<void> => {
    await parts.engine.start(() => side.setUp());
    parts.swap.arrive();
  };
  const calls = { online: callDirectly(side as object as ClientCalls & LeaderCalls), start };
  if (side instanceof Leader) return { ...calls, leader: side };
  return {
    ...Object.fromEntries(THE_SERVERS_OWN.map((call) => [call, refusal(call)])),
    ...calls,
    takeOver: (backup, ranBefore = 0) => (side.inherit(backup, ranBefore), start()),
    send: (emission) => side.send(emission),
  };
}
