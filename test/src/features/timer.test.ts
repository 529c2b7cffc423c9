import { SELF, Timer, Transform, event, updater, write, type Part, type Updater } from 'stagecue';
import { expect, it } from 'vitest';
import { gameOf, start } from '../../games/run.ts';

const Rang = event<{ entity: number }>('Rang');
const ring = Rang({ entity: SELF });

async function listen(parts: Part[], ticks: number, others: Updater[] = []) {
  const heard = { update: [] as number[], late: [] as number[], from: new Set<number>() };
  const readers = (['update', 'late'] as const).map((stage) =>
    updater(stage, {
      stage,
      uses: { rang: Rang },
      run({ rang }, { tick }) {
        for (const { entity } of rang) {
          heard[stage].push(tick);
          heard.from.add(entity);
        }
      },
    }),
  );
  const game = gameOf([...readers, ...others], ({ spawn }) => void [spawn(), spawn(Transform(), ...parts)]);
  const sim = await start(game, { transport: 'inline' });
  await sim.step(ticks);
  return { sim, ...heard };
}

it('fires once in its 30th tick, for each reader, and is then removed', async () => {
  const { sim, update, late, from } = await listen([Timer({ seconds: 0.5, event: ring })], 70);
  expect([update, late, [...from]]).toEqual([[30], [29], [1]]);
  expect(await sim.read(Timer)).toEqual([]);
  expect(await sim.read(Transform)).toHaveLength(1);
});

it.each(['update', 'late'] as const)('is heard in %s exactly its length after it was started there', async (stage) => {
  const begin = updater('begin', {
    stage,
    run(_, { tick, spawn, emit }) {
      if (tick === 3) spawn(Timer({ seconds: 4.15, event: ring }));
      if (tick === 251) emit(Rang({ entity: 0 }));
    },
  });
  expect((await listen([], 260, [begin]))[stage]).toEqual([252, 252]);
});

it.each([10, 25, 70, 100])('repeats every %i ms without drift', async (ms) => {
  const { late } = await listen([Timer({ seconds: ms / 1000, repeat: Infinity, event: ring })], 600);
  const due = Array.from({ length: Math.floor(10_000 / ms) }, (_, n) => Math.ceil(((n + 1) * ms * 60) / 1000) - 1);
  expect(late).toEqual(due);
});

it('stands still while paused, and despawns its entity after the last repeat', async () => {
  const pause = updater('pause', {
    each: { timer: write(Timer) },
    run({ timer }, { entities, tick }) {
      for (const e of entities) timer.paused[e] = Number(tick >= 8 && tick < 18);
    },
  });
  const { sim, late } = await listen([Timer({ seconds: 0.1, repeat: 2, despawn: true, event: ring })], 40, [pause]);
  expect(late).toEqual([5, 21, 27]);
  expect(await sim.read(Transform)).toEqual([]);
});

it('fires once when its period is cut to less than has passed', async () => {
  const hurry = updater('hurry', {
    uses: { timer: write(Timer) },
    run({ timer }, { tick }) {
      if (tick === 30) timer.seconds[1] = 0.1;
    },
  });
  expect((await listen([Timer({ seconds: 1, repeat: 2, event: ring })], 50, [hurry])).late).toEqual([30, 36, 42]);
});

it('names the entity whose length is not a number', async () => {
  await expect(listen([Timer({ seconds: NaN })], 1)).rejects.toThrow('Timer.seconds of entity 1 is NaN');
});
