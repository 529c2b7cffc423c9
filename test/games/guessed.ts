// Every action changes something that is cached somewhere: walls, Rapier's world, stores, rows, the number of entities.
import {
  Body,
  Collider,
  Transform,
  Velocity,
  component,
  contacts,
  data,
  defineGame,
  gridMap,
  past,
  space,
  store,
  tiles,
  updater,
  write,
  type Scene,
} from 'stagecue';
import { RevoluteJoint, RigidBody, RigidCollider, rapier } from 'stagecue/rapier';
import { ROCK, TILES, sheet } from './tile-sheet.ts';

export const ACTIONS = ['dig', 'fill', 'drop', 'kick', 'swarm', 'note'];
export const RARE_ACTIONS = ['restart', 'open', 'close'];

const pit = gridMap('pit', { tileset: sheet, columns: 32, rows: 24, layers: ['rock'], tiles: TILES });
const [Miner, Boulder] = [component('Miner'), component('Boulder')];
const Gnat = component('Gnat', { trail: data<number[]>([]) });
export const Ledger = store('Ledger', {
  seen: 0,
  knocks: 0,
  queue: [] as number[],
  byName: {} as Record<string, number>,
});
const Opened = store('Opened', { times: 0 });

const dig = updater('dig', {
  each: { miner: Miner, at: Transform },
  uses: { map: write(tiles(pit)) },
  run({ at, map }, { entities, input, random }) {
    for (const e of entities) {
      const { column, row } = map.worldToCell({ x: at.x[e], y: at.y[e] + 12 });
      if (input.held('dig') && row < 23 && random() < 0.4) map.set('rock', column, row, 0);
    }
    if (input.held('fill')) map.set('rock', Math.floor(random() * 32), 6 + Math.floor(random() * 18), ROCK);
  },
});

const hurl = updater('hurl', {
  each: { boulder: Boulder, body: write(RigidBody) },
  run({ body }, { entities, input, random, spawn, despawn }) {
    const boulder = () =>
      spawn(Boulder(), Transform({ x: 900 + 60 * random() }), RigidBody(), RigidCollider({ radius: 9 }));
    if (input.pressed('drop')) spawn(RevoluteJoint({ a: boulder(), b: boulder(), anchorAX: 20 }));
    if (entities.length === 0) return;
    const e = entities[Math.floor(random() * entities.length)];
    if (input.held('kick')) body.impulseX[e] = 10;
    if (entities.length > 12) despawn(e);
  },
});

const swarm = updater('swarm', {
  parallel: true,
  each: { gnat: write(Gnat) },
  run({ gnat }, { entities, input, random, despawn, tick }) {
    for (const e of entities) {
      if (input.held('note') && gnat.trail[e].push(tick) > 3) gnat.trail[e].shift();
      if (random(e) < 0.1) despawn(e);
    }
  },
});

const record = updater('record', {
  stage: 'late',
  uses: {
    ledger: write(Ledger),
    at: Transform,
    around: past(space()),
    touching: contacts(Miner, Collider),
    knocks: contacts(Boulder),
  },
  run({ ledger, at, around, touching, knocks }, { input, random, tick, spawn, alive, has }) {
    if (input.held('swarm')) for (let n = 0; n < 20; n++) spawn(Gnat(), Transform({ x: 1 + n }));
    // These look past the last entity, where a replica may have kept the rows of a tick that was undone.
    for (let e = 0; e < 400; e++) ledger.seen += Number(alive(e)) + Number(has(e, Gnat)) + Number(at.x[e] !== 0);
    ledger.seen += touching.length + (around.ray({ x: 5 * tick, y: 0 }, { x: 5 * tick, y: 400 })?.entity ?? 0);
    ledger.knocks += knocks.length;
    if (!input.held('note')) return;
    if (ledger.queue.push(tick) > 20) ledger.queue.splice(Math.floor(random() * 20), 2);
    const name = `${random() < 0.5 ? 'k' : ''}${Math.floor(random() * 12)}`;
    if (name in ledger.byName) delete ledger.byName[name];
    else ledger.byName[name] = tick;
  },
});

const direct = updater('direct', {
  run(_, { input, switchScene, openOverlay, closeOverlay }) {
    if (input.pressed('restart')) switchScene('pit');
    if (input.pressed('open')) openOverlay('menu');
    if (input.released('close') || input.pressed('kick')) closeOverlay();
  },
});

const level: Scene = {
  assets: [pit],
  gravity: { x: 0, y: 900 },
  setup({ edit, spawn, spawnMap }) {
    edit(tiles(pit)).fill('rock', { column: 0, row: 6, columns: 32, rows: 18 }, ROCK);
    spawnMap(pit);
    for (let n = 0; n < 10; n++)
      spawn(Miner(), Transform({ x: 24 + 48 * n, y: 88 }), Velocity(), Body(), Collider({ width: 10, height: 10 }));
    spawn(Transform({ x: 900, y: 30 }), RigidCollider({ width: 600, height: 20 }));
  },
};

export default defineGame({
  input: Object.fromEntries([...ACTIONS, ...RARE_ACTIONS].map((action, n) => [action, [`Digit${n}`]])),
  updaters: [dig, hurl, swarm, record],
  always: [direct],
  actors: [rapier({ saveEvery: 50 })],
  scenes: { pit: level, menu: { setup: ({ edit }) => void edit(Opened).times++ } },
  start: 'pit',
});
