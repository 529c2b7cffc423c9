import { defineGame } from 'stagecue';
import { count } from './count.ts';

export default defineGame({ view: { width: 32, height: 32 }, updaters: [count], scenes: { only: {} }, start: 'only' });
