// Uses every kind of state and every kind of updater, so that its hash is sensitive to all of them.
import {
  Collider,
  Shape,
  Transform,
  Velocity,
  bool,
  component,
  contacts,
  data,
  defineGame,
  event,
  f32,
  f64,
  i32,
  math,
  past,
  ref,
  store,
  u32,
  u8,
  updater,
  write,
  type Entity,
} from 'stagecue';

const Mote = component('Mote', {
  age: u32(),
  energy: f64(1),
  heading: f32(),
  parent: ref(),
  mood: u8(),
  lucky: bool(),
});
const Diary = component('Diary', { notes: data<{ tick: number; met: Entity }[]>([]), title: data('') });
const Stunned = component('Stunned', { left: i32(3) });
const Bumped = event<{ a: Entity; b: Entity }>('Bumped');
const Born = event('Born');
const Census = store('Census', { born: 0, bumps: 0, orphans: 0, ends: 0, recent: [] as number[], pushed: 0 });

const mote = (x: number, y: number, parent: Entity | null) => [
  Mote({ parent }),
  Transform({ x, y }),
  Velocity(),
  Collider({ width: 6, height: 6 }),
  Shape({ radius: 3 }),
];

const wander = updater('wander', {
  parallel: true,
  each: { motes: write(Mote), velocity: write(Velocity), at: Transform },
  without: [Stunned],
  uses: { before: past(Mote), census: past(Census) },
  run({ motes, velocity, at, before, census }, { entities, random, spawn, despawn, emit, input }) {
    for (const e of entities) {
      const parent = motes.parent.get(e);
      motes.heading[e] += random(e) - 0.5 + (parent === null ? 0 : before.heading[parent] / 100);
      motes.energy[e] = math.exp(-++motes.age[e] / 90) + random(e) + census.bumps / 1e6;
      motes.mood[e] += 7;
      motes.lucky[e] = Number(random(e) < 0.5);
      velocity.x[e] = 90 * math.cos(motes.heading[e]) + (input.held('push') ? 40 : 0);
      velocity.y[e] = 90 * math.sin(motes.heading[e]);
      if (random(e) < 0.02) {
        spawn(...mote(at.x[e], at.y[e], e));
        emit(Born());
      }
      if (random(e) < 0.03) despawn(e);
    }
  },
});

const rain = updater('rain', {
  run(_, { tick, random, spawn, add }) {
    const drop = spawn(...mote(random() * 300, random() * 200, null));
    // More than the first capacity, so that the columns grow while the game runs.
    if (tick === 400) for (let n = 0; n < 1100; n++) spawn(Transform({ x: n }));
    if (tick % 3 === 0) add(drop, Diary({ title: `tick ${tick}` }));
    if (tick % 50 === 0) add(drop, Mote({ parent: spawn() }));
  },
});

const recover = updater('recover', {
  each: { stunned: write(Stunned) },
  run({ stunned }, { entities, remove }) {
    for (const e of entities) if (--stunned.left[e] <= 0) remove(e, Stunned);
  },
});

const remember = updater('remember', {
  uses: { bumps: Bumped, diary: write(Diary) },
  run({ bumps, diary }, { tick, has }) {
    for (const { a, b } of bumps)
      if (has(a, Diary) && diary.notes[a].push({ tick, met: b }) > 3) diary.notes[a].shift();
  },
});

const bump = updater('bump', {
  stage: 'late',
  uses: { hits: contacts(Mote, Mote), census: write(Census) },
  run({ hits, census }, { emit, add, despawn, random }) {
    for (const { a, b, phase } of hits) {
      if (phase === 'end') census.ends++;
      if (phase !== 'begin') continue;
      emit(Bumped({ a, b }));
      add(b, Stunned());
      if (random() < 0.1) despawn(a);
    }
  },
});

const count = updater('count', {
  stage: 'late',
  thread: 'main',
  each: { motes: Mote },
  uses: { born: Born, bumps: Bumped, census: write(Census) },
  run({ motes, born, bumps, census }, { entities, input }) {
    census.born += born.length;
    census.bumps += bumps.length;
    census.pushed += Number(input.pressed('push'));
    census.orphans = [...entities].filter((e) => motes.parent.get(e) === null).length;
    if (census.recent.push(entities.length) > 5) census.recent.shift();
  },
});

export default defineGame({
  view: { width: 32, height: 32 },
  input: { push: ['Space'] },
  updaters: [wander, rain, recover, remember, bump, count],
  scenes: {
    field: {
      setup({ spawn, random }) {
        for (let n = 0; n < 60; n++) spawn(...mote(random() * 300, random() * 200, null));
      },
    },
  },
  start: 'field',
});
