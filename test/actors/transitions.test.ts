import { Loading, fade, updater, type UpdaterContext } from 'stagecue';
import type { SimulateOptions } from 'stagecue/node';
import 'stagecue/testing';
import { expect, it, vi } from 'vitest';
import doors, { Log, Order, Stand, type Wish } from '../games/doors.ts';
import { TRANSPORTS, gameOf, start } from '../games/run.ts';
import { openServer } from './voyage.ts';

const north = { door: 'north' };

async function begin(options: SimulateOptions = {}) {
  const server = await openServer();
  const sim = await start(options.transport ? 'doors' : doors, { assetBase: server.assetBase, seed: 1, ...options });
  const order = (given: Parameters<typeof Order>[0], ticks = 1) => sim.emit(Order(given)).then(() => sim.step(ticks));
  const go = (wish: Wish, ticks = 1) => order({ go: wish }, ticks);
  const entered = async () => (await sim.read(Log)).entered.slice(1);
  /** A letter for what `Loading.transition` was as each tick began. */
  const seen = async () => (await sim.read(Log)).seen;
  return { sim, server, order, go, entered, seen };
}

it('fades out, switches once the picture is covered, hands over the data, and fades in', async () => {
  const { sim, go, entered, seen } = await begin();
  await go({ scene: 'inn', ticks: 4, data: north }, 4);
  expect(await entered()).toEqual([]);
  await sim.step();
  expect(await entered()).toEqual(['inn by north']);
  await sim.step(6);
  expect(await seen()).toBe('.ooooiiii..');
  expect(await sim.read(Loading)).not.toHaveProperty('transition');
});

it('hands data to a scene and an overlay that have to load first, and keeps none for a later visit', async () => {
  const { sim, order, go, entered } = await begin();
  await order({ open: { scene: 'cave', data: { door: 'hatch' } } }, 2);
  await go({ scene: 'inn' });
  await go({ scene: 'castle', data: north });
  const waiting = await sim.snapshot();
  await sim.step();
  await go({ scene: 'castle' });
  expect(await entered()).toEqual(['cave by hatch', 'inn', 'menu', 'castle by north', 'castle']);
  await sim.restore(waiting);
  await sim.step();
  expect((await entered()).at(-1)).toBe('castle by north');
});

it('is not restarted by asking in every tick, on the way out or in', async () => {
  const { sim, entered, seen } = await begin();
  await sim.emit(Stand({ scene: 'inn', ticks: 4 }));
  await sim.step(9);
  await sim.emit(Stand(null));
  await sim.step(2);
  expect([await entered(), await seen()]).toEqual([['inn'], '.ooooiiii..']);
});

it('takes the last scene asked for without losing time, and turns round for a new wish on the way in', async () => {
  const { go, entered, seen } = await begin();
  await go({ scene: 'cave', ticks: 4 }, 2);
  await go({ scene: 'inn', ticks: 4, data: north }, 5);
  await go({ scene: 'inn', ticks: 4 }, 8);
  expect([await entered(), await seen()]).toEqual([['inn by north', 'inn'], '.ooooiiiooiiii.']);
});

it('gives way to a plain switch or a cancel, and clears from where it was', async () => {
  const { sim, order, go, entered, seen } = await begin();
  await go({ scene: 'cave', ticks: 8 }, 3);
  await order({ call: 'cancelLoading' }, 4);
  await go({ scene: 'cave', ticks: 8 }, 3);
  await go({ scene: 'inn' }, 12);
  expect([await entered(), await seen()]).toEqual([['inn'], '.oooii..oooii.........']);
  expect(await sim.read(Loading)).toMatchObject({ state: 'idle', scene: null });
});

it('loads while it fades out, waits covered for what is late, and overrules a switch that was waiting', async () => {
  const { sim, server, go, entered } = await begin({ stepsWait: false });
  const release = server.hold('rules.json');
  await go({ scene: 'cave', data: { door: 'old' } });
  await go({ scene: 'cave', ticks: 4, data: north }, 30);
  expect(await sim.read(Loading)).toMatchObject({ transition: 'covered', current: 'village', state: 'loading' });
  release();
  await vi.waitUntil(() => sim.step().then(async () => (await entered()).length > 0), { timeout: 20_000 });
  expect([await entered(), server.count('rules.json')]).toEqual([['cave by north'], 1]);
  expect(await sim.read(Loading)).toMatchObject({ transition: 'in' });
});

it('fades in to a loading scene, and again to the scene itself', async () => {
  const { sim, server, go, entered, seen } = await begin({ stepsWait: false });
  const release = server.hold('rules.json');
  await go({ scene: 'castle', ticks: 2, data: north }, 8);
  expect([await entered(), await seen()]).toEqual([['menu'], '.ooii...']);
  release();
  await vi.waitUntil(() => sim.step().then(async () => (await entered()).length > 1), { timeout: 20_000 });
  await sim.step(3);
  expect([await entered(), (await seen()).slice(-4)]).toEqual([['menu', 'castle by north'], '.ii.']);
});

it('shows the old scene again when a load fails, though the player stays in the door, and goes on at a retry', async () => {
  const { sim, server, order, entered, seen } = await begin();
  const file = server.files['rules.json'];
  server.files['rules.json'] = undefined;
  await sim.emit(Stand({ scene: 'cave', ticks: 2, data: north }));
  await sim.step(12);
  expect(await seen()).toBe('.oocii......');
  expect(await sim.read(Loading)).toMatchObject({ state: 'failed', current: 'village', error: { asset: 'rules' } });
  server.files['rules.json'] = file;
  await sim.emit(Stand(null));
  await order({ call: 'retryLoading' }, 2);
  expect(await entered()).toEqual(['cave by north']);
});

it('runs from within an overlay, which stays until the switch', async () => {
  const { sim, order, go } = await begin();
  await order({ open: { scene: 'menu' } });
  await go({ scene: 'inn', ticks: 4 }, 4);
  expect(await sim.status()).toMatchObject({ scene: 'village', overlays: ['menu'] });
  await sim.step();
  expect(await sim.status()).toMatchObject({ scene: 'inn', overlays: [] });
});

it('has one hash on every transport, through a failed tick, from a snapshot in mid-fade and in a replay', async () => {
  const hashes = new Set<string>();
  for (const transport of TRANSPORTS) {
    const { sim, go, entered } = await begin({ transport });
    if (transport === 'inline') await sim.inject({ kind: 'throw', stage: 'swap', tick: 6 });
    await go({ scene: 'cave', ticks: 6, data: north }, 3);
    const snapshot = await sim.snapshot();
    await sim.step(6);
    hashes.add(await sim.hash());
    const recording = await sim.recording();
    const later = await begin();
    await later.sim.restore(snapshot);
    await later.sim.step(6);
    hashes.add(await later.sim.hash());
    const replay = await begin({ replay: recording });
    await replay.sim.step(9);
    hashes.add(await replay.sim.hash());
    expect(await entered()).toEqual(['cave by north']);
  }
  expect(hashes.size).toBe(1);
});

it.each<[string, (context: UpdaterContext) => void, RegExp]>([
  ['seconds for a transition', (c) => c.switchScene('only', { transition: 0.4 as never }), /is 0.4.\nWrite .*fade\(/],
  ['a fade of an overlay', (c) => c.openOverlay('only', { transition: fade() } as never), /no option "transition"/],
  ['data that is not plain', (c) => c.switchScene('only', { data: new Map() }), /Map/],
  ['a negative time', () => fade(-1), /fade\(\) is -1.\nGive a finite/],
  ['milliseconds', () => fade(400), /takes seconds, at most 60/],
  ['a colour as text', () => fade(1, { color: 'red' as never }), /`color` of fade\(\) must be a whole number/],
])('refuses %s', async (_, call, message) => {
  const sim = await start(gameOf([updater('leave', { run: (_, context) => call(context) })]));
  await expect(sim.step()).rejects.toThrow(message);
});

it('hands a scene its data under `stagecue check` too', async () => {
  await expect(new URL('../games/courier.ts', import.meta.url)).toBeDeterministic({ ticks: 3 });
});
