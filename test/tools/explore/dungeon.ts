import { Body, Collider, Transform, Velocity, all, component, defineGame, store, updater, write } from 'stagecue';

const PLAN = [
  '#################',
  '#@#.......#....K#',
  '#.#.#####.#.#####',
  '#.#.#...#.#.....#',
  '#.#.#.#.#.#####.#',
  '#...#D#.........#',
  '#################',
];
const CELL = 40;

const Walker = component('DungeonWalker');
const Key = component('DungeonKey');
const Door = component('DungeonDoor');
const Bag = store('DungeonBag', { items: [] as string[] });

const walk = updater('walk', {
  each: { walker: Walker, velocity: write(Velocity) },
  run({ velocity }, { entities, input }) {
    const { x, y } = input.vector('walk');
    for (const e of entities) [velocity.x[e], velocity.y[e]] = [240 * x, 240 * y];
  },
});

const use = updater('use', {
  uses: { walkers: all(Walker), keys: all(Key), doors: all(Door), at: Transform, bag: write(Bag) },
  run({ walkers: [walker], keys, doors, at, bag }, { input, despawn, switchScene }) {
    if (!input.pressed('use')) return;
    const isNear = (e: number) => Math.abs(at.x[e] - at.x[walker]) + Math.abs(at.y[e] - at.y[walker]) < CELL / 2;
    for (const key of [...keys].filter(isNear)) {
      bag.items.push('key');
      despawn(key);
    }
    if ([...doors].some(isNear) && bag.items.includes('key')) switchScene('outside');
  },
});

/** A maze with a key at one dead end, and its door at another. */
export default defineGame({
  view: { width: 360, height: 360 },
  input: { walk: { up: ['KeyW'], down: ['KeyS'], left: ['KeyA'], right: ['KeyD'] }, use: ['KeyE'] },
  scenes: {
    dungeon: {
      updaters: [walk, use],
      setup({ spawn }) {
        for (const [row, line] of PLAN.entries()) {
          for (const [column, sign] of [...line].entries()) {
            const place = Transform({ x: column * CELL, y: row * CELL });
            if (sign === '#') spawn(place, Collider({ width: CELL, height: CELL, solid: true, static: true }));
            if (sign === '@') spawn(place, Walker(), Velocity(), Body(), Collider({ radius: 8 }));
            if (sign === 'K') spawn(place, Key());
            if (sign === 'D') spawn(place, Door());
          }
        }
      },
    },
    outside: {},
  },
  start: 'dungeon',
});
