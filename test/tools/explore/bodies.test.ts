import { Body, Camera, Collider, PolygonCollider, Teleport, Timer, Transform, Velocity } from 'stagecue';
import { component, defineGame, gridMap, spriteSheet, tiles, updater, write } from 'stagecue';
import type { ExploreHints, Game, Scene, SetupContext, Updater } from 'stagecue';
import { RigidBody, RigidCollider, rapier } from 'stagecue/rapier';
import { describe, expect, it } from 'vitest';
import { Watcher } from '../../../tools/explore/problems/watcher.ts';
import { firstProblem, open } from './watch.ts';

type Part = Parameters<SetupContext['spawn']>[number];
type Setup = (context: SetupContext) => unknown;

const Stray = component('Stray');
const Other = component('OtherStray');
const DOWN = { x: 0, y: 900 };
/** 8 seconds. */
const TICKS = 160;

function gameOf(setup: Setup, scene: Scene = {}, updaters: Updater[] = [], explore?: ExploreHints): Game {
  const scenes = { level: { ...scene, updaters, setup: (context: SetupContext) => void setup(context) }, pause: {} };
  return defineGame({ tickRate: 20, explore, scenes, start: 'level' });
}

const stray = (x: number, y: number, speed = { x: 0, y: 0 }): Part[] => [
  ...[Stray(), Teleport(), Transform({ x, y }), Velocity(speed), Body(), Collider({ width: 16, height: 16 })],
];

const wall = (x: number, y: number, width: number, height: number, more = {}): Part[] => [
  Transform({ x, y }),
  Collider({ width, height, solid: true, static: true, ...more }),
];

/** Sets where each stray is, after physics has had its say. */
const placing = (place: (tick: number) => { x: number; y: number } | undefined): Updater =>
  updater('place', {
    stage: 'late',
    each: { stray: Stray, at: write(Transform) },
    run({ at }, { entities, tick }) {
      const to = place(tick);
      if (to) for (const e of entities) [at.x[e], at.y[e]] = [to.x, to.y];
    },
  });

const cave = gridMap('strays cave', {
  tileset: spriteSheet('strays blocks', 'blocks.png', { frameWidth: 16 }),
  legend: { '#': 1 },
  layers: [{ name: 'rock', solid: true, cells: ['      ', '      ', '### ##', '### ##'] }],
});

const falling: Setup = ({ spawn }) => spawn(...stray(100, 100));
const RIGHT = { x: 300, y: 0 };
const flying: Setup = ({ spawn }) => spawn(...stray(100, 100, RIGHT));

const followed =
  (camera: object, speed: typeof RIGHT, ...walls: Part[][]): Setup =>
  ({ spawn }) => {
    spawn(Transform(), Camera({ follow: spawn(...stray(100, 100, speed)), ...camera }));
    for (const parts of walls) spawn(...parts);
  };

const room = [wall(200, 0, 400, 10), wall(200, 400, 400, 10), wall(0, 200, 10, 400), wall(400, 200, 10, 400)];
const STILL = { x: 0, y: 0 };
const jump = placing((tick) => (tick === 10 ? { x: 500, y: 100 } : undefined));

describe('a body outside the level', () => {
  it.each<[string, Game]>([
    ['falls out of the view', gameOf(falling, { gravity: DOWN })],
    ["flies past a camera's bounds", gameOf(followed({ boundsWidth: 900, boundsHeight: 600 }, RIGHT))],
    ['falls past the lowest floor', gameOf(followed({}, STILL, wall(400, 900, 100, 10)), { gravity: DOWN })],
    ['gets out of a room', gameOf(followed({}, STILL, ...room), {}, [jump])],
    [
      'falls through a gap in a map',
      gameOf(
        ({ spawn, spawnMap }) => [spawnMap(cave, { x: 1000 }), spawn(Transform(), Camera()), spawn(...stray(1056, 8))],
        { gravity: DOWN, assets: [cave] },
      ),
    ],
    [
      "is Rapier's, and falls",
      defineGame({
        tickRate: 20,
        actors: [rapier()],
        scenes: {
          level: {
            gravity: DOWN,
            setup: ({ spawn }) => void spawn(Stray(), Transform(), RigidBody(), RigidCollider({ radius: 5 })),
          },
        },
        start: 'level',
      }),
    ],
  ])('is found if it %s', async (_, game) => {
    const message = expect.stringMatching(/^The body of entity \d+ \(Stray\) has been outside the level since tick/);
    expect(await firstProblem(game, TICKS + 40)).toMatchObject({ kind: 'outside', key: 'outside:Stray', message });
  });

  const despawnFar = updater('despawnFar', {
    each: { stray: Stray, at: Transform },
    run({ at }, { entities, despawn }) {
      for (const e of entities) if (at.x[e] > 2000) despawn(e);
    },
  });
  const pause = updater('pause', { run: (_, { tick, openOverlay }) => void (tick === 60 && openOverlay('pause')) });

  it.each<[string, Game]>([
    ['is respawned', gameOf(flying, {}, [placing((tick) => (tick % 120 === 119 ? { x: 0, y: 100 } : undefined))])],
    ['is despawned later', gameOf(flying, {}, [despawnFar])],
    [
      'has a timer to despawn it',
      gameOf(({ spawn }) => spawn(...stray(9, 9, RIGHT), Timer({ seconds: 60, despawn: true }))),
    ],
    ['is on its way back', gameOf(falling, {}, [placing((tick) => (tick > 9 ? { x: 2000 - tick, y: 9 } : undefined))])],
    ['is thrown up and away', gameOf(({ spawn }) => spawn(...stray(9, 9, { x: 900, y: -9000 })), { gravity: DOWN })],
    ['waits off stage from the start', gameOf(({ spawn }) => spawn(...stray(-500, 0)))],
    ['roams an open world', gameOf(followed({}, RIGHT, wall(0, 0, 50, 50), wall(400, 400, 50, 50)))],
    [
      'stands on ground beyond the view',
      gameOf(({ spawn }) => [spawn(...stray(9, 9)), spawn(...wall(0, 900, 99, 9))], { gravity: DOWN }),
    ],
    ['is under an overlay', gameOf(flying, {}, [pause])],
    ['has a component that is allowed', gameOf(flying, {}, [], { allow: { outside: [Stray] } })],
    ['is in a game that allows it', gameOf(flying, {}, [], { allow: { outside: true } })],
  ])('is no problem if it %s', async (_, game) => {
    expect(await firstProblem(game, TICKS + 40)).toBeUndefined();
  });

  it('is found though another component is allowed', async () => {
    const game = gameOf(flying, {}, [], { allow: { outside: [Other], inWall: true } });
    expect(await firstProblem(game, TICKS + 40)).toMatchObject({ kind: 'outside' });
  });

  it('keeps the search waiting only so long, though shots fly off all the time', async () => {
    const shoot = updater('shoot', { run: (_, { spawn, tick }) => void (tick % 8 || spawn(...stray(700, 9, RIGHT))) });
    const playthrough = await open(gameOf(() => undefined, {}, [shoot, despawnFar]));
    const watcher = new Watcher(playthrough);
    const suspected: boolean[] = [];
    await playthrough.play({ ticks: 300 }, () => Boolean(watcher.afterTick() ?? !suspected.push(watcher.suspects())));
    expect([suspected[0], suspected[50], suspected[299]]).toEqual([false, true, false]);
  });
});

describe('a body in a wall', () => {
  const pinned = placing(() => ({ x: 200, y: 200 }));
  const beside =
    (...parts: Part[]): Setup =>
    ({ spawn }) => [spawn(...stray(9, 9)), spawn(...parts)];
  const dig = updater('dig', { uses: { map: write(tiles(cave)) }, run: ({ map }) => map.set('rock', 5, 3, 0) });

  it.each<[string, Game]>([
    ['a box', gameOf(beside(...wall(200, 200, 80, 80)), {}, [pinned])],
    ['a circle', gameOf(beside(...wall(230, 230, 0, 0, { radius: 40 })), {}, [pinned])],
    [
      'a map that changes',
      gameOf(({ spawn, spawnMap }) => [spawn(...stray(9, 9)), spawnMap(cave, { x: 180, y: 155 })], { assets: [cave] }, [
        pinned,
        dig,
      ]),
    ],
  ])('is found in %s', async (_, game) => {
    const message = expect.stringMatching(/entity 0 \(Stray\) has been in a wall, entity \d+, since .* at 200, 200\.$/);
    expect(await firstProblem(game, 40)).toMatchObject({ kind: 'inWall', key: 'inWall:Stray', message });
  });

  const slope = PolygonCollider({
    points: [
      { x: -40, y: 40 },
      { x: 40, y: -40 },
      { x: 40, y: 40 },
    ],
  });

  it.each<[string, Game]>([
    ['a one-way platform', gameOf(beside(...wall(200, 200, 80, 80, { oneWay: true })), {}, [pinned])],
    ['a sensor', gameOf(beside(...wall(200, 200, 80, 80, { solid: false })), {}, [pinned])],
    ['a wall on another layer', gameOf(beside(...wall(200, 200, 80, 80, { mask: 2 })), {}, [pinned])],
    ['the box round a slope', gameOf(beside(...wall(225, 225, 80, 80), slope), {}, [pinned])],
    ['the box round a circle', gameOf(beside(...wall(238, 238, 0, 0, { radius: 40 })), {}, [pinned])],
    ["a wall's skin", gameOf(beside(...wall(246, 200, 80, 80)), {}, [pinned])],
    ['a wall that pushes it out', gameOf(beside(...wall(9, 9, 80, 80)))],
    [
      'a wall for a moment',
      gameOf(beside(...wall(200, 200, 80, 80)), {}, [placing((tick) => ({ x: tick < 12 ? 200 : 9, y: 200 }))]),
    ],
    [
      'a wall, and is allowed to be',
      gameOf(beside(...wall(200, 200, 80, 80)), {}, [pinned], { allow: { inWall: [Stray] } }),
    ],
  ])('is no problem if it is in %s', async (_, game) => {
    expect(await firstProblem(game, 40)).toBeUndefined();
  });
});
