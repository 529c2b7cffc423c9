import { play, type Engine } from 'stagecue/browser';
import { connect } from 'stagecue/net';
import { shownWidgets } from 'stagecue/ui';
import game, { Lobby } from '../../../games/party-menus.ts';

const party = {
  engine: undefined as unknown as Engine,
  widgets: () => shownWidgets(party.engine),
  lobby: () => party.engine.read(Lobby),
  async join(url: string) {
    const online = connect({ url, room: 'party' });
    const worker = () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
    party.engine = await play(game, { parent: document.body, worker, placement: 'adaptive', online });
    return online.player;
  },
};

declare global {
  interface Window {
    party: typeof party;
  }
}

window.party = party;
