import { simulate, type SimulateOptions, type Simulation } from 'stagecue/node';
import { beforeAll, describe, expect, it } from 'vitest';
import { Flow } from '../../examples/arena/flow.ts';
import { Round, Score, Ship } from '../../examples/arena/state.ts';

const GAME = new URL('../../examples/arena/game.ts', import.meta.url);

const SESSION: [keys: string[], ticks: number][] = [
  [[], 10],
  [['Enter'], 2],
  [['KeyD', 'ArrowUp'], 40],
  [['KeyA', 'KeyS', 'ArrowLeft'], 40],
  [['Space'], 200],
];

async function hold(sim: Simulation, keys: string[], ticks: number) {
  for (const key of keys) sim.keyboard.down(key);
  await sim.step(ticks);
  for (const key of keys) sim.keyboard.up(key);
}

async function withArena<T>(options: SimulateOptions, use: (sim: Simulation) => Promise<T>) {
  const sim = await simulate(GAME, { seed: 1, ...options });
  try {
    return await use(sim);
  } finally {
    await sim.stop();
  }
}

async function playSession(sim: Simulation) {
  for (const [keys, ticks] of SESSION) await hold(sim, keys, ticks);
  return { hash: await sim.hash(), score: await sim.read(Score) };
}

describe('a scripted session of the arena', () => {
  let inline: Awaited<ReturnType<typeof playSession>>;
  beforeAll(async () => {
    inline = await withArena({ transport: 'inline', threads: 1 }, playSession);
  });

  it('scores', () => {
    expect(inline.score.points).toBeGreaterThan(0);
  });

  it.each([
    { transport: 'shared', threads: 2 },
    { transport: 'copied', threads: 3, maxWorkers: 4 },
  ] as const)('gives the inline hash on $transport with $threads threads', async (options) => {
    expect(await withArena(options, playSession)).toEqual(inline);
  });
});

it('ends the round of a player who stops playing, and keeps the best score for the next', () =>
  withArena({ transport: 'inline' }, async (sim) => {
    const { score } = await playSession(sim);
    for (let second = 0; second < 20 && Flow.isIn(await sim.read(Flow), 'fight'); second++) await sim.step(60);
    expect(Flow.isIn(await sim.read(Flow), 'over')).toBe(true);
    expect(await sim.read(Round)).toEqual({ shields: 0 });
    expect(await sim.read(Ship)).toEqual([]);

    await sim.step(60);
    await hold(sim, ['Enter'], 2);
    expect(await sim.read(Flow)).toMatchObject({ value: 'fight' });
    expect(await sim.read(Round)).toMatchObject({ shields: 3 });
    const next = await sim.read(Score);
    expect(next.points).toBe(0);
    expect(next.best).toBeGreaterThanOrEqual(score.points);
  }));
