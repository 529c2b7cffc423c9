import { Transform, Velocity, defineGame, updater, write, type Game, type Scene, type Updater } from 'stagecue';
import { ACTIONS, Numbered, Numbers, Tally, Thing, anyTurn, count } from './core.ts';
import { diceOf } from './dice.ts';
import { FEATURES } from './features.ts';

const LEVELS = ['first', 'second'];
const OVERLAYS = ['menu', 'dialog'];

/** The keys that lead from scene to scene. */
export const SCENE_KEYS = { KeyO: 'open', KeyC: 'close', KeyN: 'switch', KeyP: 'preload' };

/** A whole game: some of the features, with their updaters in any order, stage, thread and scenes. */
export function generateGame(seed: number): Game {
  const dice = diceOf(seed);
  const { assets: withAssets, ...others } = FEATURES;
  const shares = Object.entries(others)
    .filter(([name]) => name === 'readers' || dice.chance(name === 'rapier' ? 0.3 : 0.7))
    .map(([, feature]) => feature(dice));
  const thing = (random: () => number) => [
    Thing(),
    Transform({ x: random() * 100, y: random() * 100 }),
    Velocity({ x: random() * 60 - 30, y: random() * 60 - 30 }),
    ...shares.flatMap(({ parts }) => parts?.(random) ?? []),
  ];

  const breed = updater('breed', {
    stage: dice.pick(['update', 'late']),
    parallel: dice.chance(0.5),
    each: { thing: Thing },
    run(_, { entities, random, spawn, despawn }) {
      for (const e of entities) {
        if (random(e) < 0.02) spawn(...thing(() => random(e)));
        if (random(e) < 0.02) despawn(e);
      }
    },
  });
  const number = updater('number', {
    ...anyTurn(dice),
    uses: { numbers: write(Numbers) },
    run({ numbers }, { emit, random }) {
      while (random() < 0.6) emit(Numbered({ run: numbers.run, n: numbers.next++ }));
    },
  });
  const direct = updater('direct', {
    stage: dice.pick(['update', 'late']),
    uses: { tally: write(Tally) },
    run({ tally }, { input, random, openOverlay, closeOverlay, switchScene, preloadScene }) {
      const anyOf = (names: string[]) => names[Math.floor(random() * names.length)];
      if (input.pressed('open')) openOverlay(anyOf(OVERLAYS));
      if (input.pressed('close')) closeOverlay();
      if (input.pressed('switch')) switchScene(anyOf(LEVELS));
      if (input.pressed('preload')) preloadScene(anyOf([...LEVELS, ...OVERLAYS]));
      for (const action of Object.values(SCENE_KEYS)) count(tally, action, Number(input.pressed(action)));
    },
  });

  const updaters = dice.shuffled([breed, number, ...shares.flatMap((share) => share.updaters ?? [])]);
  const always = dice.some(updaters, 0.25);
  const scoped = dice.some(updaters, 0.4);
  const sceneOf = (level: boolean): Scene => {
    const own = dice.chance(0.5) ? [withAssets(dice)] : [];
    const size = level ? dice.int(5, 30) : dice.int(0, 3);
    return {
      assets: own.flatMap(({ assets = [] }) => assets),
      updaters: dice.some<Updater>(scoped, level ? 0.8 : 0.5),
      gravity: { x: 0, y: dice.pick([0, 600]) },
      ...(level && dice.chance(0.5) && { loadingScene: 'loading' }),
      setup(context) {
        if (level) Object.assign(context.edit(Numbers), { run: context.edit(Numbers).run + 1, next: 0 });
        for (let n = 0; n < size; n++) context.spawn(...thing(context.random));
        for (const share of level ? [...shares, ...own] : own) share.setup?.(context);
      },
    };
  };
  const loading: Scene = {
    setup: ({ edit }) => void Object.assign(edit(Numbers), { run: edit(Numbers).run + 1, next: 0 }),
  };

  return defineGame({
    input: Object.fromEntries([
      ...ACTIONS.map((key) => [key, [key]]),
      ...Object.entries(SCENE_KEYS).map(([key, action]) => [action, [key]]),
    ]),
    pointer: true,
    tickRate: dice.pick([30, 60, 120]),
    updaters,
    always: [direct, ...always],
    actors: shares.flatMap(({ actors = [] }) => actors),
    scenes: {
      loading,
      ...Object.fromEntries([...LEVELS, ...OVERLAYS].map((name) => [name, sceneOf(LEVELS.includes(name))])),
    },
    start: 'first',
  });
}
