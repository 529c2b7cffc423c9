import { Transform } from 'stagecue';
import { simulateMatch } from 'stagecue/testing';
import { describe, expect, it } from 'vitest';
import { Hero, Tally } from '../games/online/heroes.ts';
import { BAD_NETWORK, hashesOf } from '../games/online/matches.ts';
import yard from '../games/online/yard.ts';

describe('simulateMatch', () => {
  it("shows a player's move at once on that machine, and a trip later on the others", async () => {
    const match = await simulateMatch(yard, { network: { latencyMs: 100 } });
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
      const match = await simulateMatch(yard, { seed, network: BAD_NETWORK, clockDrift: 0.01, loadMs: 30 });
      for (const client of match.clients) client.playRandomly(10);
      await match.run(2000);
      await match.end();
      const hashes = await hashesOf(match);
      expect(new Set(hashes).size).toBe(1);
      return [match.now, hashes[0], await Promise.all(match.clients.map((client) => client.stats()))];
    };
    const first = await play(1);
    expect(await play(1)).toEqual(first);
    expect((await play(2))[1]).not.toEqual(first[1]);
  });
});
