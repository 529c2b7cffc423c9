import assert from 'node:assert/strict';
import { addComponent, addEntity, createWorld, query } from 'bitecs';
import { Transform, Velocity, component, defineGame, f32, updater, write, type Component } from 'stagecue';
import { simulate } from 'stagecue/node';
import { race, time, type Result } from './measure.ts';

const COUNT = 100_000;
const TICKS = 100;
const speedOf = (n: number) => ({ x: (n % 120) - 60, y: (n % 77) - 38 });

function peer() {
  const world = createWorld();
  const [position, velocity] = [0, 1].map(() => ({ x: new Float32Array(COUNT + 1), y: new Float32Array(COUNT + 1) }));
  for (let n = 0; n < COUNT; n++) {
    const e = addEntity(world);
    addComponent(world, e, position);
    addComponent(world, e, velocity);
    ({ x: velocity.x[e], y: velocity.y[e] } = speedOf(n));
  }
  const move = (dt: number) => {
    const entities = query(world, [position, velocity]);
    const { x, y } = position;
    const { x: vx, y: vy } = velocity;
    for (let n = 0; n < entities.length; n++) {
      const e = entities[n];
      x[e] += vx[e] * dt;
      y[e] += vy[e] * dt;
    }
  };
  return { move, positions: () => Array.from(query(world, [position]), (e) => [position.x[e], position.y[e]]) };
}

const Place = component('Place', { x: f32(), y: f32() });
const move = updater('move', {
  each: { place: write(Place), velocity: Velocity },
  run({ place, velocity }, { entities, dt }) {
    const { x, y } = place;
    const { x: vx, y: vy } = velocity;
    for (let n = 0; n < entities.length; n++) {
      const e = entities[n];
      x[e] += vx[e] * dt;
      y[e] += vy[e] * dt;
    }
  },
});

export default async function* (): AsyncIterable<Result> {
  for (const [how, Position, updaters] of [
    ['built-in motion', Transform as unknown as typeof Place, []],
    ["the game's own updater", Place, [move]],
  ] as const) {
    const setup = ({ spawn }: { spawn: (...parts: ReturnType<Component>[]) => unknown }) => {
      for (let n = 0; n < COUNT; n++) spawn(Position(), Velocity(speedOf(n)));
    };
    const sim = await simulate(defineGame({ updaters, scenes: { only: { setup } }, start: 'only' }));
    const bitecs = peer();
    const [ours, theirs] = await race(
      [
        () => sim.step(TICKS),
        () => {
          for (let tick = 0; tick < TICKS; tick++) bitecs.move(1 / 60);
        },
      ],
      { warmUp: 10 },
    );
    assert.deepEqual(
      (await sim.read(Position)).map(({ x, y }) => [x, y]),
      bitecs.positions(),
    );
    await sim.stop();
    yield {
      name: `cost of an inline tick moving 100,000 entities with ${how}, over bitECS's loop`,
      detail: `${time(ours / TICKS)} against ${time(theirs / TICKS)}`,
      ratio: ours / theirs,
      atMost: 2,
    };
  }
}
