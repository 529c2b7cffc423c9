import { Transform, component, event, store, updater, write } from 'stagecue';
import { testGame } from 'stagecue/testing';
import { describe, expect, it } from 'vitest';
import { TRANSPORTS, gameOf, start } from '../games/run.ts';

describe('of updaters that share a worker', () => {
  it('the one that hangs is blamed and switched off', async () => {
    const sim = await start('shared-worker', { maxWorkers: 2, deadlineMs: 1000, onRepeatedFault: 'switchOff' });
    await sim.step(2);
    sim.keyboard.down('KeyH');
    // The first attempt is given up while `ai` runs, so the next one finds the worker still at it.
    await sim.inject({ kind: 'throw', updater: 'idle' });
    await sim.step(3);
    const { switchedOff, recoveries } = await sim.status();
    expect([switchedOff, await sim.read('Score')]).toEqual([['ai'], { points: 5 }]);
    const blamed = recoveries.map(({ message }) => /^Updater "\w+" \w+/.exec(message)?.[0]);
    expect(blamed).toEqual(['Updater "idle" threw', ...Array(3).fill('Updater "ai" hung')]);
  });

  it('the one that ends it is blamed', async () => {
    const sim = await start('shared-worker', { maxWorkers: 2 });
    sim.keyboard.down('KeyX');
    await expect(sim.step()).rejects.toMatchObject({ updater: 'ai' });
  });
});

describe.each(TRANSPORTS)('on %s', (transport) => {
  it("sorting `entities` leaves another's alone, and a test catches every write to what is read-only", async () => {
    const game = await testGame(new URL('../games/trespass.ts', import.meta.url), { transport, maxWorkers: 1 });
    await game.step(2);
    expect(await game.read('Order')).toEqual({ first: 0 });
    const hash = await game.hash();
    for (const [key, message] of Object.entries({
      KeyR: /^Updater "meddle".*Transform\.y of entity 2, which it declares read-only\.\nDeclare write\(Transform\)/,
      KeyF: /^Updater "meddle".*Transform\.rotation of entity 1/,
      KeyP: /^Updater "meddle".*Transform\.x of entity 1.*\nThe past cannot be changed/,
    })) {
      await game.setInput(2, { held: [{ KeyR: 'read', KeyF: 'fill', KeyP: 'past' }[key]!] });
      await expect(game.step()).rejects.toThrow(message);
      expect(await game.hash()).toBe(hash);
      await game.rewind(2);
    }
  });
});

it('has the check name a write to a read that goes through a method', async () => {
  const wipe = updater('wipe', { each: { at: Transform }, run: ({ at }) => void (at.x as Float32Array).fill(7) });
  const game = gameOf([wipe], ({ spawn }) => void spawn(Transform()));
  await expect(game).not.toBeDeterministic({ ticks: 1 });
  await expect(expect(game).toBeDeterministic({ ticks: 1 })).rejects.toThrow(/"wipe".*Transform\.x/);
});

it('lets a test read through a second view what it writes through the first', async () => {
  const copy = updater('copy', {
    each: { to: write(Transform) },
    uses: { from: Transform },
    run: ({ to, from }) => void ((to.x[0] = from.x[0] + 1), (to.y[0] = from.x[0])),
  });
  const game = await testGame(gameOf([copy], ({ spawn }) => void spawn(Transform())));
  await game.step(2);
  expect(await game.read(Transform)).toMatchObject([{ x: 2, y: 2 }]);
});

it('holds all the ranges of a parallel updater to one limit, also if it catches the error', async () => {
  const [Crier, Cry] = [component('Crier'), event<string>('Cry')];
  const cry = Cry('a'.repeat(1_000_000));
  const shout = updater('shout', {
    parallel: true,
    each: { crier: Crier },
    run(_, { entities, emit, tick }) {
      try {
        for (let n = 0; n < entities.length * (33 + tick); n++) emit(cry);
      } catch {
        // The limit holds all the same.
      }
    },
  });
  for (const threads of [1, 3]) {
    const sim = await start(
      gameOf([shout], ({ spawn }) => [1, 2, 3].forEach(() => spawn(Crier()))),
      { threads },
    );
    await expect(sim.step(2)).rejects.toMatchObject({
      updater: 'shout',
      tick: 1,
      message: expect.stringMatching('limit of 100000000 bytes'),
    });
  }
});

it('refuses a spawned entity in a store, with the way to keep one', async () => {
  const Held = store('Held', { entity: 0 });
  const hold = updater('hold', {
    uses: { held: write(Held) },
    run: ({ held }, { spawn }) => void (held.entity = spawn() as never),
  });
  await expect((await start(gameOf([hold]))).step()).rejects.toThrow(
    /"hold".*result of spawn\(\) at "entity".*\n.*emit\(\) it/,
  );
});
