import { defineGame, store, updater, write } from 'stagecue';
import { actor } from 'stagecue/actors';
import { describe, expect, it } from 'vitest';
import { start } from '../games/run.ts';

const Shots = store('Shots that came late', { ticks: [] as number[] });

/** `cost` counts the runs of the updater, and what the actor is asked to do. */
async function startCounting() {
  const cost = { runs: 0, saves: 0, redos: 0 };
  const shoot = updater('shoot', {
    uses: { shots: write(Shots) },
    run({ shots }, { input, tick }) {
      cost.runs++;
      if (input.pressed('fire')) shots.ticks.push(tick);
    },
  });
  const keeper = actor('keeper', {
    role: 'late',
    saveEvery: 240,
    start: () => ({ run: () => 1, redo: () => void cost.redos++, save: () => cost.saves++ * 0, restore() {} }),
  });
  const game = defineGame({
    input: { fire: ['Space'] },
    updaters: [shoot],
    actors: [keeper],
    scenes: { only: {} },
    start: 'only',
  });
  const sim = await start(game);
  await sim.step(200);
  const costOf = async (work: () => Promise<unknown>) => {
    Object.assign(cost, { runs: 0, saves: 0, redos: 0 });
    await work();
    return { ...cost };
  };
  return { sim, costOf, shots: async () => (await sim.read(Shots)).ticks };
}

const [IDLE, FIRE] = [{ held: [] }, { held: ['fire'] }];

describe('a frame for a tick that has been run', () => {
  it('runs nothing if it is as guessed, and still counts when an earlier guess proves wrong', async () => {
    const { sim, costOf, shots } = await startCounting();
    expect((await costOf(() => sim.setInput(198, IDLE))).runs).toBe(0);
    await sim.setInput(196, FIRE);
    expect([await shots(), (await sim.inputFrame()).held]).toEqual([[196], []]);
  });

  it('runs only the ticks since, once recent ticks are kept, and an actor repeats only a few of its notes', async () => {
    const { sim, costOf, shots } = await startCounting();
    expect((await costOf(() => sim.step(10))).saves).toBe(0);
    await sim.setInput(209, IDLE);
    await sim.step(50);
    const { runs, redos } = await costOf(() => sim.setInput(252, FIRE));
    expect([runs, redos < 4, await shots()]).toEqual([8, true, [252]]);
  });

  it('goes back to a checkpoint of the recording if it is later than the recent ticks reach', async () => {
    const { sim, costOf, shots } = await startCounting();
    await sim.setInput(199, IDLE);
    await sim.step(30);
    expect([(await costOf(() => sim.setInput(130, FIRE))).runs, await shots()]).toEqual([110, [130]]);
  });

  it('costs one rollback with those that wait behind it, even if the last is refused', async () => {
    const { sim, costOf, shots } = await startCounting();
    await sim.setInput(199, IDLE);
    await sim.step(10);
    const frames = [
      [204, FIRE],
      [205, IDLE],
      [202, FIRE],
      [203, IDLE],
      [206, { held: ['frie'] }],
    ] as const;
    let outcomes: string[] = [];
    const { runs } = await costOf(async () => {
      outcomes = (await Promise.allSettled(frames.map(([tick, frame]) => sim.setInput(tick, frame)))).map(
        ({ status }) => status,
      );
    });
    expect([runs, await shots()]).toEqual([8, [202, 204]]);
    expect(outcomes).toEqual([...Array(4).fill('fulfilled'), 'rejected']);
  });

  it('is seen by a call that was made between it and the next', async () => {
    const { sim, shots } = await startCounting();
    const [, between] = await Promise.all([sim.setInput(198, FIRE), shots(), sim.setInput(198, IDLE)]);
    expect([between, await shots()]).toEqual([[198], []]);
  });
});
