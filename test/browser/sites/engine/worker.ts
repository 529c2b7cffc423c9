import { serve } from 'stagecue/worker';
import { games, type GameName } from './games.ts';

if (self.name) {
  serve(games[self.name as GameName]);
} else {
  self.addEventListener('message', ({ data }) => serve(games[data as GameName]), { once: true });
  self.postMessage('Which game?');
}
