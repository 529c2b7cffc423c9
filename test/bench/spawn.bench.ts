import assert from 'node:assert/strict';
import { addComponent, addEntity, createWorld, query, removeEntity } from 'bitecs';
import { Sprite, Transform, Velocity, type Component } from 'stagecue';
import { simulate } from 'stagecue/node';
import { Bullet, EACH_TICK, LOOK, lifeOf, spread } from './games/bullets.ts';
import { gameFile, race, time, type Result } from './measure.ts';

const ALIVE = 50_000;
/** The engine saves a checkpoint once in this many ticks, which a shorter round would leave out of the median. */
const TICKS = 120;
const COMPONENTS = [Bullet, Transform, Velocity, Sprite] as Component[];

/** The same game in bitECS: a typed array for each field, and the queries of its two systems. */
function peer() {
  const world = createWorld();
  const length = ALIVE + 2 * EACH_TICK;
  const [f32, u32, i32, u8] = [Float32Array, Uint32Array, Int32Array, Uint8Array].map((Type) => () => new Type(length));
  const bullet = { id: u32(), life: i32(), damage: f32() };
  const at = { x: f32(), y: f32(), rotation: f32(), scaleX: f32(), scaleY: f32() };
  const velocity = { x: f32(), y: f32() };
  const sprite = {
    ...{ image: u32(), frame: u32(), tint: u32(), alpha: f32(), layer: i32(), anchorX: f32(), anchorY: f32() },
    ...{ flipX: u8(), flipY: u8(), ySort: u8(), blend: u8() },
  };
  let nextId = 0;

  const expire = () => {
    const entities = query(world, [bullet]);
    const { life } = bullet;
    for (let n = 0; n < entities.length; n++) if (--life[entities[n]] === 0) removeEntity(world, entities[n]);
  };
  const move = (dt: number) => {
    const entities = query(world, [at, velocity]);
    const { x, y } = at;
    const { x: vx, y: vy } = velocity;
    for (let n = 0; n < entities.length; n++) {
      const e = entities[n];
      x[e] += vx[e] * dt;
      y[e] += vy[e] * dt;
    }
  };
  const fire = (id: number) => {
    const e = addEntity(world);
    addComponent(world, e, at);
    at.x[e] = spread(id, 801);
    at.y[e] = spread(id, 601);
    at.rotation[e] = spread(id, 7);
    at.scaleX[e] = at.scaleY[e] = 1;
    addComponent(world, e, velocity);
    velocity.x[e] = spread(id, 121);
    velocity.y[e] = spread(id, 77);
    addComponent(world, e, sprite);
    sprite.image[e] = sprite.frame[e] = sprite.flipX[e] = sprite.flipY[e] = sprite.ySort[e] = sprite.blend[e] = 0;
    sprite.tint[e] = LOOK.tint;
    sprite.alpha[e] = 1;
    sprite.layer[e] = LOOK.layer;
    sprite.anchorX[e] = sprite.anchorY[e] = 0.5;
    addComponent(world, e, bullet);
    bullet.id[e] = id;
    bullet.life[e] = lifeOf(id);
    bullet.damage[e] = 3;
  };
  return {
    step(ticks: number) {
      for (let tick = 0; tick < ticks; tick++) {
        expire();
        move(1 / 60);
        for (let n = 0; n < EACH_TICK; n++) fire(nextId++);
      }
    },
    rows: () =>
      Array.from(query(world, [bullet]), (e) =>
        [bullet, at, velocity, sprite].flatMap((columns) => Object.values(columns).map((column) => column[e])),
      ),
  };
}

const byId = (rows: number[][]) => rows.toSorted(([a], [b]) => a - b).map((row) => row.join());

export default async function* (): AsyncIterable<Result> {
  const options = { transport: 'shared', threads: 2 } as const;
  const sims = [await simulate(gameFile('bullets'), options), await simulate(gameFile('bullets-in-bulk'), options)];
  const bitecs = peer();
  const [single, bulk, theirs] = await race(
    [...sims, bitecs].map((game) => () => game.step(TICKS)),
    { warmUp: 1, rounds: 7 },
  );
  const expected = byId(bitecs.rows());
  assert.equal(expected.length, ALIVE);
  for (const sim of sims) {
    const tables = await Promise.all(COMPONENTS.map((component) => sim.read(component)));
    const rows = tables[0].map((_, row) => tables.flatMap((table) => Object.values(table[row]).slice(1).map(Number)));
    assert.deepEqual(byId(rows), expected);
    await sim.stop();
  }
  for (const [how, ours, atLeast] of [
    ['through spawn', single, 3],
    ['in bulk', bulk, 8],
  ] as const) {
    yield {
      name: `speed-up over bitECS of a tick with 2,000 spawns and despawns among 50,000, ${how}`,
      detail: `${time(ours / TICKS)} against ${time(theirs / TICKS)}`,
      ratio: theirs / ours,
      atLeast,
    };
  }
}
