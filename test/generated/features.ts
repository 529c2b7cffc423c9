import {
  Animation,
  Body,
  Camera,
  ChildOf,
  Collider,
  PolygonCollider,
  Emitter,
  Interactive,
  Music,
  PlaySound,
  SELF,
  Shape,
  Sprite,
  Text,
  Timer,
  Transform,
  Tween,
  Velocity,
  atlas,
  bool,
  component,
  contacts,
  data,
  event,
  f32,
  f64,
  font,
  handlePointer,
  i32,
  image,
  json,
  past,
  ref,
  sequence,
  sound,
  space,
  store,
  tiledMap,
  tween,
  u32,
  u8,
  updater,
  wait,
  write,
  type Entity,
} from 'stagecue';
import { actor } from 'stagecue/actors';
import { statechart } from 'stagecue/machines';
import { RigidBody, RigidCollider, rapier } from 'stagecue/rapier';
import { assign, createMachine, emit as emitFromMachine } from 'xstate';
import { Heard, Numbered, Tally, Thing, anyTurn, count, type Feature } from './core.ts';

const AWKWARD_KEYS = ['plain', '', 'length', '$', '0', 'a.b', 'constructor', 'prototype', '__proto__', '\ud800'];

/** The independent answer for "exactly once": numbers that a reader must get without a gap or a repeat. */
function hear(reader: string, events: readonly { run: number; n: number }[], heard: typeof Heard.initial): void {
  for (const { run, n } of events) {
    const expected = heard.next[reader]?.run === run ? heard.next[reader].n : 0;
    if (n !== expected) heard.wrong.push(`${reader} got ${n} for ${expected}`);
    heard.next[reader] = { run, n: n + 1 };
  }
}

const anyOf = (entities: ArrayLike<Entity>, random: () => number) => entities[Math.floor(random() * entities.length)];

/** Each counts under its own name in the tally whenever it has had an effect. */
export const FEATURES: Record<string, Feature> = {
  readers: (dice) => ({
    updaters: Array.from({ length: dice.int(2, 5) }, (_, n) =>
      updater(`hear${n}`, {
        ...anyTurn(dice),
        uses: { events: Numbered, heard: write(Heard), tally: write(Tally) },
        run({ events, heard, tally }) {
          hear(`hear${n}`, events, heard);
          count(tally, 'readers', events.length);
        },
      }),
    ),
  }),

  fields(dice) {
    const kinds = Array.from({ length: dice.int(1, 5) }, () => dice.pick([f32, f64, i32, u32, u8]));
    const numbers = Object.fromEntries(kinds.map((kind, n) => [`n${n}`, kind(n)]));
    const Stuff = component('Stuff', { ...numbers, on: bool(), other: ref(), notes: data<number[]>([]) });
    const stir = updater('stir', {
      stage: dice.pick(['update', 'late']),
      parallel: dice.chance(0.7),
      each: { stuff: write(Stuff) },
      uses: { before: past(Stuff) },
      run({ stuff, before }, { entities, random, alive, remove, input }) {
        const [now, was] = [stuff, before] as any[];
        for (const e of entities) {
          const other = stuff.other.get(e) ?? e;
          for (const key in numbers) now[key][e] = (was[key][other] * 3 + random(e) * 100) % 250;
          stuff.on[e] = Number(input.held('KeyA'));
          if (random(e) < 0.1 && alive(e + 1)) stuff.other.set(e, e + 1);
          if (random(e) < 0.1 && stuff.notes[e].push(other) > 3) stuff.notes[e].shift();
          if (random(e) < 0.01) remove(e, Stuff);
        }
      },
    });
    const sum = updater('sum', {
      ...anyTurn(dice),
      each: { stuff: Stuff },
      uses: { tally: write(Tally) },
      run({ stuff, tally }, { entities }) {
        (entities as Uint32Array).reverse();
        for (const e of entities) count(tally, 'fields', stuff.notes[e].length);
      },
    });
    return { updaters: [stir, sum], parts: (random) => (random() < 0.7 ? [Stuff()] : []) };
  },

  stores(dice) {
    const Book = store('Book', { pages: {} as Record<string, number[]> });
    const scribble = updater('scribble', {
      ...anyTurn(dice),
      uses: { book: write(Book), tally: write(Tally) },
      run({ book, tally }, { random, tick }) {
        const key = AWKWARD_KEYS[Math.floor(random() * AWKWARD_KEYS.length)];
        if (random() < 0.03) book.pages = { ...book.pages, plain: [] };
        else if (!Object.hasOwn(book.pages, key)) book.pages[key] = [tick];
        else if (book.pages[key].push(-0) > 3) delete book.pages[key];
        count(tally, 'stores', Object.keys(book.pages).length);
      },
    });
    return { updaters: [scribble] };
  },

  collisions(dice) {
    const bodies = dice.chance(0.6);
    const bump = updater('bump', {
      ...anyTurn(dice),
      uses: { hits: contacts(Thing), near: dice.chance(0.5) ? past(space(Thing)) : space(Thing), tally: write(Tally) },
      run({ hits, near, tally }, { despawn, random }) {
        for (const { a, phase } of hits) {
          count(tally, phase === 'begin' ? 'collisions' : phase);
          if (random() < 0.02) despawn(a);
        }
        count(tally, 'near', near.inRadius({ x: 50, y: 50 }, 40).length);
      },
    });
    return {
      updaters: [bump],
      parts: (random) => [
        Collider(random() < 0.5 ? { radius: 8, solid: bodies } : { width: 12, height: 9 }),
        ...(bodies && random() < 0.5 ? [Body({ bounce: 0.3, stepHeight: 3 })] : []),
      ],
      setup({ spawn }) {
        const points = [0, 60, 90].map((x) => ({ x, y: x === 60 ? -30 : 0 }));
        spawn(Transform({ x: 50, y: 120 }), Collider({ width: 900, height: 20, solid: true, static: true }));
        spawn(Transform({ y: 110 }), Collider({ solid: true, static: true }), PolygonCollider({ points }));
      },
    };
  },

  timing(dice) {
    const Rang = event<{ entity: Entity }>('Rang');
    const wobble = sequence([tween(Transform, { by: { rotation: 1 }, seconds: 0.1, yoyo: true }), wait(0.05)], {
      event: Rang({ entity: SELF }),
    });
    const listen = updater('listen', {
      ...anyTurn(dice),
      uses: { rang: Rang, tally: write(Tally) },
      run: ({ rang, tally }) => count(tally, 'timing', rang.length),
    });
    return {
      updaters: [listen],
      parts: (random) => [
        random() < 0.5
          ? Timer({ seconds: random() / 3, repeat: 2, event: Rang({ entity: SELF }) })
          : Tween({ play: wobble }),
      ],
    };
  },

  hierarchy(dice) {
    const Born = event<{ child: Entity }>('Born');
    const adopt = updater('adopt', {
      ...anyTurn(dice),
      each: { thing: Thing },
      uses: { born: Born, tally: write(Tally) },
      run({ born, tally }, { entities, random, spawn, emit }) {
        for (const { child } of born) count(tally, 'hierarchy', child);
        if (entities.length === 0 || random() < 0.6) return;
        emit(Born({ child: spawn(Transform(), ChildOf({ parent: anyOf(entities, random), x: 9 })) }));
      },
    });
    return { updaters: [adopt] };
  },

  statecharts(dice) {
    const machine = createMachine({
      context: { rounds: 0 },
      initial: 'idle',
      on: { again: { target: '.idle', reenter: true } },
      states: {
        idle: { on: { go: 'busy' } },
        busy: {
          entry: assign({ rounds: ({ context }) => context.rounds + 1 }),
          after: { [dice.int(1, 6)]: { target: 'idle', actions: emitFromMachine({ type: 'done' }) } },
        },
      },
    });
    const Mood = statechart('Mood', machine, { stage: dice.pick(['update', 'late']) });
    const Flow = statechart('Flow', machine, { per: 'store' });
    const nudge = updater('nudge', {
      ...anyTurn(dice),
      each: { mood: Mood },
      uses: { moods: Mood.emitted, flows: Flow.emitted, tally: write(Tally) },
      run({ moods, flows, tally }, { entities, random, emit }) {
        count(tally, 'statecharts', moods.length + flows.length);
        const type = random() < 0.9 ? 'go' : 'again';
        emit(
          entities.length > 0 && random() < 0.7 ? Mood.send(anyOf(entities, random), { type }) : Flow.send({ type }),
        );
      },
    });
    return { updaters: [Mood.updater, Flow.updater, nudge], parts: (random) => (random() < 0.3 ? [Mood()] : []) };
  },

  pointer(dice) {
    const carry = updater('carry', {
      stage: dice.pick(['update', 'late']),
      uses: { at: write(Transform), tally: write(Tally) },
      run({ at, tally }, context) {
        handlePointer(context, {
          click: ({ entity }) => count(tally, 'pointer', 1 + (entity ?? 0)),
          dragStart: ({ entity }) => entity !== null,
          dragMove({ entity, x }) {
            if (entity !== null && context.has(entity, Transform)) at.x[entity] = x;
          },
        });
      },
    });
    return { updaters: [carry], parts: () => [Shape({ radius: 15 }), Interactive()] };
  },

  service(dice) {
    const [Ask, Told] = [event<number>('Ask'), event<number>('Told')];
    const oracle = actor('oracle', {
      role: 'service',
      asked: Ask,
      answered: Told,
      start: () => ({ answer: async (n) => (n * 7) % 5 }),
    });
    const consult = updater('consult', {
      ...anyTurn(dice),
      uses: { told: Told, tally: write(Tally) },
      run({ told, tally }, { emit, tick, random }) {
        for (const n of told) count(tally, 'service', 1 + n);
        if (random() < 0.3) emit(Ask(tick));
      },
    });
    return { updaters: [consult], actors: [oracle], setup: ({ emit }) => emit(Ask(1)) };
  },

  subsystem: (dice) => ({
    actors: [
      actor('ledger', {
        role: dice.pick(['update', 'physics', 'late']) as 'update',
        uses: { events: Numbered, heard: write(Heard), tally: write(Tally) },
        saveEvery: dice.int(1, 9),
        start() {
          let sum = 0;
          const add = (amount: number) => void (sum = (sum * 31 + amount) % 1009);
          return {
            run({ events, heard, tally }) {
              hear('ledger', events, heard);
              add(events.length);
              count(tally, 'subsystem', sum);
              return events.length;
            },
            redo: add,
            save: () => sum,
            restore: (saved?: number) => void (sum = saved ?? 0),
          };
        },
      }),
    ],
  }),

  rapier(dice) {
    const Stone = component('Stone');
    const drop = updater('drop', {
      ...anyTurn(dice),
      each: { stone: Stone, velocity: Velocity },
      uses: { tally: write(Tally) },
      run({ velocity, tally }, { entities, spawn, despawn, random }) {
        for (const e of entities) count(tally, 'rapier', Number(velocity.y[e] !== 0));
        if (entities.length > 8) despawn(anyOf(entities, random));
        spawn(
          Stone(),
          Transform({ x: 300 + 50 * random() }),
          Velocity({ y: 200 }),
          RigidBody(),
          RigidCollider({ radius: 8 }),
        );
      },
    });
    return {
      updaters: [drop],
      actors: [rapier({ saveEvery: dice.int(1, 30) })],
      setup: ({ spawn }) => void spawn(Transform({ x: 300, y: 40 }), RigidCollider({ width: 400, height: 20 })),
    };
  },

  assets() {
    const [flag, hero, island] = [
      image('flag', 'flag.png'),
      atlas('hero', 'hero.json'),
      tiledMap('island', 'island.tmx', { project: false }),
    ];
    const [blocks, bell, rules] = [
      font('blocks', 'blocks.ttf'),
      sound('bell', 'bell.wav'),
      json<{ lives: number }>('rules', 'rules.json'),
    ];
    return {
      assets: [flag, hero, island, blocks, bell, rules],
      setup({ spawn, spawnMap, read, edit, emit }) {
        count(edit(Tally), 'assets', read(rules).lives);
        spawnMap(island);
        const target = spawn(Transform(), Velocity({ x: 30 }), Sprite({ image: hero.id }), Animation());
        spawn(Transform(), Camera({ follow: target }), Text({ value: 'A', font: blocks.name }));
        spawn(Transform(), Sprite({ image: flag.id }), Emitter(), Music({ sound: bell.id }));
        emit(PlaySound({ sound: bell.id }));
      },
    };
  },
};
