import { Transform, defineGame, store, updater, write } from 'stagecue';
import { simulateMatch, testGame } from 'stagecue/testing';
import { describe, expect, it } from 'vitest';
import type { Debugger } from '../../../actors/conductor/debugger/index.ts';
import type { Conductor } from '../../../actors/conductor/index.ts';
import { LoadingCache } from '../../../actors/conductor/scenes/loading-cache.ts';
import { CONDUCTOR } from '../../../actors/hosts/controls/controls.ts';
import { through, type Call } from '../../../actors/transports/calls.ts';
import causes, { Purse } from '../../games/causes.ts';
import { Hero } from '../../games/online/heroes.ts';
import tag from '../../games/online/tag.ts';

const conductorOf = (game: object) => (game as { [CONDUCTOR]: Call<Conductor> })[CONDUCTOR];
const debuggerOf = (game: object): Call<Debugger> => through(through(conductorOf(game), 'inspect'), 'debug');
const patiently = { timeout: 30_000, interval: 10 };

const Wave = store('PlottedWave', { height: 0 });

const swell = updater('swell', {
  uses: { wave: write(Wave) },
  run: ({ wave }, { tick }) => void (wave.height = tick === 204 ? 1000 : (tick * 7) % 23),
});
const waves = defineGame({ updaters: [swell], scenes: { only: {} }, start: 'only' });
const HEIGHT = { holder: Wave.name, path: ['height'] };

describe("the inspector's plot", () => {
  it('has the least and the greatest value of each column, over the ticks that are still kept', async () => {
    const game = await testGame(waves, { keptTicks: 130 });
    const show = () => debuggerOf(game)('showValue', HEIGHT, 25);
    const heights: number[] = [];
    for (const end of [150, 365]) {
      while (heights.length < end) heights.push((await game.read(Wave).finally(() => game.step())).height);
      await expect.poll(async () => (await show()).done, patiently).toBe(1);
    }
    heights.push((await game.read(Wave)).height);
    const { plot, changes } = await show();
    expect([plot.span, plot.step, changes?.[0].tick]).toEqual([[120, 365], 10, 364]);
    expect(plot.columns.map(({ tick, numbers }) => [tick, numbers])).toEqual(
      Array.from({ length: 25 }, (_, n) => {
        const values = heights.slice(120 + 10 * n, 130 + 10 * n);
        return [120 + 10 * n, [values[0], Math.min(...values), Math.max(...values)]];
      }),
    );
  });

  it('follows a game that runs by the clock, and has an answer while it catches up', async () => {
    const game = await testGame(waves);
    await game.step(5).then(() => game.changesOf(Wave, 'height'));
    await game.step(114).then(() => conductorOf(game)('resume'));
    const last = async () => (await debuggerOf(game)('showValue', HEIGHT, 400)).changes?.[0];
    expect((await last())?.tick).toBeGreaterThanOrEqual(4);
    await expect.poll(async () => (await last())?.tick, patiently).toBeGreaterThan(125);
    expect((await game.status()).state).toBe('running');
  });
});

it('pauses a running game at the end of the tick that meets a breakpoint, and not on the way of a seek', async () => {
  const game = await testGame(causes);
  const [debug, breakpoint] = [debuggerOf(game), { holder: Purse.name, path: ['items'] }];
  await debug('breakOn', [breakpoint]);
  await conductorOf(game)('resume');
  await expect.poll(() => game.status(), patiently).toMatchObject({ state: 'paused', tick: 5, stage: 'idle' });
  expect(await debug('breakOn', [breakpoint])).toEqual([{ breakpoint, tick: 4, value: breakpoint }]);
  await game.seek(0).then(() => game.seek(5));
  expect(await debug('breakOn', [])).toEqual([]);
});

it('gives a client of a match, after its rollbacks, the changes that a replay of the server has', async () => {
  const match = await simulateMatch(tag, { network: { latencyMs: 100 } });
  const [ann, bob] = match.clients;
  await match.run(300);
  const [{ entity }] = (await bob.read(Hero)).filter(({ player }) => player === 0);
  const debug = debuggerOf(bob);
  const x = { holder: 'Transform', of: await debug('identify', entity), path: ['x'] };
  ann.script({ hold: 'KeyA', ticks: 10 }, { hold: 'KeyD', ticks: 5 });
  for (let n = 0; n < 8; n++) await match.run(100).then(() => debug('changes', x, 'all'));
  await match.end();
  const replay = await testGame(tag, { replay: await match.server.recording() });
  const expected = await replay.changesOf(Transform, 'x', { entity, tick: (await replay.status()).kept.last });
  const moves = (changes: typeof expected) => changes.filter(({ before }) => before !== undefined);
  expect(moves(await debug('changes', x, 'all'))).toEqual(moves(expected));
  expect([moves(expected).length, (await bob.stats()).rollbacks > 1]).toEqual([15, true]);
});

it('frees an asset that only the debugger has asked for, and no other', async () => {
  const released: number[] = [];
  const load = (id: number) => Promise.resolve({ content: { json: id } as never });
  const cache = new LoadingCache(waves, { load, release: (id) => void released.push(id) });
  await cache.require([1, 4]);
  const borrowing = Promise.all([1, 2, 3, 4].map((id) => cache.borrow(id)));
  void cache.request([3]);
  cache.keepOnly([1, 3]);
  expect(await borrowing).toEqual([1, 2, 3, 4].map((id) => ({ content: { json: id } })));
  expect(released.sort()).toEqual([2, 4]);
});
