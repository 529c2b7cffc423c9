import { defineGame } from 'stagecue';
import trivial from '../games/trivial.ts';

export default defineGame({ updaters: trivial.updaters.slice(0, 4), scenes: trivial.scenes, start: 'only' });
