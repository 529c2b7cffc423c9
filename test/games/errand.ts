// A game that adds its own actors through the public entry points alone.
import {
  Transform,
  all,
  component,
  data,
  defineGame,
  event,
  i32,
  store,
  updater,
  write,
  type Entity,
  type Vec2,
} from 'stagecue';
import { actor } from 'stagecue/actors';

export const SIZE = 12;
export const Wall = component('Wall');
export const Walker = component('Walker', { path: data<Vec2[]>([]), asking: i32() });
export const Tally = store('Tally', { arrivals: [] as [tick: number, length: number][], steps: 0, sum: 0 });
export const FindPath = event<{ entity: Entity; from: Vec2; to: Vec2 }>('FindPath');
export const PathFound = event<{ entity: Entity; path: Vec2[] }>('PathFound');

export const pathfinder = actor('pathfinder', {
  role: 'service',
  asked: FindPath,
  answered: PathFound,
  uses: { walls: all(Wall), at: Transform },
  start: () => ({
    async answer({ entity, from, to }, { walls, at }) {
      await Promise.resolve();
      if (to.x < 0) throw new Error('That is off the map.');
      const seen = new Set([...Array.from(walls, (e) => `${at.x[e]},${at.y[e]}`), `${from.x},${from.y}`]);
      const paths: Vec2[][] = [[from]];
      for (const path of paths) {
        const { x, y } = path[path.length - 1];
        if (x === to.x && y === to.y) return { entity, path: path.slice(1) };
        for (const next of [
          { x: x + 1, y },
          { x: x - 1, y },
          { x, y: y + 1 },
          { x, y: y - 1 },
        ]) {
          if (Math.min(next.x, next.y) < 0 || Math.max(next.x, next.y) >= SIZE || seen.has(`${next.x},${next.y}`))
            continue;
          seen.add(`${next.x},${next.y}`);
          paths.push([...path, next]);
        }
      }
      return { entity, path: [] };
    },
  }),
});

const walk = updater('walk', {
  each: { walker: write(Walker), at: write(Transform) },
  uses: { found: PathFound, tally: write(Tally) },
  run({ walker, at, found, tally }, { entities, tick, random, emit }) {
    for (const { entity, path } of found) {
      walker.path[entity] = [...path];
      walker.asking[entity] = 0;
      tally.arrivals.push([tick, path.length]);
    }
    for (const e of entities) {
      const next = walker.path[e].shift();
      if (next) [at.x[e], at.y[e]] = [next.x, next.y];
      if (next || walker.asking[e]) continue;
      walker.asking[e] = 1;
      const to = { x: at.x[e] < 5 ? 10 : 0, y: tick === 0 ? 0 : Math.floor(random(e) * SIZE) };
      emit(FindPath({ entity: e, from: { x: at.x[e], y: at.y[e] }, to }));
    }
  },
});

/** Keeps its state in its worker, and saves it in every tick. */
const pedometer = actor('pedometer', {
  role: 'late',
  each: { walker: Walker, at: Transform },
  uses: { tally: write(Tally) },
  start() {
    let visited = new Set<string>();
    return {
      run({ at, tally }, { entities }) {
        for (const e of entities) visited.add(`${at.x[e]},${at.y[e]}`);
        tally.steps = visited.size;
      },
      save: () => [...visited],
      restore: (saved?: string[]) => void (visited = new Set(saved)),
    };
  },
});

/** Saves bytes now and then, and repeats what it did since. */
const accountant = actor('accountant', {
  role: 'update',
  uses: { tally: write(Tally) },
  saveEvery: 7,
  start() {
    const sum = new Uint32Array(1);
    const add = (amount: number) => void (sum[0] = Math.imul(sum[0], 31) + amount);
    return {
      run({ tally }, { random }) {
        const amount = Math.floor(random() * 100);
        add(amount);
        tally.sum = sum[0];
        return amount;
      },
      redo: add,
      save: () => new Uint8Array(sum.buffer),
      restore: (saved?: Uint8Array) => void (sum[0] = saved ? new Uint32Array(saved.buffer)[0] : 0),
    };
  },
});

export default defineGame({
  updaters: [walk],
  actors: [pathfinder, pedometer, accountant],
  scenes: {
    maze: {
      setup({ spawn }) {
        spawn(Walker(), Transform());
        spawn(Walker(), Transform({ y: 3 }));
        for (let y = 0; y < 8; y++) spawn(Wall(), Transform({ x: 5, y }));
      },
    },
  },
  start: 'maze',
});
