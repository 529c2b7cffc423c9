import { Camera, ChildOf, Emitter, ForPlayer, Music, PlaySound, Rumble, SoundEffect } from 'stagecue';
import { describe, expect, it } from 'vitest';
import { hashWorld } from '../../../src/core/world/hash.ts';
import { add, at, spawn } from '../../src/features/bare-world.ts';
import { bang, drone, scriptedClient, type Script } from './scripted-client.ts';

type Client = ReturnType<typeof scriptedClient>;
type Shot = readonly [tick: number, x?: number];

const WAYS: Record<string, { fire(context: Parameters<Script>[0], x: number): void; count(client: Client): number }> = {
  PlaySound: {
    fire: ({ emit, tick }, x) => emit(PlaySound({ sound: bang.id, at: { x, y: 0 }, rate: 1 + tick / 100 })),
    count: (client) => client.heard().effects.length,
  },
  SoundEffect: {
    fire: ({ world }, x) => spawn(world, at(x, 0), SoundEffect({ sound: bang.id })),
    count: (client) => client.heard().effects.length,
  },
  'a burst': {
    fire: ({ world }, x) => spawn(world, at(x, 0), Emitter({ burst: 5 })),
    count: (client) => client.particles().length / 5,
  },
  Rumble: {
    fire: ({ emit }) => emit(Rumble({ ms: 50 })),
    count: (client) => client.devices.report().rumbles.length,
  },
};

describe.each(Object.entries(WAYS))('%s', (_, { fire, count }) => {
  /** Whatever is spawned lives for `life` ticks. A decoy takes the first free entity. */
  const shots =
    (list: readonly Shot[], life = 30, decoyAt = -1): Script =>
    (context) => {
      const { world, tick } = context;
      if (tick === decoyAt) spawn(world, at(0, 0));
      if (list.some(([when]) => when + life === tick)) for (let e = 0; e < world.size; e++) world.despawn(e);
      for (const [when, x = 0] of list) if (when === tick) fire(context, x);
    };

  // prettier-ignore
  it.each<[string, Script, Script, number]>([
    ['its tick is run again', shots([[5]]), shots([[5]]), 1],
    ['it is learnt late', shots([]), shots([[5]]), 1],
    ['it moves to an earlier tick', shots([[7]]), shots([[4]]), 1],
    ['it moves to a tick that is yet to come', shots([[8]]), shots([[13]]), 1],
    ['it moves a little in place', shots([[5, 100]]), shots([[6, 130]]), 1],
    ['its entity is another', shots([[5]]), shots([[5]], 30, 3), 1],
    ['it came and went in ticks that were not shown', shots([]), shots([[4]], 2), 1],
    ['two are learnt at once', shots([]), shots([[4], [6]]), 2],
    ['another is learnt beside it', shots([[6]]), shots([[4], [6]]), 2],
    ['another is learnt in its tick', shots([[6]]), shots([[6, 50], [6]]), 2],
    ['a volley moves', shots([[3], [9]]), shots([[8], [16]]), 2],
    ['a wrong guess is followed by a real one much later', shots([[5]]), shots([[30]]), 2],
    ['a real one follows at once', shots([[9]]), shots([[9], [11]]), 2],
  ])('comes out as often as it should if %s', (_, guess, truth, expected) => {
    const client = scriptedClient([], guess);
    client.runTo(10);
    // A client may roll back in every frame.
    for (let tick = 10; tick < 40; tick++) {
      client.rollBack(tick - 8, truth);
      client.output.confirmed(tick - 7);
      client.runTo(tick + 1);
    }
    expect(count(client)).toBe(expected);
  });

  it('comes out once if a long stall moves it far', () => {
    const client = scriptedClient([], shots([[5]], 90));
    client.runTo(50);
    client.rollBack(2, shots([[45, 300]], 90));
    client.runTo(52);
    expect(count(client)).toBe(1);
  });

  it('does not come out again after a snapshot from before it', () => {
    const client = scriptedClient([], shots([[5], [12]]));
    client.runTo(2);
    const early = client.snapshot();
    client.runTo(10);
    client.output.confirmed(8);
    client.jumpTo(early);
    client.runTo(20);
    expect(count(client)).toBe(2);
  });
});

it('shows the burst that is new, and not the one that was shown', () => {
  const burst = (x: number) => [at(x, 0), Emitter({ burst: 1 })];
  const client = scriptedClient([], ({ world, tick }) => tick === 5 && spawn(world, ...burst(10)));
  client.runTo(8);
  client.rollBack(2, ({ world, tick }) => tick === 5 && [90, 12].map((x) => spawn(world, ...burst(x))));
  client.runTo(9);
  expect(client.particles().map(({ x }) => x)).toEqual([10, 90]);
});

it('loses no burst to a list that is dropped, not drawn, or held back as still', () => {
  const rises = [10, 20, 30];
  const client = scriptedClient([[at(0, 0), Emitter({ burst: 7 })]], ({ world, tick }) => {
    if (rises.includes(tick)) add(world, spawn(world, at(0, 0)), Emitter({ burst: 1 }));
    if (rises.includes(tick - 1)) world.despawn(1);
  });
  const { renderer } = client;
  for (const [state, until] of [
    [{ givesBack: false }, 15],
    [{ draws: false }, 25],
    [{ saysStill: true }, 29],
  ] as const) {
    Object.assign(renderer, { draws: true, givesBack: true }, state);
    client.runTo(until);
  }
  expect(client.lists.at(-1)!.tick).toBeLessThan(28);
  client.rollBack(26, ({ world, tick }) =>
    tick === 26 ? spawn(world, at(0, 0), Emitter({ burst: 1 })) : world.despawn(1),
  );
  client.runTo(32);
  expect(client.particles()).toHaveLength(3);
});

it("keeps an emitter's particles with it when a rollback gives its entity to another", () => {
  const smoke = (color: number, x: number) => [at(x, 0), Emitter({ rate: 60, color, variety: 0 })];
  const client = scriptedClient([], ({ world, tick }) => tick === 4 && spawn(world, ...smoke(1, 0)));
  client.runTo(10);
  client.rollBack(
    2,
    ({ world, tick }) => (tick === 3 || tick === 4) && spawn(world, ...smoke(5 - tick, 500 * (4 - tick))),
  );
  client.runTo(13);
  const groups = client.renderer.groups.map(({ settings, particles }) => [
    settings.color,
    new Set(particles.map(({ x }) => x)),
  ]);
  expect(groups).toEqual([
    [1, new Set([0])],
    [2, new Set([500])],
  ]);
});

it.each([
  ['Music', Music({ sound: drone.id })],
  ['a loop', SoundEffect({ sound: drone.id, loop: true })],
])('never restarts %s that a rollback moves in time or to another entity', (_, part) => {
  const beginsAt = (begin: number, decoys: number): Script => {
    return ({ world, tick }) => (tick < decoys && spawn(world, at(0, 0)), tick === begin && spawn(world, part));
  };
  const client = scriptedClient([], beginsAt(6, 0));
  for (const [present, begin, decoys] of [
    [10, 4, 1],
    [11, 14, 2],
    [18, 9, 0],
  ]) {
    client.runTo(present);
    client.rollBack(0, beginsAt(begin, decoys));
  }
  client.runTo(60);
  const since = client.told.slice(client.told.findIndex(({ tracks }) => tracks.length > 0));
  expect(new Set(since.map(({ tracks }) => tracks.map(({ key, jumped }) => `${key} ${jumped}`).join()))).toEqual(
    new Set([`${since[0].tracks[0].key} false`]),
  );
  expect(since.at(-1)!.tracks[0].position).toBeGreaterThan(0.7);
});

it('stops a loop that was only guessed, and plays an effect that is added again once more', () => {
  const client = scriptedClient([[SoundEffect({ sound: bang.id })]], ({ world, tick }) => {
    if (tick === 5) spawn(world, SoundEffect({ sound: drone.id, loop: true }));
  });
  client.runTo(10);
  for (const again of [6, 8, 12])
    client.rollBack(2, ({ world, tick }) => tick === again && add(world, 0, SoundEffect({ sound: bang.id })));
  client.runTo(40);
  expect(client.heard()).toMatchObject({
    effects: [{ sound: bang.name }, { sound: bang.name }],
    tracks: [{ sound: bang.name }],
  });
});

describe('for one player', () => {
  const play = (viewer: number | null) => {
    const cameras = [0, 1].map((player) => [at(1000 * player, 0), Camera(), ForPlayer({ player })]);
    const client = scriptedClient(
      [...cameras, [Music({ sound: drone.id, volume: 0.25 }), ForPlayer({ player: 0 })]],
      ({ world, tick, emit }) => {
        if (tick !== 3) return;
        spawn(world, at(0, 0), ChildOf({ parent: 1 }), Music({ sound: drone.id, volume: 0.5 }));
        emit(PlaySound({ sound: bang.id, player: 1, volume: 0.5 }));
        emit(PlaySound({ sound: bang.id, at: { x: 500, y: 0 } }));
        emit(Rumble({ player: 1, ms: 20 }));
      },
      viewer,
    );
    client.runTo(12);
    return client;
  };
  const summary = (client: Client) => {
    const { effects, music, tracks } = client.heard();
    return {
      effects: effects.map(({ volume, pan }) => [volume, Math.sign(pan)]),
      music: [music, tracks].map((list) => list.map(({ volume }) => volume)),
    };
  };

  it("plays the viewer's own, placed by the viewer's camera, and on a shared screen everyone's", () => {
    const clients = [0, 1, null].map(play);
    expect(clients.map(summary)).toEqual([
      { effects: [[1, 1]], music: [[0.25], [0.25]] },
      {
        effects: [
          [0.5, 0],
          [1, -1],
        ],
        music: [[0.5], [0.5]],
      },
      {
        effects: [
          [0.5, 0],
          [1, 1],
        ],
        music: [
          [0.25, 0.5],
          [0.25, 0.5],
        ],
      },
    ]);
    expect(clients.slice(0, 2).map(({ devices }) => devices.report().rumbles.length)).toEqual([0, 1]);
    expect(new Set(clients.map(({ world }) => hashWorld(world, 'past'))).size).toBe(1);
    expect(new Set(clients.map((client) => JSON.stringify(client.snapshot().values['music places']))).size).toBe(1);
  });

  it("takes up the new viewer's music where it is, and none of the sounds that are over", () => {
    const client = play(0);
    client.heard();
    client.output.viewer = 1;
    client.rollBack(2);
    client.runTo(13);
    expect(client.heard()).toMatchObject({
      effects: [],
      tracks: [{ volume: 0.5, position: expect.closeTo(8 / 60, 1) }],
    });
  });

  it("faults at another player's sound that no scene lists, as the server does", () => {
    const client = scriptedClient([], ({ world }) => spawn(world, Music({ sound: 7 }), ForPlayer({ player: 1 })));
    expect(() => client.runTo(1)).toThrow('Music names 7');
  });
});
