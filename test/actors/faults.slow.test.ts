import { Fault } from 'stagecue';
import { describe, expect, it } from 'vitest';
import { TRANSPORTS, start } from '../games/run.ts';

async function breakWith(key: string, options: Parameters<typeof start>[1]) {
  const sim = await start('trouble', options);
  await sim.step(3);
  const hash = await sim.hash();
  sim.keyboard.down(key);
  const error = (await sim.step(5).catch((thrown: unknown) => thrown)) as Fault;
  expect(error).toBeInstanceOf(Fault);
  expect(await sim.hash()).toBe(hash);
  expect(await sim.read('Counter')).toEqual([{ entity: 0, count: 3 }]);
  expect(await sim.status()).toMatchObject({ state: 'faulted', stage: 'idle', tick: 3 });
  await expect(sim.step()).rejects.toThrow(error.message);
  return error;
}

describe.each(TRANSPORTS)('on %s', (transport) => {
  it('an updater that throws is named, with its own line, and the world is as it was', async () => {
    const error = await breakWith('KeyT', { transport });
    expect(error.message).toContain('Updater "misbehave" threw in stage "update" of tick 3: <b>out of cheese</b>');
    expect(error).toMatchObject({ updater: 'misbehave', stage: 'update', tick: 3, cause: { name: 'RangeError' } });
    expect(error.stack).toMatch(/games.trouble\.ts:14:/);
  });

  it('a throw in late undoes what update did, spawns and motion included', async () => {
    expect(await breakWith('KeyL', { transport })).toMatchObject({ updater: 'misbehaveLate', stage: 'late' });
  });
});

describe.each(['shared', 'copied'] as const)('on %s', (transport) => {
  it('an updater that never answers is given up, though it goes on writing', async () => {
    const error = await breakWith('KeyH', { transport, deadlineMs: 300 });
    expect(error.message).toMatch(/Updater "misbehave" hung.*300 ms.*\n.*deadlineMs/);
  });

  it('a worker that exits is named', async () => {
    expect((await breakWith('KeyX', { transport })).message).toMatch(/"misbehave" lost its worker.*code 3/);
  });
});
