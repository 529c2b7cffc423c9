// Plays the seeds from `first` to before `end`, `step` apart, and prints a line of JSON for each.
import crates from '../games/online/crates.ts';
import { playRoughMatch } from '../games/online/rough-match.ts';
import tag from '../games/online/tag.ts';
import tour from '../games/online/tour.ts';
import yard from '../games/online/yard.ts';
import { simulateMatch } from './simulate-match.ts';

const [first, step, end] = process.argv.slice(2).map(Number);
const GAMES = { tag, tour, yard, crates };
/** A tick with physics takes several times as long. */
const TURNS = Object.entries({ tag: 13, tour: 7, yard: 4, crates: 1 }).flatMap(([game, count]) =>
  Array<string>(count).fill(game),
);

for (let seed = first; seed < end; seed += step) {
  const game = TURNS[seed % TURNS.length] as keyof typeof GAMES;
  const outcome = await playRoughMatch(simulateMatch, GAMES[game], seed, 3).catch(({ message }: Error) => ({
    error: message,
  }));
  console.log(JSON.stringify({ game, seed, ...outcome }));
}
