// Prints a way through each level without a fall, as the test plays them: npx tsx examples/platformer/bot/search.ts
import { Transform } from 'stagecue';
import { simulate } from 'stagecue/node';
import { Hero, Phase } from '../state.ts';
import { MOVES, playMoves, waitForScene } from './moves.ts';

interface Attempt {
  readonly moves: string;
  readonly snapshot: Uint8Array;
  readonly score: number;
}

const assetBase = new URL('../../public/platformer/', import.meta.url);
const sim = await simulate(new URL('../game.ts', import.meta.url), { transport: 'inline', assetBase });

/** Goes on from the furthest attempt first, and leaves the game at the exit. */
async function search(): Promise<string> {
  const open: Attempt[] = [{ moves: '', snapshot: await sim.snapshot(), score: 0 }];
  const seen = new Set<string>();
  for (let from = open.pop(); from; from = open.sort((a, b) => a.score - b.score).pop()) {
    for (const move of Object.keys(MOVES)) {
      await sim.restore(from.snapshot);
      await playMoves(sim, move);
      const moves = from.moves + move;
      const [hero] = await sim.read(Hero);
      if (hero.phase === Phase.leaving) return moves;
      if (hero.phase === Phase.hurt) continue;
      const [{ x, y }] = (await sim.read(Transform)).filter(({ entity }) => entity === hero.entity);
      // Only waiting makes a place new again, since a raft may have come meanwhile.
      const place = [
        Math.round(x / 12),
        Math.round(y / 12),
        MOVES[move].includes('KeyW'),
        /w*$/.exec(moves)?.[0].length,
      ].join();
      if (seen.has(place)) continue;
      seen.add(place);
      open.push({ moves, snapshot: await sim.snapshot(), score: x - y / 2 - 2 * moves.length });
    }
  }
  throw new Error('No way leads to the exit.');
}

sim.keyboard.press('Enter');
for (const scene of ['meadow', 'ridge']) {
  await waitForScene(sim, scene);
  console.log(scene, await search());
}
await sim.stop();
