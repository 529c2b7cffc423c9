import { caveGame } from '../cave.ts';

export default caveGame(400, true);
