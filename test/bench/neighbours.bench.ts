import assert from 'node:assert/strict';
import { simulate } from 'stagecue/node';
import { COUNT, SIDE, SIGHT, fly, startOf, type Points } from './games/boids.ts';
import { gameFile, race, time, type Result } from './measure.ts';

const TICKS = 5;

/** What a game would write for itself: cells as wide as the radius, each a linked list in typed arrays. */
function handWritten() {
  const across = Math.floor(SIDE / SIGHT) + 1;
  const heads = new Int32Array(across * across);
  const next = new Int32Array(COUNT);
  const points = (field: 'at' | 'heading') => ({
    x: Float32Array.from({ length: COUNT }, (_, e) => startOf(e)[field].x),
    y: Float32Array.from({ length: COUNT }, (_, e) => startOf(e)[field].y),
  });
  const heading = points('heading');
  let [at, was] = [points('at'), points('at')];

  function inRadius({ x, y }: Points, e: number): number[] {
    const near: number[] = [];
    const centreX = x[e];
    const centreY = y[e];
    const column = (centreX / SIGHT) | 0;
    const row = (centreY / SIGHT) | 0;
    const lastColumn = Math.min(column + 1, across - 1);
    const lastRow = Math.min(row + 1, across - 1);
    for (let r = Math.max(row - 1, 0); r <= lastRow; r++) {
      for (let c = Math.max(column - 1, 0); c <= lastColumn; c++) {
        for (let other = heads[r * across + c]; other >= 0; other = next[other]) {
          const awayX = x[other] - centreX;
          const awayY = y[other] - centreY;
          if (awayX * awayX + awayY * awayY <= SIGHT * SIGHT && other !== e) near.push(other);
        }
      }
    }
    return near;
  }

  function tick(): void {
    [at, was] = [was, at];
    heads.fill(-1);
    for (let e = 0; e < COUNT; e++) {
      const cell = ((was.y[e] / SIGHT) | 0) * across + ((was.x[e] / SIGHT) | 0);
      next[e] = heads[cell];
      heads[cell] = e;
    }
    for (let e = 0; e < COUNT; e++) {
      const near = inRadius(was, e);
      fly(e, near, near.length, was, at, heading, 1 / 60);
    }
  }

  return { tick, places: () => Array.from(at.x, (x, e) => [x, at.y[e]]) };
}

export default async function* (): AsyncIterable<Result> {
  const start = (game: string) => simulate(gameFile(game), { transport: 'shared', threads: 2 });
  const sims = [await start('boids'), await start('boids-into')];
  const grid = handWritten();
  const [allocating, reusing, plain] = await race([
    ...sims.map((sim) => () => sim.step(TICKS)),
    () => {
      for (let tick = 0; tick < TICKS; tick++) grid.tick();
    },
  ]);
  for (const sim of sims) {
    const places = (await sim.read<{ x: number; y: number }[]>('Transform')).map(({ x, y }) => [x, y]);
    assert.deepEqual(places, grid.places());
    await sim.stop();
  }
  const against = (ours: number) => `${time(ours / TICKS)} against ${time(plain / TICKS)} a tick`;
  yield {
    name: 'speed of 20,000 boids that ask inRadius on 2 threads, over a hand-written grid',
    detail: against(allocating),
    ratio: plain / allocating,
    atLeast: 1.5,
  };
  yield { name: 'the same through inRadiusInto', detail: against(reusing), ratio: plain / reusing, atLeast: 3 };
}
