import { serve } from 'stagecue/worker';
import { games, type GameName } from './games.ts';

const name = self.name as GameName;
serve(games[name], name === 'empty' ? { pixi: () => import('./effects.ts') } : {});
