import {
  Collider,
  Transform,
  Velocity,
  component,
  contacts,
  data,
  defineGame,
  event,
  f32,
  store,
  updater,
  write,
  type UpdaterContext,
} from 'stagecue';
import { describe, expect, it } from 'vitest';
import { gameOf, start } from '../games/run.ts';

const Tag = component('Tag');

describe('events', () => {
  it('reach every reader exactly once and in order, whichever stage either is in', async () => {
    const Note = event<string>('Note');
    const heard = { update: [] as string[], late: [] as string[] };
    const updaters = (['update', 'late'] as const).map((stage) =>
      updater(stage, {
        stage,
        uses: { notes: Note },
        run({ notes }, { tick, emit }) {
          heard[stage].push(notes.join());
          if (tick < 2) emit(Note(`${stage}${tick}`));
        },
      }),
    );
    await (await start(gameOf(updaters))).step(4);
    expect(heard.update).toEqual(['', 'update0,late0', 'update1,late1', '']);
    expect(heard.late).toEqual(['update0', 'late0,update1', 'late1', '']);
  });
});

describe('input', () => {
  it('holds an action while any of its keys is down, and shows each edge to one tick, even for a tap', async () => {
    const frames: string[] = [];
    const watch = updater('watch', {
      run: (_, { input }) =>
        void frames.push([input.held, input.pressed, input.released].map((ask) => +ask('jump')).join('')),
    });
    const sim = await start(gameOf([watch]));
    for (const events of [['+Space'], [], ['+KeyW', '-Space'], ['-KeyW'], [], ['+Space', '-Space'], []]) {
      for (const text of events) sim.keyboard[text[0] === '+' ? 'down' : 'up'](text.slice(1));
      await sim.step();
    }
    expect(frames).toEqual(['110', '100', '100', '001', '000', '011', '000']);
  });
});

describe('random', () => {
  async function draws(threads: number, seed: number, count: number) {
    const all: number[] = [];
    const updaters = ['a', 'b'].map((name) =>
      updater(name, {
        parallel: true,
        each: { tag: Tag },
        run(_, { entities, random }) {
          for (const e of entities) all.push(random(e), random(e));
        },
      }),
    );
    const game = gameOf(updaters, ({ spawn }) => Array.from({ length: count }, () => spawn(Tag())));
    await (await start(game, { threads, seed })).step(5);
    return all;
  }

  it('does not depend on the split, and differs by seed, tick, updater, entity and call', async () => {
    const [whole, split, other, high] = await Promise.all([
      draws(1, 1, 9),
      draws(7, 1, 9),
      draws(1, 2, 9),
      draws(1, 2 ** 32 + 1, 9),
    ]);
    expect(split).toEqual(whole);
    expect(new Set([...whole, ...other, ...high]).size).toBe(3 * 180);
  });

  it('spreads successive pairs evenly over the unit square', async () => {
    const numbers = await draws(1, 0, 5000);
    const cells = new Array<number>(100).fill(0);
    for (let n = 0; n < numbers.length; n += 2)
      cells[Math.floor(numbers[n] * 10) * 10 + Math.floor(numbers[n + 1] * 10)]++;
    const chiSquared = cells.reduce((sum, count) => sum + (count - 500) ** 2 / 500, 0);
    // 99 degrees of freedom: a fair source passes 149 once in a thousand seeds.
    expect(chiSquared).toBeLessThan(149);
  });
});

describe('contacts', () => {
  it('begin, stay and end once for each pair, with `a` having the first component', async () => {
    const Wall = component('Wall');
    const log: string[] = [];
    const watch = updater('watch', {
      stage: 'late',
      uses: { hits: contacts(Tag, Wall) },
      run({ hits }, { tick, despawn }) {
        for (const { a, b, phase } of hits) log.push(`${tick}: ${a} ${phase} ${b}`);
        if (tick === 5) despawn(1);
      },
    });
    const box = (x: number) => [Transform({ x }), Collider({ width: 2, height: 2 })];
    const sim = await start(
      gameOf([watch], ({ spawn }) => {
        spawn(Wall(), ...box(4));
        spawn(Wall(), ...box(13));
        spawn(Tag(), Velocity({ x: 120 }), ...box(0));
        spawn(...box(4));
      }),
    );
    await sim.step(9);
    expect(log).toEqual(['0: 2 begin 0', '1: 2 stay 0', '2: 2 stay 0', '3: 2 end 0', '5: 2 begin 1', '6: 2 end 1']);
  });
});

describe('switching scene', () => {
  it('replaces every entity at the end of the tick, and keeps the stores', async () => {
    const Visits = store('Visits', { count: 0 });
    const leave = updater('leave', { run: (_, { tick, switchScene }) => void (tick === 1 && switchScene('cave')) });
    const game = defineGame({
      updaters: [leave],
      start: 'hill',
      scenes: {
        hill: { setup: ({ spawn, edit }) => void spawn(Transform({ x: ++edit(Visits).count })) },
        cave: { setup: ({ spawn, edit }) => void spawn(Transform({ y: ++edit(Visits).count })) },
      },
    });
    const sim = await start(game);
    await sim.step(2);
    expect(await sim.read(Transform)).toMatchObject([{ x: 0, y: 2 }]);
    expect(await sim.status()).toMatchObject({ scene: 'cave' });
  });
});

describe("a game's own component", () => {
  it('may have the name of a built-in that the game does not use', async () => {
    const names = ['Body', 'Timer', 'Tween', 'ChildOf', 'Sprite', 'Camera', 'Animation', 'Interactive', 'Music'];
    const own = names.map((name) => component(name, { size: f32(1) }));
    const Loading = store('Loading', { size: 1 });
    const uses = { ...Object.fromEntries(own.map((each) => [each.name, each])), loading: Loading, hits: contacts() };
    const parts = [Transform(), Velocity({ x: 60 }), Collider(), ...own.map((each) => each())];
    const sim = await start(gameOf([updater('use', { uses, run: () => undefined })], ({ spawn }) => spawn(...parts)));
    await sim.step(2);
    for (const name of names) expect(await sim.read(name)).toEqual([{ entity: 0, size: 1 }]);
    expect([await sim.read(Transform), await sim.read(Loading)]).toEqual([
      [expect.objectContaining({ x: 2 })],
      { size: 1 },
    ]);
  });
});

describe('a mistake inside run', () => {
  const Note = component('Note', { text: data<unknown>('') });
  const wrong = (value: unknown) => value as never;

  it.each<[string, (context: UpdaterContext, note: { text: Record<number, unknown> }) => unknown, RegExp]>([
    ['an unknown action', ({ input }) => input.held('jupm'), /Did you mean "jump"/],
    ['an unknown scene', ({ switchScene }) => switchScene('onyl'), /Did you mean "only"/],
    ['a component not called', ({ spawn }) => spawn(wrong(Tag)), /Write Tag\(\), not Tag/],
    ['no entity', ({ despawn }) => despawn(wrong(undefined)), /despawn\(\) expects an entity, but got undefined/],
    ['a second component of a name', ({ spawn }) => spawn(component('Note', { x: f32() })()), /both named "Note"/],
    ['random without an entity', ({ random }) => random(), /Call random\(e\)/],
    ["another range's entity", ({ random }) => random(1), /another range/],
    ['a function in a data field', (_, note) => (note.text[0] = () => 1), /Note\.text holds a function/],
    ['a promise', () => Promise.resolve(), /Remove `async`/],
  ])('%s, is explained', async (_, mistake, message) => {
    const slip = updater('slip', {
      parallel: true,
      each: { note: write(Note) },
      run: ({ note }, context) => (context.entities[0] === 0 ? (mistake(context, note) as undefined) : undefined),
    });
    const sim = await start(
      gameOf([slip], ({ spawn }) => [spawn(Note()), spawn(Note())]),
      { threads: 2 },
    );
    await expect(sim.step()).rejects.toThrow(message);
  });

  it('a collider at NaN, is traced to its entity', async () => {
    const watch = updater('watch', { uses: { hits: contacts(Tag, Tag) }, run: () => undefined });
    const sim = await start(gameOf([watch], ({ spawn }) => [0, NaN].map((x) => spawn(Transform({ x }), Collider()))));
    await expect(sim.step()).rejects.toThrow(/Entity 1 .*NaN/);
  });
});
