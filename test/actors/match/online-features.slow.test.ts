import { Loading } from 'stagecue';
import { simulateMatch, type SimulatedMatch, type SimulateMatchOptions } from 'stagecue/testing';
import { describe, expect, it, onTestFinished } from 'vitest';
import { ChangeCodec } from '../../../actors/conductor/players/change-codec.ts';
import { loadServerGame, type ServerGame } from '../../../actors/match/index.ts';
import { assetsOf } from '../../../src/core/scenes/scene-assets.ts';
import { Hero, Tally } from '../../games/online/heroes.ts';
import { hashesOf, onlineGame, replayOf } from '../../games/online/matches.ts';
import { assetBase, playRoughMatch } from '../../games/online/rough-match.ts';
import tag from '../../games/online/tag.ts';
import tour, { Diary } from '../../games/online/tour.ts';
import yard from '../../games/online/yard.ts';
import { bareMatch } from './bare-match.ts';

async function expectAgreement(match: SimulatedMatch, clients = match.clients) {
  await match.end();
  const [hash, ...others] = await hashesOf(match, clients);
  expect(others).toEqual(clients.map(() => hash));
  expect(clients.flatMap(({ healings }) => healings.map(({ pieces }) => pieces))).toEqual([]);
  return hash;
}

const startTour = (options: SimulateMatchOptions = {}) => simulateMatch(tour, { assetBase, ...options });
const sceneOf = async (machine: Pick<SimulatedMatch['server'], 'status'>) => (await machine.status()).scene;

describe('a scene that loads', () => {
  it.each([
    ['a client', { players: [{}, { loadMs: 900 }] }],
    ['the server', { serverLoadMs: 900 }],
  ])('starts for all at once if %s is slow to load it', async (_, options) => {
    const match = await startTour(options);
    match.clients[0].keyboard.press('KeyG');
    expect(await match.runUntil(async () => (await sceneOf(match.server)) === 'mine')).toBeGreaterThan(900);
    await match.run(150);
    for (const client of match.clients)
      expect([await sceneOf(client), (await client.stats()).stalls]).toEqual(['mine', 0]);
    match.clients[1].script({ hold: 'KeyS', ticks: 30 });
    await match.run(700);
    await expectAgreement(match);
    expect((await match.server.read(Diary)).dug).toBeGreaterThan(0);
  });

  it('is freed by a client once it is left for good, and so has to be loaded again', async () => {
    const match = await startTour({ players: [{ loadMs: 900 }] });
    const goTo = async (scene: string) => {
      await match.run(500);
      match.clients[0].keyboard.press('KeyG');
      return match.runUntil(async () => (await sceneOf(match.server)) === scene);
    };
    const times = [await goTo('mine'), await goTo('camp'), await goTo('mine')];
    expect(times.map((ms) => ms > 900)).toEqual([true, false, true]);
  });

  it('starts without a watcher that lacks it, who follows when it can', async () => {
    const match = await startTour({ players: [{}, { watch: true, loadMs: 4000 }] });
    match.clients[0].keyboard.press('KeyG');
    expect(await match.runUntil(async () => (await sceneOf(match.server)) === 'mine')).toBeLessThan(300);
    await match.run(1000);
    expect(await sceneOf(match.clients[1])).toBe('camp');
    await match.run(3500);
    expect(await sceneOf(match.clients[1])).toBe('mine');
    await expectAgreement(match);
  });

  it('fails for all if the server lacks a file', async () => {
    const match = await startTour();
    match.clients[0].keyboard.press('KeyX');
    await match.run(500);
    await expectAgreement(match);
    expect(await match.clients[1].read(Diary)).toMatchObject({ error: 'lost rules', entered: ['camp'] });
  });

  it('faults only the client that lacks a file', async () => {
    const match = await startTour({ players: [{}, { assetBase: new URL('elsewhere/', assetBase) }] });
    const [ann, bob] = match.clients;
    ann.keyboard.press('KeyG');
    await expect(match.run(12_000)).rejects.toThrow(/mine rules.*no such file/s);
    await match.run(300);
    expect([bob.state, await sceneOf(ann)]).toEqual(['faulted', 'mine']);
    await expectAgreement(match, [ann]);
  });

  it.each(['camp', 'mine'])('is left again if the switch from the %s was a wrong guess', async (from) => {
    const match = await startTour({ network: { latencyMs: 100 } });
    const [ann, bob] = match.clients;
    if (from === 'mine') ann.keyboard.press('KeyG');
    await match.run(900);
    bob.keyboard.down('KeyV');
    await match.run(50);
    ann.keyboard.press('KeyG');
    await match.run(80);
    // The mine has to load, and the camp does not.
    if (from === 'mine') expect(await sceneOf(ann)).toBe('camp');
    else expect((await ann.read(Loading)).scene).toBe('mine');
    await match.run(500);
    expect(await sceneOf(ann)).toBe(from);
    await expectAgreement(match);
    expect((await ann.read(Diary)).entered).toEqual([...new Set(['camp', from])]);
  });
});

describe('a match', () => {
  it('has only the server ask a service, shares an overlay, and replays offline', async () => {
    const match = await startTour();
    const [ann, bob] = match.clients;
    ann.script({ press: 'KeyR', ticks: 10 }, { press: 'KeyR', ticks: 10 }, { press: 'KeyM' });
    await match.run(600);
    const late = await match.join();
    expect((await late.status()).overlays).toEqual(['menu']);
    bob.script({ press: 'KeyM', ticks: 5 }, { press: 'KeyR' });
    await match.run(400);
    const hash = await expectAgreement(match);
    expect((await late.read(Diary)).rolls).toEqual([100, 200, 301]);
    const replay = await replayOf(match, tour, assetBase);
    onTestFinished(() => replay.stop());
    expect(await replay.hash()).toBe(hash);
  });

  it("agrees on every transport, with Rapier, when a client's actors are killed", async () => {
    const players = [{ transport: 'shared' }, { transport: 'copied' }] as const;
    const match = await simulateMatch(onlineGame('crates'), {
      players,
      maxWorkers: 1,
      threads: 1,
      network: { latencyMs: 40 },
    });
    for (const client of match.clients) client.playRandomly(8);
    await match.run(500);
    await match.clients[0].inject({ kind: 'kill', actor: 'rapier', times: 1 });
    await match.clients[1].inject({ kind: 'kill', updater: 'walk' });
    await match.join();
    await match.run(700);
    await expectAgreement(match);
    for (const client of match.clients.slice(0, 2)) {
      expect((await client.status()).restarts).toBe(1);
      expect((await client.stats()).rollbacks).toBeGreaterThan(0);
    }
  });

  it("starts no worker for a client's service", async () => {
    const match = await simulateMatch(onlineGame('tour'), {
      players: 1,
      transport: 'copied',
      maxWorkers: 1,
      threads: 1,
    });
    expect(match.clients[0].workers()).toContain('input');
    expect(match.clients[0].workers()).not.toContain('dice');
  });

  it('shares its loaded assets with the others of its thread, and nothing that it changes', async () => {
    const served = await loadServerGame(tour, { assetBase });
    onTestFinished(() => served.close());
    const codec = new ChangeCodec(tour);
    const hold = (action: string, x: number, y: number) =>
      codec.write({ type: 'hold', action: [...tour.input.actions].indexOf(action), x, y });
    const dig = async (game: ServerGame, x: number) => {
      const { match, enter, say, run } = await bareMatch(game, { ticksWait: true });
      await enter('a');
      say('a', { type: 'assets', ids: [...assetsOf(tour).keys()] });
      say('a', { type: 'input', tick: 10, change: Uint8Array.of(...hold('go', 1, 0), ...hold('walk', x, 0.7)) });
      await run(800);
      expect(await match.leader.conductor.read(Diary.name)).toMatchObject({ dug: expect.toSatisfy(Boolean) });
      return match.leader.conductor.hash();
    };
    const together = await Promise.all([dig(served, 0), dig(served, 0.7)]);
    expect(together[0]).not.toBe(together[1]);
    expect(await dig(await loadServerGame(tour, { assetBase }), 0.7)).toBe(together[1]);
  });

  it('never stalls 16 players at a round trip of 150 ms', async () => {
    const match = await simulateMatch(yard, { players: 16, network: { latencyMs: 75 } });
    for (const client of match.clients) client.playRandomly(1);
    await match.run(1100);
    await expectAgreement(match);
    for (const client of match.clients) expect(await client.stats()).toMatchObject({ stalls: 0, snapshots: [0] });
    expect(await match.server.read(Hero)).toHaveLength(16);
  });

  it('takes under 2 kB/s each way for four players whose sticks never rest', async () => {
    const match = await simulateMatch(tag, { players: 4, network: { latencyMs: 10 } });
    await match.run(300);
    const before = await match.clients[0].stats();
    for (let tick = 0; tick < 60; tick++) {
      for (const client of match.clients) {
        client.gamepad().stick('left', Math.cos(tick / 9), Math.sin(tick / 9));
        if (tick % 10 === 0) client.keyboard.press('Space');
      }
      await match.run(1000 / 60);
    }
    const after = await match.clients[0].stats();
    // A WebSocket's frame and Colyseus's own take 8 bytes more on the way up, and 4 on the way down.
    expect(after.bytesSent - before.bytesSent + 8 * (after.messagesSent - before.messagesSent)).toBeLessThan(2000);
    expect(
      after.bytesReceived - before.bytesReceived + 4 * (after.messagesReceived - before.messagesReceived),
    ).toBeLessThan(2000);
    expect(after.messagesSent - before.messagesSent).toBeGreaterThan(40);
  });

  it.each([119, 389])(
    "keeps a scene's assets while rollbacks move the tick that leaves it, with seed %i",
    async (seed) => {
      expect((await playRoughMatch(simulateMatch, tour, seed, 3)).rollbacks).toBeGreaterThan(0);
    },
  );

  it('keeps a client through a long stall, and one that is too slow again and again', async () => {
    const match = await simulateMatch(tag);
    const [ann, bob] = match.clients;
    ann.playRandomly(30);
    ann.stall(8000);
    for (let round = 0; round < 3; round++) {
      bob.freeze(3500);
      await match.run(3700);
    }
    await expectAgreement(match);
    expect((await bob.stats()).snapshots).toHaveLength(4);
    expect((await match.server.read(Tally)).seats).toEqual(['0 joined', '1 joined']);
  });

  it('shows the end to a client that comes back long after it', async () => {
    const match = await simulateMatch(tag);
    const [, bob] = match.clients;
    bob.disconnect();
    await match.run(4000);
    await match.end();
    expect(bob.state).toBe('disconnected');
    bob.reconnect();
    await expectAgreement(match);
    expect(bob.state).toBe('ended');
  });

  it.each([
    ['tour', tour],
    ['yard', yard],
  ])('of the %s agrees on a bad network', async (_, game) => {
    expect((await playRoughMatch(simulateMatch, game, 4, 3)).sounds).toBeGreaterThan(0);
  });
});
