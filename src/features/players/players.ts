import { event, type GameEvent } from '../../core/definitions/event.ts';
import type { Store } from '../../core/definitions/store.ts';
import type { Game } from '../../core/game/game.ts';
import { PLAYERS, SEAT_EVENTS, playersInGame } from '../../core/input/seats.ts';
import { engineStore } from '../../core/scenes/loading.ts';
import { runsIn } from '../../core/scenes/own-updaters.ts';
import { eventsReadBy } from '../../core/updaters/updater.ts';
import type { World } from '../../core/world/world.ts';
import { offlinePlayers, type PlayersState } from './players-state.ts';

/** Somebody has taken a seat in a match. Offline, every seat is taken from the start, and this never comes. */
export const PlayerJoined: GameEvent<{ player: number }> = event(SEAT_EVENTS.join);

/** Somebody has given up a seat for good. A connection that drops and comes back is no leave. */
export const PlayerLeft: GameEvent<{ player: number }> = event(SEAT_EVENTS.leave);

function forgetUnheard(world: World, game: Game, scene: string): void {
  const runs = runsIn(game, scene, scene !== world.scene.now.value);
  for (const updater of game.updaters.filter(({ name }) => runs(name))) {
    for (const name of Object.values(SEAT_EVENTS).filter((each) => eventsReadBy(updater).includes(each))) {
      const unread = world.unreadEvents(updater.name, name);
      unread.set(unread.initial);
    }
  }
}

/** A setup that looks at who is present has dealt with them, so its scene's updaters must not hear of them again. */
function inSetup(world: World, game: Game, scene: string): PlayersState {
  const { online, present } = (world.values.get(PLAYERS)?.tree.now.value ?? offlinePlayers(game)) as PlayersState;
  return {
    online,
    get present() {
      forgetUnheard(world, game, scene);
      return present;
    },
  };
}

/** Who is playing. The engine writes it, at the start of a tick, and a setup can `read` it too. */
export const Players: Store<PlayersState> = Object.assign(
  engineStore<PlayersState>(PLAYERS, { online: false, present: [0] }),
  { inSetup },
);

playersInGame.add('', true);
