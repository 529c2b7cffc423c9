import { Fault, component, defineGame, event, f32, store, updater, write } from 'stagecue';
import { actor } from 'stagecue/actors';
import type { Simulation } from 'stagecue/node';
import { describe, expect, it } from 'vitest';
import { TRANSPORTS, gameOf, start } from '../games/run.ts';

const inline = { transport: 'inline', seed: 1 } as const;

async function play(sim: Simulation, from: number, to: number, hashes: string[] = []) {
  for (let tick = from; tick < to; tick += 10) {
    hashes[tick] = await sim.hash();
    sim.keyboard[tick % 30 === 0 ? 'up' : 'down']('Space');
    await sim.step(10);
  }
  return hashes;
}

describe('a snapshot', () => {
  it.each(TRANSPORTS)(
    'restored on %s, into a larger world with another seed, goes on as if never stopped',
    async (transport) => {
      const [first, second] = await Promise.all([
        start('churn', inline),
        start('churn', { transport, seed: 9, maxWorkers: 2 }),
      ]);
      await Promise.all([play(first, 0, 60), second.step(405)]);
      await second.stepStage();
      await second.restore(await first.snapshot());
      expect(await second.status()).toMatchObject({ tick: 60, seed: 1, stage: 'idle' });
      // The key that was down is still down.
      await Promise.all([first.step(10), second.step(10)]);
      expect(await play(second, 70, 130)).toEqual(await play(first, 70, 130));
    },
  );
});

describe('the recording', () => {
  it('replays on another transport, input, seed and all, and then goes on live', async () => {
    const sim = await start('churn', inline);
    await play(sim, 0, 150);
    const again = await start('churn', { transport: 'copied', maxWorkers: 2, replay: await sim.recording() });
    expect(await again.status()).toMatchObject({ tick: 0, seed: 1, kept: { first: 0, last: 150 } });
    await again.step(150);
    expect(await play(again, 150, 180)).toEqual(await play(sim, 150, 180));
  });

  it('can be sought back and forth, and rewound to go on with other input', async () => {
    const sim = await start('churn', inline);
    const hashes = await play(sim, 0, 300);
    for (const tick of [130, 0, 290, 120, 250, 240]) {
      await sim.seek(tick);
      expect(await sim.hash()).toBe(hashes[tick]);
    }
    await sim.rewind(130);
    await sim.step(50);
    const straight = await start('churn', inline);
    await play(straight, 0, 130);
    await straight.step(50);
    expect(await sim.hash()).toBe(await straight.hash());
    expect(await sim.hash()).not.toBe(hashes[180]);
    await expect(sim.seek(181)).rejects.toThrow('the ticks kept are 0 to 180');
  });

  it('keeps a bounded stretch, which still replays from its own start', async () => {
    const Count = store('Count', { sum: 0 });
    const Add = event<number>('Add');
    const game = gameOf([
      updater('add', {
        uses: { adds: Add, count: write(Count) },
        run: ({ adds, count }) => adds.forEach((n) => (count.sum += n)),
      }),
    ]);
    const sim = await start(game, { keptTicks: 5000 });
    for (let n = 1; n <= 200; n++) await Promise.all([sim.emit(Add(n)), sim.step(100)]);
    const { first, last } = (await sim.status()).kept;
    expect([last, first > 13_000, first <= 15_000]).toEqual([20_000, true, true]);
    const again = await start(game, { replay: await sim.recording() });
    await again.step(last - first);
    expect([await again.read(Count), await again.hash()]).toEqual([{ sum: 20_100 }, await sim.hash()]);
  });

  it('takes frames from outside, and corrects the present when one comes late', async () => {
    const [server, client] = await Promise.all([start('churn', inline), start('churn', inline)]);
    await server.setInput(100, { held: ['push'] });
    await server.step(101);
    const frame = await server.inputFrame();
    expect(frame).toMatchObject({ held: ['push'], pressed: ['push'] });
    await Promise.all([server.step(29), client.step(130)]);
    expect(await client.hash()).not.toBe(await server.hash());
    await client.setInput(100, frame);
    expect([await client.hash(), (await client.status()).tick]).toEqual([await server.hash(), 130]);
    await expect(client.setInput(131, { held: ['psuh'] })).rejects.toThrow('Did you mean "push"?');
  });

  it('says where a changed game parts from it', async () => {
    const Ball = component('Ball', { spin: f32(), size: f32() });
    const game = (growth: number) =>
      defineGame({
        updaters: [
          updater('grow', {
            each: { ball: write(Ball) },
            run: ({ ball }, { tick }) => void (ball.size[1] = tick > 125 ? growth : 0),
          }),
        ],
        scenes: { only: { setup: ({ spawn }) => [spawn(Ball()), spawn(Ball())] } },
        start: 'only',
      });
    const sim = await start(game(2));
    await sim.step(140);
    const error = (await (
      await start(game(3), { replay: await sim.recording() })
    )
      .step(140)
      .catch((thrown) => thrown)) as Fault;
    expect(error.message).toContain(
      'The runs part in ticks 120 to 139, perhaps in updater "grow".\n' +
        'The component Ball, entity 1, field "size" is 2 in the recording and 3 in this run.',
    );
    expect(error.divergence).toMatchObject({ entity: 1, field: 'size', values: [2, 3] });
  });
});

it('keeps apart the lists in a restored state, which the input actor and a subsystem go on to change', async () => {
  const Seen = store('Seen', { lengths: [0, 0] });
  const lists = actor('lists', {
    role: 'update',
    uses: { seen: write(Seen) },
    start() {
      let state: number[][] = [];
      return {
        save: () => state,
        restore: (saved) => void (state = (saved as number[][]) ?? [[], []]),
        run({ seen }, { input }) {
          if (input.pressed('jump')) state[0].push(1);
          seen.lengths = state.map(({ length }) => length);
        },
      };
    },
  });
  const sim = await start(
    defineGame({ input: { jump: ['Space'] }, pointer: true, actors: [lists], scenes: { a: {} }, start: 'a' }),
  );
  await sim.step();
  await sim.restore(await sim.snapshot());
  for (const key of ['Space', 'KeyA']) {
    sim.keyboard.down(key);
    await sim.step();
  }
  expect(await sim.read(Seen)).toEqual({ lengths: [1, 0] });
});
