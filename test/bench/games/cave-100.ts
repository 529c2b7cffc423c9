import { caveGame } from './cave.ts';

export default caveGame(100, true);
