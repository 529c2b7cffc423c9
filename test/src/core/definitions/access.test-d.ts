import {
  Transform,
  Velocity,
  bool,
  component,
  contacts,
  data,
  event,
  f32,
  past,
  ref,
  store,
  updater,
  write,
} from 'stagecue';
import type { Simulation } from 'stagecue/node';
import { expectTypeOf, it } from 'vitest';

const Hero = component('Hero', { speed: f32(), rival: ref(), brave: bool(), bag: data<string[]>([]) });
const Score = store('Score', { points: 0, history: [0] });
const Hit = event<{ damage: number }>('Hit');

it('does not compile undeclared access', () => {
  updater('u', {
    each: { hero: Hero },
    run(data) {
      expectTypeOf<keyof typeof data>().toEqualTypeOf<'hero'>();
      // @ts-expect-error Velocity is not declared.
      void data.velocity;
    },
  });
  // @ts-expect-error Nothing is declared.
  updater('u', { run: ({ hero }) => void hero });
  // @ts-expect-error A store selects no entities.
  updater('u', { each: { score: Score }, run: () => undefined });
});

it('does not compile a write to a read', () => {
  updater('u', {
    each: { hero: Hero, before: past(Transform), velocity: write(Velocity) },
    uses: { score: Score, hits: Hit },
    run({ hero, before, velocity, score, hits }, { entities }) {
      velocity.x[0] = hero.speed[0];
      // @ts-expect-error A bare component is read-only.
      hero.speed[0] = 1;
      // @ts-expect-error So are its references.
      void hero.rival.set;
      // @ts-expect-error And its data, at any depth.
      hero.bag[0][0] = 'rope';
      // @ts-expect-error The past is read-only.
      before.x[0] = 1;
      // @ts-expect-error A bare store is read-only.
      score.points++;
      // @ts-expect-error At any depth.
      score.history[0] = 1;
      // @ts-expect-error Events are read-only.
      hits[0].damage = 1;
      // @ts-expect-error The selection is read-only.
      entities[0] = 1;
      // @ts-expect-error A column is written by entity, not replaced.
      velocity.x = velocity.y;
    },
  });
});

it('does not compile a misspelt field or a wrong value', () => {
  // @ts-expect-error The field is `speed`.
  Hero({ sped: 1 });
  // @ts-expect-error The field is a number.
  Hero({ speed: 'fast' });
  // @ts-expect-error The payload needs `damage`.
  Hit({ harm: 1 });
  // @ts-expect-error The field is `speed`.
  updater('u', { each: { hero: Hero }, run: ({ hero }) => void hero.sped });
});

it('gives each access its own type', () => {
  updater('u', {
    each: { hero: write(Hero) },
    uses: { score: write(Score), hits: Hit, touches: contacts(Hero, Hero) },
    run({ hero, score, hits, touches }, { spawn }) {
      expectTypeOf(hero.bag[0]).toEqualTypeOf<string[]>();
      expectTypeOf(hero.rival.get(0)).toEqualTypeOf<number | null>();
      expectTypeOf(score).toEqualTypeOf<{ points: number; history: number[] }>();
      expectTypeOf(hits[0].damage).toBeNumber();
      for (const { phase } of touches) expectTypeOf(phase).toEqualTypeOf<'begin' | 'stay' | 'end'>();
      Hero({ rival: spawn(Hero()), brave: true });
      // @ts-expect-error A spawned entity has no slot yet.
      void hero.speed[spawn()];
    },
  });
});

it('types what is read from a simulation', async () => {
  const sim = {} as Simulation;
  expectTypeOf((await sim.read(Score)).points).toBeNumber();
  expectTypeOf((await sim.read(Hero))[0]).toExtend<{ entity: number; brave: boolean; rival: number | null }>();
});
