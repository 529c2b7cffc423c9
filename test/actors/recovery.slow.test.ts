import { Fault, Transform, store, updater, write } from 'stagecue';
import type { Injection, SimulateOptions } from 'stagecue/node';
import { describe, expect, it } from 'vitest';
import { stormOfFaults } from '../games/storm.ts';
import { TRANSPORTS, gameOf, start } from '../games/run.ts';

it.each(TRANSPORTS)('on %s, seeded faults of every kind at every stage leave the hash unchanged', async (transport) => {
  const { hash, undisturbed, restarts } = await stormOfFaults(transport, 36);
  expect(hash).toBe(undisturbed);
  expect(restarts).toBeGreaterThanOrEqual(18);
});

describe('a fault', () => {
  async function coin(options: SimulateOptions, ...injections: Injection[]) {
    const sim = await start('coin', options);
    for (const injection of injections) await sim.inject(injection);
    sim.keyboard.down('KeyD');
    await sim.step(40);
    return sim;
  }

  it('that strikes twice is survived, and one that strikes three times is not', async () => {
    const twice = await coin({}, { kind: 'kill', updater: 'collect', tick: 21, times: 2 });
    expect(await twice.read('Score')).toEqual({ points: 5 });
    expect(await twice.status()).toMatchObject({
      restarts: 2,
      recoveries: [{ actor: 'updater:collect', tick: 21 }, {}],
    });
    await expect(coin({ transport: 'inline' }, { kind: 'kill', updater: 'collect', times: 3 })).rejects.toThrow(Fault);
  });

  it('in a worker that is at rest is found, and mended, too', async () => {
    const sim = await coin({ deadlineMs: 400 });
    for (const [kind, actor] of [
      ['kill', 'loader'],
      ['throw', 'input'],
      ['hang', 'updater:steer'],
    ] as const)
      await sim.inject({ kind, actor });
    await expect
      .poll(async () => (await sim.step(), (await sim.status()).recoveries.length), { timeout: 20_000 })
      .toBeGreaterThanOrEqual(3);
    expect(sim.workers()).toHaveLength(5);
  });

  it('between the two physics stages of a tick stepped by stage is survived', async () => {
    const [sim, plain] = await Promise.all([start('coin'), start('coin', { transport: 'inline' })]);
    for (let n = 0; n < 3; n++) await sim.stepStage();
    await sim.inject({ kind: 'kill', actor: 'broadphase' });
    await expect.poll(async () => (await sim.status()).restarts).toBe(1);
    expect(await sim.stepStage()).toBe('physicsPairs');
    await Promise.all([sim.step(), plain.step()]);
    expect(await sim.hash()).toBe(await plain.hash());
  });

  it('that repeats comes with a recording that reproduces it, and going back ends it', async () => {
    const sim = await start('trouble', { transport: 'inline' });
    await sim.step(130);
    sim.keyboard.down('KeyT');
    const error = (await sim.step(5).catch((thrown) => thrown)) as Fault;
    const again = await start('trouble', { transport: 'inline', replay: error.recording });
    await expect(again.step(200)).rejects.toThrow(error.message);
    await sim.rewind(125);
    await sim.step(10);
    expect(await sim.read('Log')).toEqual({ ticks: 135 });
  });

  it('that repeats can switch its updater off instead, which the recording notes', async () => {
    const sim = await start('trouble', { onRepeatedFault: 'switchOff' });
    await sim.step(3);
    sim.keyboard.down('KeyT');
    await sim.step(7);
    expect(await sim.status()).toMatchObject({ tick: 10, switchedOff: ['misbehave'] });
    expect([await sim.read('Log'), (await sim.read(Transform))[0].x]).toEqual([{ ticks: 3 }, 10]);
    const again = await start('trouble', { transport: 'inline', replay: await sim.recording() });
    await again.step(10);
    expect([await again.hash(), (await again.status()).restarts]).toEqual([await sim.hash(), 0]);
  });

  it('takes back a scene switch that the failed attempt asked for', async () => {
    const Tries = store('Tries', { count: 0 });
    let first = true;
    const once = updater('once', { run: (_, { switchScene }) => void (first && switchScene('only'), (first = false)) });
    const late = updater('late', { stage: 'late', uses: { tries: write(Tries) }, run: () => undefined });
    const sim = await start(gameOf([once, late], ({ edit }) => edit(Tries).count++));
    await sim.inject({ kind: 'throw', updater: 'late' });
    await sim.step();
    expect(await sim.read(Tries)).toEqual({ count: 1 });
  });

  it('that is asked for wrongly is refused', async () => {
    const sim = await start('coin', { transport: 'inline' });
    await expect(sim.inject({ kind: 'kill', updater: 'stear' })).rejects.toThrow('Did you mean "steer"?');
    await expect(sim.inject({ kind: 'kil' as never })).rejects.toThrow('Did you mean "kill"?');
  });
});
