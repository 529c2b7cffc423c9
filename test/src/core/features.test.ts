import {
  ChildOf,
  Transform,
  Velocity,
  component,
  defineGame,
  event,
  f32,
  feature,
  store,
  updater,
  write,
  type Step,
} from 'stagecue';
import 'stagecue/testing';
import { describe, expect, it } from 'vitest';
import { adviceOn } from '../../../actors/conductor/inspection/advice.ts';
import { openSimulation } from '../../../actors/hosts/node/simulate.ts';
import { enterScene } from '../../../src/core/scenes/set-up-scene.ts';
import { World } from '../../../src/core/world/world.ts';
import { TRANSPORTS, start } from '../../games/run.ts';
import { Sky, Wet } from '../../games/weather/feature.ts';
import game from '../../games/weather/game.ts';

const FILE = 'weather/game';

describe('a feature from outside the package', () => {
  it('runs its step, its updater and its actor, with its asset, to one hash on every transport', async () => {
    const hashes = new Set<string>();
    for (const transport of TRANSPORTS) {
      const sim = await start(FILE, { transport });
      expect((await sim.read(Wet, 3))?.water).toBe(0.5);
      await sim.step(90);
      const { showers, dried } = await sim.read(Sky);
      expect(showers).toBeGreaterThan(5);
      expect(dried).toBe(1 + showers - (await sim.read(Wet)).length);
      hashes.add(await sim.hash());
    }
    expect(hashes.size).toBe(1);
  });

  it('is saved, and survives the loss of each of its workers', async () => {
    const calm = await start(game);
    await calm.step(20);
    const [snapshot, wet] = [await calm.snapshot(), await calm.read(Wet)];
    await calm.step(60);

    const sim = await start(FILE, { transport: 'shared' });
    await sim.restore(snapshot);
    expect(await sim.read(Wet)).toEqual(wet);
    expect(wet.at(-1)?.log).toEqual([0, 7, 14]);
    await sim.inject({ kind: 'kill', actor: 'clouds', tick: 30 });
    await sim.inject({ kind: 'kill', updater: 'tally', tick: 50 });
    await sim.step(60);
    expect([(await sim.status()).restarts, await sim.hash()]).toEqual([2, await calm.hash()]);
  });

  it('is in the hash, and in what the inspector is told', async () => {
    const { sim, call } = await openSimulation(game, {});
    const other = await start(game);
    await other.emit({ event: 'stagecue:edit', payload: { entity: 3, component: 'Wet', field: 'water', value: 9 } });
    await Promise.all([sim.step(), other.step()]);
    expect(await other.hash()).not.toBe(await sim.hash());
    expect(await call('inspect', 'entity', 3)).toMatchObject([{ component: 'Transform' }, { component: 'Wet' }]);
    await sim.stop();
  });
});

const Mark = component('Mark', { value: f32() });

function gameWith(steps: Step[], more = {}) {
  const setup = ({ spawn }: any) => void spawn(Transform(), Mark());
  // An updater keeps it from installing itself in the other tests' games.
  const tried = feature('tried', { steps, updaters: [updater('idle', { run() {} })] });
  return defineGame({ features: [tried], scenes: { a: { setup }, pause: {} }, start: 'a', ...more });
}

describe('a step', () => {
  it('runs in its phase, and its events are seen once', async () => {
    const Said = event<string>('Said');
    const Heard = store('Heard', { early: [] as string[], late: [] as string[] });
    const listen = (stage: 'update' | 'late', key: 'early' | 'late') =>
      updater(key, {
        stage,
        uses: { said: Said, heard: write(Heard) },
        run: ({ said, heard }) => void heard[key].push(...said),
      });
    const steps = (['finish', 'advance', 'move'] as const).map((phase): Step => ({
      phase,
      each: [Mark],
      run: ({ emit, tick }) => emit(Said(`${phase} ${tick}`)),
    }));
    const sim = await start(gameWith(steps, { updaters: [listen('update', 'early'), listen('late', 'late')] }));
    await sim.inject({ kind: 'throw', updater: 'late', tick: 1 });
    await sim.step(2);
    expect(await sim.read(Heard)).toEqual({
      early: ['move 0', 'advance 0', 'finish 0'],
      late: ['move 0', 'advance 0', 'finish 0', 'move 1', 'advance 1'],
    });
  });

  it('of the phase "place" runs once a tick, and again only if a later stage moves something', async () => {
    const placedAt: number[] = [];
    const count: Step = {
      phase: 'place',
      each: [Mark],
      run: ({ read, tick }) => void (read(Transform), placedAt.push(tick)),
    };
    const nudge = updater('nudge', {
      stage: 'late',
      run: (_, { tick, add }) => void (tick === 2 && add(0, Transform({ y: 1 }))),
    });
    const push = updater('push', { run: (_, { tick, add }) => void (tick === 0 && add(0, Velocity({ x: 1 }))) });
    const sim = await start(gameWith([count], { updaters: [push, nudge] }));
    placedAt.length = 0;
    await sim.step(4);
    expect(placedAt).toEqual([0, 1, 2, 2, 3]);
  });

  it('leaves alone what an overlay covers', async () => {
    const grow: Step = {
      phase: 'finish',
      each: [Mark],
      run: ({ entities, write }) => void write(Mark).value[entities[0]]++,
    };
    const open = updater('open', { run: (_, { tick, openOverlay }) => void (tick === 1 && openOverlay('pause')) });
    const sim = await start(gameWith([grow], { updaters: [open] }));
    await sim.step(5);
    expect(await sim.read(Mark)).toEqual([{ entity: 0, value: 2 }]);
  });

  it.each<[Step['phase'], Step['run'], RegExp]>([
    [
      'move',
      ({ write }) => (write(Mark).value[0]++, (undefined as any).x),
      /feature "tried" threw in phase "move" of tick 0/,
    ],
    [
      'advance',
      ({ emit }) => {
        for (;;) emit({ event: 'Hit', payload: 'x'.repeat(1000) });
      },
      /passes the limit/,
    ],
    ['finish', ({ read }) => (read(ChildOf).parent as any).set(0, 0), /ChildOf.parent is read-only here/],
    ['finish', async () => undefined, /returned a promise/],
  ])('that fails in %s says why, and leaves the world as it was: %#', async (phase, run, message) => {
    const sim = await start(gameWith([{ phase, each: [Mark], run }]));
    const hash = await sim.hash();
    await expect(sim.step()).rejects.toThrow(message);
    expect(await sim.hash()).toBe(hash);
  });

  it.each<[Step['phase'], (context: any) => unknown, RegExp]>([
    ['move', ({ write }) => (write(Mark).value[0] = Math.random()), /feature "tried" calls Math.random/],
    ['move', ({ read }) => read(Mark).value[0]++, /feature "tried" writes Mark.value, which it declares read-only/],
    ['finish', ({ past }) => past(Mark).value[0]++, /feature "tried" writes Mark.value, which it declares read-only/],
    ['advance', ({ write }) => write(Mark).value[1]++, /writes Mark.value of an entity that has no Mark/],
    ['place', ({ write }) => write(Mark).value[0]++, /changes Mark.value again in a second run/],
  ])('that breaks a rule in %s is found by the check: %#', async (phase, run, message) => {
    const game = gameWith([{ phase, each: [Mark], run: (context) => void run(context) }]);
    await expect(expect(game).toBeDeterministic({ ticks: 2 })).rejects.toThrow(message);
  });
});

describe('a slip with a feature is named:', () => {
  const idle = updater('idle', { run() {} });
  const marking = () =>
    feature('marking', { components: [Mark], steps: [{ phase: 'move', each: [Mark], run() {} }], updaters: [idle] });
  const scenesWith = (part: any) => ({ scenes: { a: { setup: ({ spawn }: any) => void spawn(part) } }, start: 'a' });

  it.each<[string, () => object, RegExp]>([
    ['made twice', () => ({ features: [marking(), marking()] }), /Two features are named "marking"/],
    ['listed as an updater', () => ({ updaters: [marking()] }), /has what feature\(\) returns at index 0/],
    [
      "its updater's name is taken",
      () => ({ features: [marking()], updaters: [updater('idle', { run() {} })] }),
      /Two updaters are named "idle", in feature "marking"/,
    ],
    [
      "its component's name is taken",
      () => ({ features: [marking()], ...scenesWith(component('Mark', { other: f32() })()) }),
      /Feature "marking" has a component named "Mark", and the game uses another/,
    ],
  ])('%s', async (_, options, message) => {
    const run = async () => (await start(defineGame({ ...scenesWith(Mark()), ...options() }))).step();
    await expect(run()).rejects.toThrow(message);
  });

  it.each([true, false])('it is not listed: %s', (forgotten) => {
    const made = marking();
    const game = defineGame({ ...scenesWith(Mark()), features: forgotten ? [] : [made] });
    const world = new World(1);
    enterScene(world, game, 'a');
    world.swap();
    expect(new Map(adviceOn(world, game)).has('feature marking')).toBe(forgotten);
  });
});

it.each<[object, RegExp]>([
  [{ step: [] }, /no option "step".\nDid you mean "steps"/],
  [{ components: [Mark()] }, /`components` of feature "bad" has an object at index 0/],
  [{ assets: ['a.png'] }, /`assets` of feature "bad" has "a.png"/],
  [{ steps: [{ phase: 'finsh', each: [Mark], run() {} }] }, /Did you mean "finish"/],
  [{ steps: [{ phase: 'move', each: { mark: Mark }, run() {} }] }, /List components in an array/],
  [{ steps: [{ phase: 'move', each: [Mark] }] }, /no `run` function/],
])('refuses a feature that is wrong: %#', (options, message) => {
  expect(() => feature('bad', options)).toThrow(message);
});

it('runs the step of a built-in that only a lazy module of the game imports', async () => {
  const sim = await start('lazy-timer/game', { transport: 'shared' });
  await sim.step();
  expect(await sim.read('Shape')).toHaveLength(2);
  await sim.step(4);
  expect(await sim.read('Shape')).toHaveLength(1);
});
