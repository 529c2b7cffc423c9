import assert from 'node:assert/strict';
import { Collider, Transform } from 'stagecue';
import { simulate, type Simulation } from 'stagecue/node';
import { ROCK, SLOPE } from '../games/tile-sheet.ts';
import { CHANGES, Seen, Walker, caveAt, changeOf } from './games/cave.ts';
import { gameFile, race, time, type Result } from './measure.ts';

/** The engine hashes the world and saves a checkpoint once in this many ticks, which a shorter round would leave out. */
const TICKS = 120;
const SIDES = [100, 1000];

/** Checks that the colliders cover just the cells that a plain array says are solid. Gives how many there are. */
async function checkWalls(sim: Simulation, side: number): Promise<number> {
  const cells = Uint8Array.from({ length: side * side }, (_, at) => caveAt(side, at % side, Math.floor(at / side)));
  const { tick } = await sim.status();
  for (let past = 0; past < tick; past++) {
    for (let n = 0; n < CHANGES; n++) {
      const [column, row] = changeOf(side, past, n);
      cells[row * side + column] ^= ROCK;
    }
  }
  const places = new Map((await sim.read(Transform)).map((row) => [row.entity, row]));
  const walls = (await sim.read(Collider)).filter(({ solid }) => solid);
  const covered = new Uint8Array(side * side);
  for (const { entity, width, height } of walls) {
    const { x, y } = places.get(entity)!;
    for (let row = (y - height / 2) / 16; row < (y + height / 2) / 16; row++)
      for (let column = (x - width / 2) / 16; column < (x + width / 2) / 16; column++) covered[row * side + column]++;
  }
  assert.ok(cells.includes(SLOPE) && covered.every((count, at) => count === Number(cells[at] !== 0)));
  const { touches, hits } = await sim.read(Seen);
  assert.ok(touches > tick && hits > tick && (await sim.read(Walker)).length > 0);
  return walls.length;
}

export default async function* (): AsyncIterable<Result> {
  for (const transport of ['shared', 'copied'] as const) {
    const sims: Simulation[] = [];
    for (const name of SIDES.flatMap((side) => [`cave-${side}`, `cave-${side}-still`]))
      sims.push(await simulate(gameFile(name), { transport, threads: 2 }));
    const times = await race(
      sims.map((sim) => () => sim.step(TICKS)),
      { warmUp: 3, rounds: 9 },
    );
    const [small, smallStill, large, largeStill] = times.map((ms) => ms / TICKS);
    // Half way through a turn, so that cells are changed.
    await Promise.all(sims.map((sim) => sim.step(5)));
    const walls = [await checkWalls(sims[0], SIDES[0]), await checkWalls(sims[2], SIDES[1])];
    await Promise.all(sims.map((sim) => sim.stop()));
    yield {
      name: `cost of ${CHANGES} changed cells a tick on a map of 1,000² over that on one of 100², ${transport}`,
      detail: `${time(large - largeStill)} against ${time(small - smallStill)}, as a tick with them less one without`,
      ratio: (large - largeStill) / (small - smallStill),
      atMost: 2,
    };
    yield {
      name: `the whole of such a tick, with 50 bodies, their contacts and rays, ${transport}`,
      detail: `${time(large)} with ${walls[1]} colliders against ${time(small)} with ${walls[0]}`,
      ratio: large / small,
      atMost: 2,
    };
  }
}
