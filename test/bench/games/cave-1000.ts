import { caveGame } from './cave.ts';

export default caveGame(1000, true);
