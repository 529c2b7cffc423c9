import { Transform, Velocity, component, defineGame, i32, updater, write, type SetupContext } from 'stagecue';
import { simulateMatch } from 'stagecue/testing';
import { describe, expect, it } from 'vitest';
import { Hero, Tally } from '../games/online/heroes.ts';
import { BAD_NETWORK, hashesOf } from '../games/online/matches.ts';
import { playRoughMatch } from '../games/online/rough-match.ts';
import tag from '../games/online/tag.ts';

describe('simulateMatch', () => {
  it("shows a player's move at once on that machine, and a trip later on the others", async () => {
    const match = await simulateMatch(tag, { network: { latencyMs: 100 } });
    const [ann, bob] = match.clients;
    await match.run(500);
    const [{ entity }] = (await ann.read(Hero)).filter(({ player }) => player === 0);
    const xs = () => Promise.all([ann, bob].map(async (client) => (await client.read(Transform, entity))?.x));
    ann.script({ hold: 'KeyA', ticks: 30 });
    await match.run(100);
    expect(await xs()).toEqual([expect.toSatisfy((x: number) => x < 100), 100]);
    await match.run(1000);
    await match.end('draw');
    expect(await xs()).toEqual([40, 40]);
    expect(match.outcome).toEqual({ reason: 'ended', result: 'draw' });
    expect([ann.player, bob.player, ann.state]).toEqual([0, 1, 'ended']);
    expect(await ann.stats()).toMatchObject({ roundTripMs: expect.closeTo(200, 0), stalls: 0 });
    expect((await bob.stats()).rollbacks).toBeGreaterThanOrEqual(2);
    expect((await match.server.read(Tally)).seats).toEqual(['0 joined', '1 joined']);
  });

  it('gives the same match for the same seed, and another for another', async () => {
    const play = async (seed: number) => {
      const match = await simulateMatch(tag, { seed, network: BAD_NETWORK, clockDrift: 0.01, loadMs: 30 });
      for (const client of match.clients) client.playRandomly(10);
      await match.run(600);
      await match.end();
      const hashes = await hashesOf(match);
      expect(new Set(hashes).size).toBe(1);
      return [match.now, hashes[0], await Promise.all(match.clients.map((client) => client.stats()))];
    };
    const first = await play(1);
    expect(await play(1)).toEqual(first);
    expect((await play(2))[1]).not.toEqual(first[1]);
  });

  it.each([1, 3, 4])(
    'ends rough match %i with equal hashes, no false alarm and each sound heard once',
    async (seed) => {
      expect((await playRoughMatch(simulateMatch, tag, seed, 2)).sounds).toBeGreaterThan(0);
    },
  );

  it('heals a client that parts from the server, and names the component', async () => {
    const Purse = component('OnlinePurse', { coins: i32() });
    // Only the first machine to run the event's tick, which is the server, finds the flag set.
    let armed = true;
    const cheat = updater('cheat', {
      each: { purse: write(Purse) },
      run({ purse }, { entities, tick }) {
        // With no latency and its input delayed, the client comes to this tick after the server.
        if (tick === 45) [purse.coins[entities[0]], armed] = [armed ? 7 : -1, false];
      },
    });
    const scenes = { only: { setup: ({ spawn }: SetupContext) => void spawn(Purse()) } };
    const match = await simulateMatch(defineGame({ updaters: [cheat], scenes, start: 'only' }), { players: 1 });
    const [ann] = match.clients;
    await match.runUntil(async () => (await ann.read(Purse))[0].coins === -1);
    await match.runUntil(() => ann.healings.length > 0);
    await match.run(1100);
    await match.end();
    expect(ann.healings).toEqual([{ tick: 60, pieces: ['component OnlinePurse'], recording: expect.any(Uint8Array) }]);
    expect(await ann.read(Purse)).toMatchObject([{ coins: 7 }]);
    expect(await ann.hash()).toBe(await match.server.hash());
  });

  it('has clients watch, hide, drop and leave, and the server restart', async () => {
    const match = await simulateMatch(tag, { players: [{}, {}, {}, { watch: true }], limits: { keepSeatMs: 1500 } });
    const [ann, bob, cy, watcher] = match.clients;
    for (const { keyboard } of [ann, bob]) keyboard.down('KeyD');
    await match.run(200);
    ann.hide();
    bob.disconnect();
    cy.leave();
    await match.run(400);
    expect(match.clients.map(({ state }) => state)).toEqual(['resting', 'disconnected', 'left', 'playing']);
    expect((await watcher.read(Velocity)).map(({ x }) => x)).toEqual([0, 0]);
    ann.show();
    await match.server.restart();
    await match.run(1700);
    bob.reconnect();
    await match.end();
    expect(match.clients.map(({ state }) => state)).toEqual(['ended', 'dropped', 'left', 'ended']);
    expect((await watcher.read(Tally)).seats.slice(3)).toEqual(['2 left', '1 left']);
    expect(new Set(await hashesOf(match, [ann, watcher])).size).toBe(1);
  });

  it('says what is wrong', async () => {
    await expect(simulateMatch(tag, { players: 5 })).rejects.toThrow('to have 5 players, but the game has 4');
    await expect(simulateMatch(tag, { network: { loss: 2 } })).rejects.toThrow('`network.loss` must be a number');
    await expect(simulateMatch(tag, { lag: 1 } as object)).rejects.toThrow('"lag"');
    const match = await simulateMatch(tag, { players: 4, limits: { bytesPerSecond: 100, burstMs: 1000 } });
    await expect(match.join()).rejects.toThrow('The match has its 4 players');
    await expect(match.runUntil(() => false, 50)).rejects.toThrow('did not hold within 50 ms');
    match.clients[3].playRandomly(200);
    await expect(match.run(2000)).rejects.toThrow(/dropped client 3.*limits.bytesPerSecond/s);
  });
});
