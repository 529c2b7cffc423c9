import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import RAPIER from '@dimforge/rapier2d-deterministic-compat';
import fc from 'fast-check';
import { PNG } from 'pngjs';
import { ChildOf, Transform, Velocity, component, contacts, defineGame, store, updater, write } from 'stagecue';
import type { Contact, Part, SetupContext, Updater } from 'stagecue';
import {
  FixedJoint,
  PrismaticJoint,
  RevoluteJoint,
  RigidBody,
  RigidCollider,
  RigidPolygon,
  RigidRay,
  SpringJoint,
} from 'stagecue/rapier';
import { mapColliders, rapier } from 'stagecue/rapier';
import { loadMap } from 'stagecue/node';
import { describe, expect, it, onTestFinished } from 'vitest';
import { loadRapier } from '../../../tools/rapier/library.ts';
import { start } from '../../games/run.ts';

const SCALE = 32;
const [DOWN, NONE] = [
  { x: 0, y: 320 },
  { x: 0, y: 0 },
];
const Hero = component('Hero');
const xy = (...pairs: number[][]) => pairs.map(([x, y]) => ({ x, y }));
const crate = (x: number, y: number, body = {}) => [
  Transform({ x, y }),
  RigidBody(body),
  RigidCollider({ width: 32, height: 32 }),
];
const floor = [Transform({ y: 116 }), RigidCollider({ width: 2048, height: 32 })];
const pin = (x = 0, y = 0) => [Transform({ x, y }), RigidBody({ static: true })];

async function world(setup: (context: SetupContext) => unknown, gravity = DOWN, updaters: Updater[] = [], more = {}) {
  const scenes = { only: { gravity, setup: (context: SetupContext) => void setup(context), ...more } };
  const sim = await start(defineGame({ updaters, actors: [rapier({ pixelsPerMeter: SCALE })], scenes, start: 'only' }));
  const at = async (entity: number) => (await sim.read(Transform)).find((row) => row.entity === entity)!;
  return { ...sim, at };
}

it('moves bodies exactly as the same scene does on Rapier directly', async () => {
  const triangle = xy([-16, 12], [0, -20], [16, 12]);
  const kinds = [
    {
      ours: [RigidCollider({ width: 32, height: 24, friction: 0.25 })],
      theirs: () => RAPIER.ColliderDesc.cuboid(0.5, 0.375).setFriction(0.25),
    },
    {
      ours: [RigidCollider({ radius: 12, restitution: 0.75 })],
      theirs: () => RAPIER.ColliderDesc.ball(0.375).setRestitution(0.75),
    },
    {
      ours: [RigidCollider({ radius: 8, height: 40, density: 3 })],
      theirs: () => RAPIER.ColliderDesc.capsule(0.375, 0.25).setDensity(3),
    },
    {
      ours: [RigidCollider(), RigidPolygon({ points: triangle })],
      theirs: () =>
        RAPIER.ColliderDesc.convexHull(Float32Array.from(triangle.flatMap(({ x, y }) => [x / SCALE, y / SCALE])))!,
    },
  ];
  const places = Array.from({ length: 24 }, (_, n) => ({
    x: (n % 4) * 44 + (n >> 2) * 7,
    y: -48 * (n >> 2),
    rotation: n / 8,
  }));
  const kick = updater('kick', {
    uses: { body: write(RigidBody) },
    run: ({ body }, { tick }) => void (tick === 100 && (body.impulseX[9] = 96)),
  });
  const sim = await world(
    ({ spawn }) => {
      places.forEach((place, n) => spawn(Transform(place), Velocity({ x: 8 * n }), RigidBody(), ...kinds[n % 4].ours));
      spawn(...floor);
      spawn(RevoluteJoint({ a: 0, b: 1, anchorAX: 22, anchorBX: -22, collide: true }));
    },
    DOWN,
    [kick],
  );
  await loadRapier();
  const direct = new RAPIER.World({ x: 0, y: 10 });
  const bodies = places.map(({ x, y, rotation }, n) =>
    direct.createRigidBody(
      RAPIER.RigidBodyDesc.dynamic()
        .setTranslation(x / SCALE, y / SCALE)
        .setRotation(rotation)
        .setLinvel(n / 4, 0),
    ),
  );
  bodies.forEach((body, n) => direct.createCollider(kinds[n % 4].theirs(), body));
  direct.createCollider(RAPIER.ColliderDesc.cuboid(32, 0.5).setTranslation(0, 116 / SCALE));
  direct.createImpulseJoint(
    RAPIER.JointData.revolute({ x: 22 / SCALE, y: 0 }, { x: -22 / SCALE, y: 0 }),
    bodies[0],
    bodies[1],
    true,
  );
  for (let tick = 0; tick < 200; tick++) {
    if (tick === 100) bodies[9].applyImpulse({ x: 3, y: 0 }, true);
    direct.step();
    await sim.step();
    const ours = (await sim.read(Transform)).slice(0, 24).map(({ x, y, rotation }) => [x / SCALE, y / SCALE, rotation]);
    expect(ours).toEqual(bodies.map((body) => [body.translation().x, body.translation().y, body.rotation()]));
  }
  expect(Math.min(...bodies.map((body) => body.translation().y))).toBeGreaterThan(0);
});

describe('a body', () => {
  it('takes forces, impulses and velocities in pixels and kilograms', async () => {
    const sim = await world(({ spawn }) => {
      spawn(...crate(0, 0, { forceX: 60, torque: 1024 / 6 }), Velocity());
      spawn(...crate(0, 100, { impulseX: 50 }), Velocity());
      spawn(...crate(0, 200, { fixedRotation: true, spinImpulse: 500 }), Velocity({ x: 30 }));
    }, NONE);
    await sim.step(60);
    expect((await sim.read(Velocity)).map(({ x }) => Math.round(x))).toEqual([60, 50, 30]);
    expect((await sim.read(RigidBody)).map(({ spin, impulseX }) => [+spin.toFixed(2), impulseX])).toEqual([
      [1, 0],
      [0, 0],
      [0, 0],
    ]);
    expect((await sim.at(2)).x).toBeCloseTo(30, 2);
  });

  it('falls asleep, wakes when it is moved, and is carried by a kinematic one', async () => {
    const lift = updater('lift', {
      uses: { at: write(Transform) },
      run: ({ at }, { tick }) => void (tick === 240 && (at.y[0] = 0)),
    });
    const sim = await world(
      ({ spawn }) => [
        spawn(...crate(0, 84)),
        spawn(...floor),
        spawn(...crate(200, 0, { kinematic: true }), Velocity({ y: -15 })),
        spawn(...crate(200, -32)),
      ],
      DOWN,
      [lift],
    );
    await sim.step(240);
    expect([(await sim.read(RigidBody))[0].asleep, Math.round((await sim.at(3)).y)]).toEqual([true, -92]);
    await sim.step(20);
    expect([(await sim.read(RigidBody))[0].asleep, Math.round((await sim.at(0)).y)]).toEqual([false, 18]);
  });

  it('falls when the collider that it sleeps on is moved away', async () => {
    const pull = updater('pull', {
      uses: { at: write(Transform) },
      run: ({ at }, { tick }) => void (tick === 240 && (at.y[1] += 50)),
    });
    const sim = await world(({ spawn }) => [spawn(...crate(0, 84)), spawn(...floor)], DOWN, [pull]);
    await sim.step(300);
    expect((await sim.at(0)).y).toBeCloseTo(134, 0);
  });

  it('does not pass through a thin moving wall if it is continuous', async () => {
    const shoot = async (continuous: boolean) => {
      const sim = await world(({ spawn }) => {
        spawn(Transform(), Velocity({ x: 10_000 }), RigidBody({ continuous }), RigidCollider({ radius: 2 }));
        spawn(Transform({ x: 400 }), RigidBody(), RigidCollider({ width: 2, height: 200, density: 1e4 }));
      }, NONE);
      await sim.step(10);
      return (await sim.at(0)).x > 420;
    };
    expect([await shoot(false), await shoot(true)]).toEqual([true, false]);
  });

  it("has its children's colliders, and gives contacts with sensors and solids, and ray hits", async () => {
    const Log = store('Log', { contacts: [] as Contact[] });
    const note = updater('note', {
      stage: 'late',
      uses: { hits: contacts(Hero), log: write(Log) },
      run: ({ hits, log }) => void log.contacts.push(...[...hits].filter(({ phase }) => phase !== 'stay')),
    });
    const sim = await world(
      ({ spawn }) => {
        spawn(...floor);
        const parent = spawn(Transform({ y: -100 }), RigidBody({ fixedRotation: true }), RigidRay({ y: 500 }));
        spawn(Hero(), Transform(), ChildOf({ parent, y: 30 }), RigidCollider({ radius: 10 }));
        spawn(Transform(), RigidCollider({ width: 100, height: 10, sensor: true }));
        spawn(Transform({ y: 40 }), RigidCollider({ width: 100, height: 10, layer: 2, mask: 2 }));
      },
      DOWN,
      [note],
    );
    await sim.step(120);
    const seen = (await sim.read(Log)).contacts.map(({ a, b, phase, blocked, normalY }) => [
      a,
      b,
      phase,
      blocked,
      Math.round(normalY),
    ]);
    expect(seen).toEqual([
      [2, 3, 'begin', false, 1],
      [2, 3, 'end', false, -1],
      [2, 0, 'begin', true, 1],
    ]);
    expect([(await sim.at(1)).y, (await sim.at(2)).y].map(Math.round)).toEqual([60, 90]);
    expect(await sim.read(RigidRay)).toMatchObject([{ hit: 0, hitY: expect.closeTo(100, 2), normalY: -1 }]);
  });
});

describe('joints', () => {
  it('weld, turn, slide and stretch', async () => {
    const sim = await world(({ spawn }) => {
      const bodies = [0, 1, 2, 3, 4].map((n) => spawn(...crate(200 * n + (n === 0 ? 40 : 0), 0)));
      const [weld, hinge, slider, spring, door] = bodies.map((b, n) => ({ a: spawn(...pin(200 * n)), b }));
      spawn(FixedJoint({ ...weld, anchorAX: 40, angle: 0.5 }));
      spawn(RevoluteJoint({ ...hinge, motorSpeed: 2, motorForce: 1e4 }));
      spawn(PrismaticJoint({ ...slider, axisX: 3, axisY: 4, max: 50 }));
      spawn(SpringJoint({ ...spring, anchorAY: -10, length: 10, stiffness: 16, damping: 6 }));
      spawn(RevoluteJoint({ ...door, min: -0.25, max: 0.25, motorSpeed: -2, motorForce: 1e3 }));
    });
    await sim.step(180);
    const near = (value: number, digits = 0) => expect.closeTo(value, digits);
    expect((await sim.read(Transform)).slice(0, 5)).toMatchObject([
      { x: near(40), y: near(0), rotation: near(0.5, 2) },
      { x: near(200), y: near(0) },
      { x: near(430), y: near(40) },
      { x: near(600), y: near(320 / 16) },
      { rotation: near(-0.25, 1) },
    ]);
    expect((await sim.read(RigidBody))[1].spin).toBeCloseTo(2, 1);
  });

  it('keep a slow motor turning, while a body at rest wakes for gravity and a lock stops a spin', async () => {
    const change = updater('change', {
      uses: { body: write(RigidBody) },
      run: ({ body }, { tick }) => void (tick === 240 && (body.gravityScale[2] = body.fixedRotation[3] = 1)),
    });
    const setup = ({ spawn }: SetupContext) => {
      const [a, b] = [spawn(...pin()), spawn(...crate(0, 0))];
      spawn(...crate(100, 0, { gravityScale: 0 }));
      spawn(...crate(200, 0, { spin: 3 }));
      spawn(RevoluteJoint({ a, b, motorSpeed: 0.2, motorForce: 1e4 }));
    };
    const sim = await world(setup, DOWN, [change]);
    await sim.step(300);
    const outcome = [(await sim.at(1)).rotation, (await sim.at(2)).y, (await sim.read(RigidBody, 3))?.spin];
    expect(outcome).toEqual([expect.closeTo(1, 1), expect.closeTo(160, -1), 0]);
  });

  it('are taken off when a body is despawned', async () => {
    const cut = updater('cut', { run: (_, { tick, despawn }) => void (tick === 30 && despawn(0)) });
    const sim = await world(({ spawn }) => spawn(FixedJoint({ a: spawn(...pin()), b: spawn(...crate(0, 0)) })), DOWN, [
      cut,
    ]);
    await sim.step(60);
    expect([await sim.read(FixedJoint), Math.round((await sim.at(1)).y)]).toEqual([[], 40]);
  });
});

it('gets colliders from a Tiled map: tiles, slopes and objects', async () => {
  const object = { rotation: 0, width: 0, height: 0 };
  const slope = {
    id: 1,
    objectgroup: {
      type: 'objectgroup',
      objects: [{ ...object, id: 1, x: 0, y: 32, polygon: xy([0, 0], [32, -32], [32, 0]) }],
    },
  };
  const solid = [{ name: 'solid', type: 'bool', value: true }];
  const objects = [
    { ...object, id: 2, x: 200, y: 10, width: 40, height: 40, ellipse: true },
    { ...object, id: 3, x: 300, y: 0, polygon: xy([0, 0], [20, 30], [40, 0], [40, 50], [0, 50]) },
    { ...object, id: 4, x: 400, y: 0, polyline: xy([0, 0], [40, 40]) },
    { ...object, id: 5, x: 500, y: 0, point: true },
  ];
  const file = {
    ...{ type: 'map', orientation: 'orthogonal', width: 4, height: 1, tilewidth: 32, tileheight: 32 },
    tilesets: [
      {
        firstgid: 1,
        name: 'rock',
        tilewidth: 32,
        tileheight: 32,
        tilecount: 2,
        columns: 2,
        image: 'rock.png',
        imagewidth: 64,
        imageheight: 32,
        tiles: [slope],
      },
    ],
    layers: [
      { type: 'tilelayer', name: 'ground', width: 4, height: 1, data: [2, 1, 1, 0x80000002], properties: solid },
      { type: 'objectgroup', name: 'rocks', objects, properties: solid },
    ],
  };
  const folder = mkdtempSync(join(tmpdir(), 'stagecue-map-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'hill.tmj'), JSON.stringify(file));
  writeFileSync(join(folder, 'rock.png'), PNG.sync.write(new PNG({ width: 64, height: 32 })));
  const map = await loadMap(join(folder, 'hill.tmj'));
  const sim = await world(({ spawn }) => {
    for (const parts of mapColliders(map, { x: 0, y: 100 })) spawn(...parts);
    for (const x of [8, 70, 120, 220, 310, 430, 500]) spawn(Transform({ x }), RigidRay({ y: 300 }));
  });
  await sim.step();
  expect((await sim.read(RigidRay)).map(({ hitY }) => Math.round(hitY))).toEqual([124, 100, 124, 110, 115, 130, 300]);
  expect((await sim.read(RigidCollider)).length).toBe(6);
});

describe('what Rapier cannot work with', () => {
  const polygon = (points: unknown) => [RigidCollider(), RigidPolygon({ points } as never)];

  it.each<[Part[], RegExp]>([
    [polygon(xy([0, 0], [10, 10], [20, 20])), /RigidPolygon of entity 1 has no area/],
    [polygon([]), /has no area/],
    [polygon(xy([-100, 0], [0, 0.5], [100, 0])), /next to none/],
    [polygon(xy([0, 0], [20, 0], [5, 5], [0, 20])), /is not convex/],
    [polygon(xy([0, 0], [NaN, 0], [5, 5])), /not all finite/],
    [polygon([[0, 0]]), /not all finite/],
    [[RigidCollider({ radius: 5, density: -1 })], /RigidCollider of entity 1 has a density of -1/],
    [[RigidCollider()], /has no size/],
    [[Transform({ x: NaN })], /has a x of NaN/],
    [[RigidBody({ static: true, kinematic: true })], /both static and kinematic/],
    [[ChildOf({ parent: 0 })], /ChildOf holds it in place/],
    [[FixedJoint({ a: 1, b: 1 })], /to itself/],
    [[SpringJoint({ a: 0, b: 1 })], /joins entity 0, which is no body/],
  ])('is refused with its cause: %#', async (parts, message) => {
    const sim = await world(({ spawn }) => [spawn(...floor), spawn(...crate(0, 0), ...parts)]);
    await expect(sim.step()).rejects.toThrow(message);
  });

  it('never makes it panic, whatever the numbers', async () => {
    const number = fc.oneof(fc.constantFrom(0, 1e-30, 0.004, 1e9, 1e6, 1e3), fc.integer({ min: 1, max: 60 }));
    const signed = fc.tuple(number, fc.constantFrom(1, -1)).map(([size, sign]) => size * sign);
    const some = (from: fc.Arbitrary<number>, ...fields: string[]) =>
      fc.record(Object.fromEntries(fields.map((field) => [field, from])), { requiredKeys: [] });
    const thing = fc.tuple(
      some(signed, 'x', 'y', 'rotation'),
      some(signed, 'forceX', 'torque', 'impulseY', 'spin', 'gravityScale'),
      fc.constantFrom({}, { continuous: true }, { kinematic: true }),
      some(number, 'width', 'height', 'density', 'friction', 'restitution'),
      fc.option(fc.array(fc.record({ x: signed, y: signed }), { minLength: 3, maxLength: 3 })),
    );
    const joint = fc.tuple(
      fc.constantFrom(FixedJoint, RevoluteJoint, PrismaticJoint, SpringJoint),
      some(signed, 'anchorAX', 'anchorBY'),
    );
    const property = fc.asyncProperty(thing, thing, joint, async (first, second, [Joint, anchors]) => {
      const sim = await world(({ spawn }) => {
        const [a, b] = [first, second].map(([place, forces, kind, collider, points]) =>
          spawn(
            Transform(place),
            RigidBody({ ...forces, ...kind }),
            RigidCollider({ width: 9, height: 9, ...collider }),
            ...(points ? [RigidPolygon({ points })] : []),
          ),
        );
        spawn(...floor, Joint({ a, b, ...anchors }));
      });
      await sim.step(12).catch((error) => expect(error.cause.name, error.message).toBe('GameError'));
      await sim.stop();
    });
    await fc.assert(property, { seed: 1, numRuns: 40, endOnFailure: true });
  });
});
