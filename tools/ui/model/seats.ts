import { PLAYERS, playersInGame } from '../../../src/core/input/seats.ts';
import type { Query } from '../../../src/core/updaters/query.ts';
import type { PlayersState } from '../../../src/features/players/players-state.ts';

/** The seats that are taken in a match. Offline there is no answer. */
export type MatchSeats = readonly number[] | undefined;

/** Unlike the store `Players`, this adds nothing to the hash of a game that has a menu. */
export const matchSeats: Query<MatchSeats> = {
  kind: 'matchSeats',
  query: {
    ...{ kind: 'query', title: 'matchSeats', side: 'past', among: [], reads: [] },
    open: (lookup) => () => {
      const players = lookup.findValue<PlayersState>(PLAYERS);
      return players?.online ? players.present : undefined;
    },
    supplier: (world) => (feed) => {
      const players = world.values.get(PLAYERS);
      if (players) feed.value(players.tree.now);
    },
  },
};

/** For a value that names its player only online. A key that is `undefined` would change an offline game's hash. */
export const playerPart = (player: number | undefined): { player?: number } => (player === undefined ? {} : { player });

// The recording of a match holds that value, which a game keeps only if it asks for it.
playersInGame.add('', true);
