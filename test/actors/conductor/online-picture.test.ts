import { Camera, ChildOf, Emitter, Fade, ForPlayer, OnScreen, Shape, Teleport, Transform, type Part } from 'stagecue';
import { Light } from 'stagecue/lights';
import { expect, it } from 'vitest';
import type { Column } from '../../../src/core/world/column.ts';
import { hashWorld } from '../../../src/core/world/hash.ts';
import type { World } from '../../../src/core/world/world.ts';
import { IN_VIEWPORT, IN_WORLD } from '../../../src/features/drawing/columns.ts';
import { changesSince } from '../../../src/features/drawing/row-changes.ts';
import { diceOf } from '../../generated/dice.ts';
import { add, at, spawn } from '../../src/features/bare-world.ts';
import { scriptedClient, type Script } from './scripted-client.ts';

const dot = (color = 0) => Shape({ radius: 4, color });
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 3));

/** Writes as an updater does, with no note of the row. */
function write(world: World, entity: number, field: string, value: number): void {
  const column = world.table(Transform).storage<Column>(field);
  column.now.array[entity] = value;
  column.markWritten();
}

/** At tick 10 it is learnt that `change` happened in tick 5. Gives what each of the next lists shows. */
function corrected(entities: Part[][], change: (world: World) => unknown, guess?: Script) {
  const client = scriptedClient(entities, guess);
  client.runTo(10);
  client.rollBack(4, ({ world, tick }) => tick === 5 && change(world));
  client.runTo(18);
  const lists = client.lists.slice(-8);
  return { client, lists, shown: lists.map((list) => client.shapes(list)) };
}

it('shows each of 16 players their own camera, and what is tied to it or to them', () => {
  const seats = Array.from({ length: 16 }, (_, player) => player);
  const play = (viewer: number | null) => {
    const client = scriptedClient(
      [[at(0, 0), dot(100)]],
      ({ world, tick }) => {
        for (const player of tick === 0 ? seats : []) {
          const camera = spawn(world, at(player, 0), Camera(), ForPlayer({ player }), Fade({ color: player }));
          const label = spawn(world, at(0, 0), dot(player), OnScreen({ camera }));
          spawn(world, at(0, 0), dot(20 + player), ChildOf({ parent: label }), Light({ color: player }));
          spawn(world, at(0, 0), dot(40 + player), ChildOf({ parent: label }), ForPlayer({ player: 15 - player }));
          spawn(world, at(player, 0), Emitter({ burst: 1 }), ForPlayer({ player }));
        }
      },
      viewer,
    );
    client.runTo(3);
    return client;
  };
  const [online, shared] = [play(9), play(null)];
  const expectView = (player: number) => {
    const { cameras, fills, drawn } = online.lists.at(-1)!;
    expect(cameras.map(({ now }) => now.x)).toEqual([player]);
    expect(fills).toMatchObject([{ color: player, space: IN_VIEWPORT }]);
    expect([...(Object.values(drawn!.tables)[0].values.color as Float64Array)]).toEqual([player]);
    expect(Object.fromEntries(online.shapes().map(({ color, space }) => [color, space]))).toEqual({
      ...{ 100: IN_WORLD, [player]: IN_VIEWPORT, [20 + player]: IN_WORLD, [55 - player]: IN_WORLD },
    });
  };
  expectView(9);
  expect(online.particles()).toMatchObject([{ x: 9 }]);
  online.output.viewer = 2;
  expectView(2);
  expect(online.renderer.groups).toEqual([]);
  expect(shared.shapes()).toHaveLength(49);
  expect(shared.lists.at(-1)!.cameras).toHaveLength(16);
  expect(hashWorld(online.world, 'past')).toBe(hashWorld(shared.world, 'past'));
});

it('slides an entity to its corrected place in 100 ms, with no jump, and leaves the world as it is', () => {
  const { client, shown } = corrected([[at(0, 0), dot()]], (world) => write(world, 0, 'x', 60));
  expect(shown.map(([{ past }]) => past.x)).toEqual(near([0, 10, 20, 30, 40, 50, 60, 60]));
  expect(shown.map(([{ x }]) => x)).toEqual(near([10, 20, 30, 40, 50, 60, 60, 60]));
  const offline = scriptedClient([[at(60, 0), dot()]], undefined, null);
  offline.runTo(18);
  expect(hashWorld(client.world, 'past')).toBe(hashWorld(offline.world, 'past'));
});

it('turns the short way', () => {
  const { shown } = corrected([[at(0, 0, { rotation: 3 }), dot()]], (world) => write(world, 0, 'rotation', -3));
  for (const [{ rotation }] of shown) expect(Math.cos(rotation)).toBeLessThanOrEqual(Math.cos(3) + 1e-6);
  expect(Math.sin(shown[0][0].past.rotation)).toBeCloseTo(Math.sin(3));
});

it('keeps children, old and new, and a following camera with what is corrected', () => {
  const child = (parent: number) => [at(0, 0), dot(), ChildOf({ parent, x: 30 })];
  const { shown, lists } = corrected([[at(0, 0), dot()], child(0), [at(0, 0), Camera({ follow: 0 })]], (world) => {
    add(world, 0, at(60, 12, { rotation: 2 }));
    spawn(world, ...child(1));
  });
  expect(shown[0][0].x).toBeCloseTo(10);
  shown.forEach(([parent, ...children], n) => {
    const { x, y, rotation } = parent;
    const along = (length: number) => [x + length * Math.cos(rotation), y + length * Math.sin(rotation), rotation];
    expect(children.flatMap((each) => [each.x, each.y, each.rotation])).toEqual(near([...along(30), ...along(60)]));
    expect(lists[n].cameras).toMatchObject([{ now: { x, y }, past: { x: parent.past.x } }]);
  });
});

it.each<[string, number, (world: World) => unknown]>([
  ['a Teleport', 60, (world) => add(world, 0, at(60, 0), Teleport({ tick: 5 }))],
  ['a very large error', 300, (world) => write(world, 0, 'x', 300)],
])('cuts at %s, camera and all', (_, x, change) => {
  const { shown, lists } = corrected(
    [
      [at(0, 0), dot()],
      [at(0, 0), Camera({ follow: 0, deadZoneWidth: 100 })],
    ],
    change,
  );
  expect(shown[0]).toMatchObject([{ x, past: { x } }]);
  expect(lists[0].cameras[0].past).toEqual(lists[7].cameras[0].now);
});

it('ends a slide at a later Teleport, and passes none on to the next entity in the slot', () => {
  const client = scriptedClient([
    [at(0, 0), dot()],
    [at(0, 0), dot()],
  ]);
  client.runTo(10);
  client.rollBack(4, ({ world, tick }) => {
    if (tick === 5) for (const entity of [0, 1]) write(world, entity, 'x', 60);
    if (tick === 10) world.despawn(1);
    if (tick === 12) add(world, 0, at(70, 0), Teleport({ tick }));
    if (tick === 12) expect(spawn(world, at(5, 0), dot())).toBe(1);
  });
  client.runTo(13);
  expect(client.shapes()).toMatchObject([{ x: 70, past: { x: 70 } }, { x: 5 }]);
});

it('follows an entity that a rollback renumbers, and cuts to the one that takes its number', () => {
  const { shown } = corrected(
    [],
    (world) => [200, 112].map((x) => spawn(world, at(x, 0), dot(x))),
    ({ world, tick }) => tick === 5 && spawn(world, at(100, 0), dot(112)),
  );
  expect(shown[0]).toMatchObject([
    { color: 200, past: { x: 200 } },
    { color: 112, past: { x: 100 }, x: 102 },
  ]);
});

it('sends a still picture seldom though every frame rolls back, and at once when one changes it', () => {
  const client = scriptedClient([[at(0, 0), dot()]]);
  client.renderer.saysStill = true;
  for (let tick = 5; tick < 25; tick++) {
    client.runTo(tick);
    client.rollBack(tick - 4);
  }
  expect(client.lists.length).toBeLessThan(3);
  client.rollBack(20, ({ world, tick }) => tick === 21 && add(world, 0, dot(9)));
  client.runTo(25);
  expect(client.shapes()).toMatchObject([{ color: 9 }]);
});

it.each([1, 2, 3, 4])(
  'never jumps, and keeps reused buffers and stamps right, through random rollbacks (%i)',
  (seed) => {
    const dice = diceOf(seed);
    const COUNT = 300;
    const versions: number[] = [];
    const script: Script = ({ world, tick }) => {
      const { int } = diceOf(1000 * (versions[tick] ??= 0) + tick + 1);
      const entity = int(0, COUNT - 1);
      const change = int(0, 6);
      if (change === 0) write(world, entity, 'x', int(0, 60));
      else if (change === 1) add(world, entity, at(int(0, 60), 0, { rotation: int(0, 2) }));
      else if (change === 2) add(world, entity, dot(int(1, 99)));
      else if (change === 3) add(world, entity, ForPlayer({ player: int(0, 1) }));
    };
    const client = scriptedClient(
      Array.from({ length: COUNT }, () => [at(0, 0), dot()]),
      script,
    );
    const { world } = client;
    client.runTo(10);
    for (let tick = 10; tick < 130; tick++) {
      const calm = tick % 40 >= 25;
      if (!calm && dice.chance(0.6)) {
        const wrong = tick - dice.int(1, 8);
        if (dice.chance(0.7)) versions[wrong]++;
        client.rollBack(wrong);
      }
      const before = client.lists.at(-1)!;
      client.runTo(tick + 1);
      const list = client.lists.at(-1)!;
      const [last, next] = [before, list].map((each) => new Map(client.shapes(each).map((row) => [row.row, row])));
      const [was, is] = [before, list].map(({ sections }) => sections.shapes.stamps);
      const changed = new Set(changesSince(is.changes, was.changes.at(-1)!.stamp)!.flatMap(({ rows }) => [...rows]));
      const read = (name: string, field: string) => world.tables.get(name)?.storage<Column>(field).now.array ?? [];
      const [xs, colors, players] = [read('Transform', 'x'), read('Shape', 'color'), read('ForPlayer', 'player')];
      const wrong = [...next].filter(([entity, row]) => {
        const old = last.get(entity);
        const restyled = old && (old.color !== row.color || old.rotation !== row.rotation);
        return (
          row.color !== colors[entity] ||
          (old && Math.abs(old.x - row.past.x) + Math.abs(old.rotation - row.past.rotation) > 1e-3) ||
          (restyled && was.style === is.style && !changed.has(entity)) ||
          (tick % 40 >= 32 && row.x !== xs[entity])
        );
      });
      expect(wrong).toEqual([]);
      expect(next.size).toBe(COUNT - [...players].filter(Boolean).length);
    }
  },
);
