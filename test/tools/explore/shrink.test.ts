import { Body, Transform, Velocity, defineGame, store, updater, write, type Game, type SetupContext } from 'stagecue';
import { describe, expect, it } from 'vitest';
import { PAD_AT_REST, ticksOf, type Path, type Step } from '../../../tools/explore/play/step.ts';
import { describeInput } from '../../../tools/explore/report/describe-input.ts';
import { shrink, type ShrinkLimits } from '../../../tools/explore/shrinking/shrink.ts';
import { PathTester } from '../../../tools/explore/shrinking/path-tester.ts';
import { firstProblem, open } from './watch.ts';

const Lock = store('ShrunkLock', { turns: 0, charge: 0 });

/** It faults once A has been pressed, and then B held for 5 ticks. Holding D first is another fault. */
const turn = updater('turn', {
  uses: { lock: write(Lock) },
  run({ lock }, { input }) {
    lock.charge = lock.turns > 0 && input.held('b') ? lock.charge + 1 : 0;
    if (input.pressed('a')) lock.turns++;
    if (lock.charge === 5) throw new Error('open');
    if (lock.turns === 0 && input.held('d')) throw new Error('jammed');
  },
});

const input = { a: ['KeyA'], b: ['KeyB', 'PadB'], c: ['KeyC'], d: ['KeyD'] };
const lock = defineGame({ input, pointer: true, updaters: [turn], scenes: { only: {} }, start: 'only' });

function noise(seed: number, length: number, keys: string[]): Step[] {
  const next = (below: number): number => (seed = (seed * 48271) % 2147483647) % below;
  return Array.from({ length }, () => ({
    ticks: 1 + next(4),
    keys: keys.filter(() => next(2)),
    pointer: { x: next(800), y: next(600), buttons: next(2) },
    pads: [{ ...PAD_AT_REST, axes: [next(3) - 1, 0, 0, 0] }],
  }));
}

const noisyPath = (seed: number): Path => [
  ...noise(seed, 15, ['KeyC']),
  { ticks: 3, keys: ['KeyC', 'KeyA'] },
  ...noise(seed + 1, 15, ['KeyA', 'KeyC', 'KeyD']),
  { ticks: 30, keys: ['KeyD', 'KeyB'] },
];

async function shrunk(game: Game, path: Path, limits: ShrinkLimits = {}) {
  const key = (await firstProblem(game, path))?.key ?? 'none';
  const playthrough = await open(game);
  let ticks = 0;
  playthrough.onTick = () => void ticks++;
  return { path: await shrink(playthrough, path, key, limits), key, ticks };
}

describe('shrinking', () => {
  it.each([1, 2])('comes to the least input for the same fault, and not for another (seed %d)', async (seed) => {
    const { path = [] } = await shrunk(lock, noisyPath(seed));
    expect(describeInput(path)).toEqual(['0    KeyA', '1-5  KeyB']);
  });

  it('gives a path that still shows the problem when its ticks or its time run out', async () => {
    const whole = ticksOf(noisyPath(1));
    for (const limits of [{ ticks: 2 * whole }, { ms: 0 }]) {
      const { path = [], key, ticks } = await shrunk(lock, noisyPath(1), limits);
      expect(ticks).toBeLessThanOrEqual((limits.ticks ?? 0) + 2 * whole);
      expect(await firstProblem(lock, path)).toMatchObject({ key, tick: ticksOf(path) - 1 });
    }
  });

  it('does not play again the start that two tries share', async () => {
    const path = noisyPath(1);
    const tester = new PathTester(await open(lock), (await firstProblem(lock, path))!.key);
    const found = (await tester.test(path, Infinity))!;
    const before = tester.ticks;
    const simpler = await tester.test(found.with(-1, { ticks: 9, keys: ['KeyB'] }), Infinity);
    expect([ticksOf(simpler!), before]).toEqual([ticksOf(found), ticksOf(found)]);
    expect(tester.ticks - before).toBeLessThan(before / 3);
  });

  it('keeps the wait that shows a body to be lost', async () => {
    const push = updater('push', {
      each: { velocity: write(Velocity) },
      run({ velocity }, { entities, input }) {
        if (input.pressed('a')) velocity.x[entities[0]] = -500;
      },
    });
    const setup = ({ spawn }: SetupContext): void => void spawn(Transform({ x: 10, y: 10 }), Velocity(), Body());
    const game = defineGame({ input, tickRate: 8, updaters: [push], scenes: { only: { setup } }, start: 'only' });
    const { path = [] } = await shrunk(game, [
      ...noise(5, 9, ['KeyC']),
      { ticks: 9, keys: ['KeyA'] },
      ...noise(6, 30, ['KeyB']),
    ]);
    expect(describeInput(path)).toEqual(['0-47  KeyA']);
  });

  it('gives nothing for a problem that does not happen again', async () => {
    expect(await shrink(await open(lock), [{ ticks: 9, keys: ['KeyA'] }], 'fault:turn', {})).toBeUndefined();
  });
});

it('describes each device in an account of the input', () => {
  const pad = { buttons: PAD_AT_REST.buttons.with(0, 1), axes: [0, 0, 0.333, -1] };
  const path: Path = [
    { ticks: 10 },
    { ticks: 1, keys: ['Space', '"?"'], events: [{ event: 'Buy', payload: { item: 2 } }] },
    { ticks: 2, pads: [PAD_AT_REST, pad], pointer: { x: 4, y: 5, buttons: 2 }, wheel: { x: 0, y: 100 } },
  ];
  expect(describeInput(path)).toEqual([
    '0-9    nothing',
    '10     emit Buy({"item":2}) + Space + key "?"',
    '11-12  PadA of gamepad 1 + PadRightStick at 0.33, -1 of gamepad 1 + right button: press at 4, 5 + wheel by 0, 100',
  ]);
});
