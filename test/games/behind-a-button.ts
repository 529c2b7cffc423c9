// A title with a button, a level with a door, and a vault. The environment names the rule that is to be broken.
import {
  Interactive,
  Shape,
  Transform,
  component,
  defineGame,
  f32,
  handlePointer,
  store,
  updater,
  write,
} from 'stagecue';

const sin = process.env.STAGECUE_TEST_SIN;
const Walker = component('Walker', { way: f32() });
const Loot = store('Loot', { gold: 0 });
const Chest = component('Chest');

let visits = 0;
let opened = false;

const begin = updater('begin', {
  run: (_, context) =>
    handlePointer(context, { click: ({ entity }) => void (entity !== null && context.switchScene('level')) }),
});

const walk = updater('walk', {
  each: { walker: write(Walker), at: write(Transform) },
  run({ walker, at }, { entities, input, random, switchScene }) {
    for (const e of entities) {
      walker.way[e] = sin === 'dice' ? Math.random() : random();
      at.x[e] = Math.max(0, at.x[e] + 8 * input.axis('walk'));
      if (at.x[e] > 160) switchScene('vault');
    }
  },
});

const count = updater('count', {
  uses: { loot: write(Loot) },
  run({ loot }) {
    if (sin === 'fault') throw new Error('The vault caves in.');
    loot.gold = sin === 'counter' ? ++visits : 1;
  },
});

const open = updater('open', {
  run(_, { spawn }) {
    if (sin !== 'flag' || opened) return;
    opened = true;
    spawn(Chest());
  },
});

const boast = updater('boast', { run: () => undefined });

export default defineGame({
  view: { width: 800, height: 600 },
  pointer: true,
  input: { walk: { negative: ['KeyA'], positive: ['KeyD'] } },
  scenes: {
    title: {
      updaters: [begin],
      setup: ({ spawn }) => void spawn(Transform({ x: 700, y: 500 }), Shape({ width: 40, height: 16 }), Interactive()),
    },
    level: { updaters: [walk], setup: ({ spawn }) => void spawn(Walker(), Transform(), Shape({ radius: 8 })) },
    vault: { updaters: [count, open] },
    credits: { updaters: [boast] },
  },
  start: 'title',
});
