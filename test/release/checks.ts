import type { SimulateOptions, Simulation } from 'stagecue/node';
import type { TestGame } from 'stagecue/testing';
import { expect, onTestFinished } from 'vitest';
import { LATER_TICKS, type Recorded } from './releases.ts';
import { changedBetween, namesIn, readState } from './state.ts';

/** Starts a release's example on today's engine. */
export type Open = (options: SimulateOptions) => Promise<Simulation>;

async function start(open: Open, options: SimulateOptions = {}) {
  const sim = await open(options);
  onTestFinished(() => sim.stop());
  return sim;
}

export async function checkReplay(open: Open, { moments, file }: Recorded) {
  const sim = await start(open, { replay: file('recording') });
  expect((await sim.status()).kept.last).toBe(moments.end.state.status.tick);
  for (const [name, { hash, state }] of Object.entries(moments)) {
    await sim.step(state.status.tick - (await sim.status()).tick);
    expect(await readState(sim, namesIn(state)), name).toMatchObject(state);
    expect(await sim.hash(), name).toBe(hash);
  }
  expect((await sim.status()).recoveries).toEqual([]);
}

/** A snapshot goes on under today's rules, so what it comes to is not compared: only that what moved still moves. */
export async function checkSnapshots(open: Open, { moments, file }: Recorded) {
  const sim = await start(open);
  for (const [name, { state, later }] of Object.entries(moments)) {
    await sim.restore(file(`${name}.snapshot`));
    const restored = await readState(sim, namesIn(state));
    expect(restored, name).toMatchObject(state);
    await sim.step(LATER_TICKS);
    const after = await readState(sim, namesIn(state));
    expect(after.status, name).toMatchObject({ tick: state.status.tick + LATER_TICKS, scene: later.scene });
    expect(changedBetween(restored, after), name).toEqual(expect.arrayContaining(later.changed));
  }
  expect((await sim.status()).recoveries).toEqual([]);
}

export async function checkBindings(open: Open, { bindings, file }: Recorded) {
  const { saved, all, key, held } = bindings!;
  const sim = await start(open);
  // An action may need a context that only play brings about.
  await sim.restore(file('end.snapshot'));
  await sim.loadBindings(saved);
  expect(await sim.bindings()).toMatchObject(all);
  await sim.step();
  sim.keyboard.down(key);
  await sim.step();
  expect((await sim.inputFrame()).held).toEqual(held);
}

/** The debugger must find the ticks in which a plain replay shows each of the game's stores change. */
export async function checkChanges(game: TestGame, { moments }: Recorded) {
  const { stores, status } = moments.end.state;
  const names = Object.keys(stores);
  expect(names).not.toEqual([]);
  const seen: unknown[][] = [];
  for (let { tick } = await game.status(); ; tick++) {
    seen[tick] = await Promise.all(names.map((name) => game.read(name)));
    if (tick === status.tick) break;
    await game.step();
  }
  for (const [at, name] of names.entries()) {
    const changes = await game.changesOf(name, '');
    const first = seen.findIndex(Boolean);
    const valueAt = (tick: number) =>
      changes.findLast((change) => change.stage !== null && change.tick < tick)?.after ?? seen[first][at];
    expect(
      seen.map((_, tick) => valueAt(tick)),
      name,
    ).toEqual(seen.map((values) => values[at]));
  }
}
