import type { Game } from '../../../src/core/game/game.ts';
import { shown } from '../../../src/errors/checks.ts';
import { GameError } from '../../../src/errors/errors.ts';
import type { Call } from '../../transports/calls.ts';
import type { Timing } from '../../protocol/conductor-host.ts';
import type { ClientCalls, MatchLink, OnlineSettings } from '../../protocol/online.ts';
import type { RunOptions } from '../../protocol/settings.ts';

/** What `play` and `simulate` give to their option `online`. */
export interface OnlineHost {
  readonly game: Game;
  readonly options: RunOptions;
  /** Reaches a conductor that has called `attach`. */
  readonly call: Call<ClientCalls>;
  /** Tells the app of a failure that comes after the start. */
  report(error: Error): void;
}

/** A host's way to one match. */
export interface JoinedMatch {
  readonly settings: OnlineSettings;
  /** Absent on a server. */
  readonly link?: Call<MatchLink>;
  /** Stands in for the real time, in `simulate`. */
  readonly timing?: Timing;
  /** Gives the outcome of the host's start, or rejects as soon as the match cannot be joined. */
  guard?(starting: Promise<void>): Promise<void>;
  leave(): void;
}

/** What the option `online` takes, and `connect` of `stagecue/net` gives. */
export interface Online {
  readonly kind: 'connection';
  /** @internal */
  join(host: OnlineHost): JoinedMatch;
}

export function checkOnline(online: Online | undefined): Online | undefined {
  if (online === undefined || online?.kind === 'connection') return online;
  throw new GameError(`\`online\` is ${shown(online)}.\nPass what connect() of 'stagecue/net' gives.`);
}
