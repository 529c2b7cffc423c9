// The stored fixtures are of this game, so it must never change.
import {
  Collider,
  Transform,
  Velocity,
  bool,
  component,
  contacts,
  data,
  defineGame,
  event,
  f64,
  ref,
  store,
  updater,
  write,
} from 'stagecue';

const Walker = component('Walker', { luck: f64(), last: ref(), rich: bool(), title: data('nobody') });
const Found = event<number>('Found');
const Purse = store('Purse', { coins: 0, log: [] as string[] });

const walk = updater('walk', {
  each: { walker: write(Walker), velocity: write(Velocity) },
  uses: { finds: Found, purse: write(Purse) },
  run({ walker, velocity, finds, purse }, { entities, input, random }) {
    for (const coin of finds) purse.coins = purse.log.push(`coin ${coin}`);
    for (const e of entities) {
      velocity.x[e] = input.held('go') ? 60 : 0;
      walker.luck[e] = random(e);
      walker.rich[e] = Number(purse.coins > 1);
      walker.title[e] = `owner of ${purse.coins}`;
    }
  },
});

const find = updater('find', {
  stage: 'late',
  uses: { hits: contacts(Walker, Collider), walker: write(Walker) },
  run({ hits, walker }, { emit, despawn }) {
    for (const { a, b, phase } of hits) {
      if (phase === 'begin') emit(Found(b));
      if (phase === 'end') despawn(b);
      else walker.last.set(a, b);
    }
  },
});

export default defineGame({
  input: { go: ['KeyD'] },
  updaters: [walk, find],
  scenes: {
    road: {
      setup({ spawn }) {
        spawn(Walker(), Transform(), Velocity(), Collider({ radius: 5 }));
        for (const x of [50, 140, 300]) spawn(Transform({ x }), Collider({ width: 8, height: 8 }));
      },
    },
  },
  start: 'road',
});
