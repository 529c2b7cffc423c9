import { Worker } from 'node:worker_threads';
import { simulate, type SimulateOptions, type Simulation } from 'stagecue/node';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import type { TraceEvent } from '../../actors/conductor/jobs/trace.ts';
import { CONDUCTOR } from '../../actors/hosts/controls/controls.ts';
import { start } from '../games/run.ts';
import { Go, Log } from '../games/shifts.ts';

const LIGHT = 'light actors';
const conductorOf = (sim: Simulation) => (sim as any)[CONDUCTOR];

async function inLevel(options: SimulateOptions) {
  const sim = await start('shifts', { threads: 2, ...options });
  await sim.emit(Go({ scene: 'level' }));
  await sim.step(2);
  return sim;
}

async function stepUntil(sim: Simulation, workers: unknown) {
  await expect.poll(async () => (await sim.step(30), sim.workers()), { timeout: 40_000, interval: 1 }).toEqual(workers);
}

async function plainHashAt(sim: Simulation) {
  const plain = await start('shifts', { transport: 'inline', replay: await sim.recording() });
  await plain.step((await sim.status()).tick);
  return plain.hash();
}

function spyOn<T extends object>(target: T, method: keyof T) {
  const spy = vi.spyOn(target as any, method as string);
  onTestFinished(() => spy.mockRestore());
  return spy;
}

describe("under placement 'own'", () => {
  it('a scene gets the workers of the one before, and those that were started ahead of it', async () => {
    const made = spyOn(Worker.prototype, 'unref');
    const sim = await start('shifts', { threads: 2 });
    expect(sim.workers()).toEqual(['input', 'updater:direct', 'updater:blink']);
    expect(made).toHaveBeenCalledTimes(3);
    await sim.step(5);
    await expect.poll(() => made.mock.calls.length).toBe(9);
    expect(sim.workers()).toHaveLength(3);

    await sim.emit(Go({ scene: 'level' }));
    await sim.step(2);
    const level = ['direct', 'first', 'toil#1', 'toil#2', 'second', 'before', 'reach', 'after'];
    expect(sim.workers()).toEqual(['input', ...level.map((name) => `updater:${name}`)]);
    await sim.emit(Go({ overlay: 'menu' }));
    await sim.step(2);
    expect(sim.workers()).toEqual(['input', ...level.with(1, 'choose').map((name) => `updater:${name}`)]);
    expect(made).toHaveBeenCalledTimes(9);

    await sim.inject({ kind: 'kill', actor: 'updater:choose' });
    await expect.poll(async () => (await sim.status()).recoveries).toMatchObject([{ actor: 'updater:choose' }]);
    await sim.seek(1);
    expect(sim.workers().sort()).toEqual(['input', 'updater:blink', 'updater:direct']);
    await sim.step(10);
    expect(await sim.hash()).toBe(await plainHashAt(sim));
  });

  it('nothing can be made to move', async () => {
    const sim = await start('shifts', { transport: 'inline' });
    await expect(sim.inject({ kind: 'move' })).rejects.toThrow("Pass placement: 'adaptive'");
    const misspelt = simulate(new URL('../games/shifts.ts', import.meta.url), { placement: 'auto' as never });
    await expect(misspelt).rejects.toThrow("Use 'own' or 'adaptive'");
  });
});

describe.each(['shared', 'copied'] as const)("under placement 'adaptive' on %s", (transport) => {
  const adaptive = { transport, placement: 'adaptive' } as const;

  it('a run of cues is one message, and the trace is that of a plain barrier', async () => {
    const traceOf = async (sim: Simulation) => {
      await conductorOf(sim)('trace', true);
      for (let stage = 0; stage < 6; stage++) await sim.stepStage();
      const events: TraceEvent[] = await conductorOf(sim)('trace', false);
      return events.map(({ type, stage, updater }) => `${type} ${stage} ${updater}`);
    };
    const [sim, plain] = [await inLevel(adaptive), await inLevel({ transport: 'inline', threads: 1 })];
    expect(sim.workers()).toEqual([LIGHT]);
    const [batches, { postMessage }] = [[] as number[], MessagePort.prototype];
    spyOn(MessagePort.prototype, 'postMessage').mockImplementation(function (this: MessagePort, ...sent: any[]) {
      batches.push(sent[0].length);
      Reflect.apply(postMessage, this, sent);
    });
    const trace = await traceOf(sim);
    // A query is not prepared before the patches to the colliders that it looks at are in.
    expect(batches).toEqual([4, 2, 1]);
    expect(trace).toEqual(await traceOf(plain));
    for (const each of [sim, plain]) await each.step(7);
    expect((await sim.read(Log)).seen).toEqual([1, 0, 0, 1]);
    expect(await sim.hash()).toBe(await plain.hash());
  });

  it.each(['hang', 'kill', 'throw'] as const)(
    'a %s in the middle of a batch is blamed on its updater, which moves out',
    async (kind) => {
      const sim = await inLevel({ ...adaptive, deadlineMs: kind === 'hang' ? 1000 : undefined });
      await sim.inject({ kind, updater: 'toil' });
      await sim.step();
      const [recovery] = (await sim.status()).recoveries;
      expect(recovery).toMatchObject({ actor: 'updater:toil#1', message: expect.stringContaining('Updater "toil"') });
      const placeOfToil = async () =>
        (await conductorOf(sim)('inspect', 'actors')).find(({ actor }: any) => actor === recovery.actor);
      await expect
        .poll(async () => (await sim.step(), placeOfToil()), { timeout: 40_000 })
        .toMatchObject({ worker: 'updater:toil#1', why: expect.stringContaining('it has failed') });
      await sim.step(3);
      expect(await sim.hash()).toBe(await plainHashAt(sim));
    },
  );
});

describe("under placement 'adaptive'", () => {
  it('an updater has a worker for as long as it is heavy', async () => {
    const sim = await inLevel({ placement: 'adaptive', threads: 1 });
    await sim.emit(Go({ turns: 200_000 }));
    await stepUntil(sim, [LIGHT, 'updater:toil#1']);
    await sim.emit(Go({ turns: 0 }));
    await stepUntil(sim, [LIGHT]);
    expect(await sim.status()).toMatchObject({ restarts: 0 });
    expect(await sim.hash()).toBe(await plainHashAt(sim));
  });

  it('forced moves go out, split and come back, within maxWorkers', async () => {
    const sim = await inLevel({ placement: 'adaptive', threads: 3, maxWorkers: 3 });
    const afterMove = async (updater: string) => {
      await sim.inject({ kind: 'move', updater });
      await sim.step(2);
      return sim.workers();
    };
    expect(await afterMove('toil')).toEqual([LIGHT, 'updater:toil#1']);
    expect(await afterMove('toil')).toEqual([LIGHT, 'updater:toil#1', 'updater:toil#2']);
    expect(await afterMove('first')).toHaveLength(3);
    expect(await afterMove('toil')).toEqual([LIGHT]);
    expect(await afterMove('first')).toEqual([LIGHT, 'updater:first']);
    await expect(sim.inject({ kind: 'move', actor: 'imput' })).rejects.toThrow(/no actor that can move[^]*"input"/);
    await sim.inject({ kind: 'move', actor: 'input' });
    await sim.step();
    await expect.poll(() => sim.workers()).toEqual([LIGHT, 'updater:first', 'input']);
    expect(await sim.hash()).toBe(await plainHashAt(sim));
  });
});
