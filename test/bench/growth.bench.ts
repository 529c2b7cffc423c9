import assert from 'node:assert/strict';
import { Collider, Transform, component, contacts, defineGame, event, i32, store, updater, write } from 'stagecue';
import type { SetupContext, Updater } from 'stagecue';
import { statechart } from 'stagecue/machines';
import { simulate, type Simulation } from 'stagecue/node';
import { createMachine } from 'xstate';
import { race, time, type Result } from './measure.ts';

const Count = store('Count', { seen: 0 });
const Ping = event<number>('Ping');
const Score = component('Score', { points: i32() });
const Mood = statechart(
  'Mood',
  createMachine({ context: { n: 0 }, initial: 'a', states: { a: { after: { 99: 'b' } }, b: {} } }),
);

const start = (updaters: Updater[], setup?: (context: SetupContext) => void) =>
  simulate(defineGame({ updaters, scenes: { only: { setup } }, start: 'only' }));

const times = (n: number, work: (index: number) => unknown) => Array.from({ length: n }, (_, index) => work(index));

/** Each does the work for `n`, from the start of a game to the end of its first tick, and gives how much it counted. */
const CASES: Record<string, [n: number, run: (n: number) => Promise<[Simulation, number]>]> = {
  'calls of engine.emit in one tick': [
    10_000,
    async (n) => {
      const hear = updater('hear', {
        uses: { pings: Ping, count: write(Count) },
        run: ({ pings, count }) => void (count.seen = pings.length),
      });
      const sim = await start([hear]);
      for (let index = 0; index < n; index++) await sim.emit(Ping(index));
      await sim.step();
      return [sim, (await sim.read(Count)).seen];
    },
  ],
  'calls of between() on one entity': [
    10_000,
    async (n) => {
      const ask = updater('ask', {
        stage: 'late',
        uses: { hits: contacts(), count: write(Count) },
        run: ({ hits, count }) => void (count.seen = times(n, (e) => hits.between(0, e + 1)).filter(Boolean).length),
      });
      const sim = await start([ask], ({ spawn }) => {
        spawn(Transform({ x: 5 * n }), Collider({ width: 10 * n, height: 4 }));
        times(n, (index) => spawn(Transform({ x: 5 + 10 * index }), Collider({ radius: 2 })));
      });
      await sim.step();
      return [sim, (await sim.read(Count)).seen];
    },
  ],
  'updaters that write one component': [
    300,
    async (n) => {
      const add = (index: number) =>
        updater(`add${index}`, { each: { score: write(Score) }, run: ({ score }) => void score.points[0]++ });
      const sim = await start(times(n, add) as Updater[], ({ spawn }) => void spawn(Score()));
      await sim.step();
      return [sim, (await sim.read(Score))[0].points];
    },
  ],
  statecharts: [
    10_000,
    async (n) => {
      const sim = await start([Mood.updater], ({ spawn }) => void times(n, () => spawn(Mood())));
      await sim.step();
      return [sim, (await sim.read(Mood)).filter(({ wakeAt }) => wakeAt === 99).length];
    },
  ],
};

export default async function* (): AsyncIterable<Result> {
  for (const [name, [n, run]] of Object.entries(CASES)) {
    const checked = (size: number) => async () => {
      const [sim, counted] = await run(size);
      assert.equal(counted, size);
      await sim.stop();
    };
    const [small, large] = await race([checked(n), checked(10 * n)], { rounds: 5, warmUp: 1, leadIn: () => gc?.() });
    const detail = `${n} in ${time(small)}, ${10 * n} in ${time(large)}`;
    yield { name: `ten times the ${name}, over the time of the fewer`, detail, ratio: large / small, atMost: 15 };
  }
}
