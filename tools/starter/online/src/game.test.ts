import { simulateMatch } from 'stagecue/testing';
import { expect, it } from 'vitest';
import { Mallet, Score } from './state';

// `simulateMatch` runs the real server and clients in virtual time, without a socket.
const file = new URL('./game.ts', import.meta.url);

it('shows a goal to both players', async () => {
  const match = await simulateMatch(file, { players: 2 });
  const [blue, pink] = match.clients;
  pink.script({ hold: 'ArrowUp', ticks: 30 });
  blue.script({ hold: 'ArrowRight', ticks: 45 });
  await match.runUntil(async () => (await match.server.read(Score)).goals[0] > 0);
  await match.end();
  for (const client of match.clients) expect((await client.read(Score)).goals).toEqual([1, 0]);
}, 60_000);

it('takes away the mallet of a player who leaves', async () => {
  const match = await simulateMatch(file, { players: 2 });
  const [blue, pink] = match.clients;
  blue.leave();
  await match.run(500);
  expect(await pink.read(Mallet)).toMatchObject([{ player: 1 }]);
}, 60_000);

it('keeps both players in step with the server on a bad network', async () => {
  const network = { latencyMs: 75, jitterMs: 30, loss: 0.02 };
  const match = await simulateMatch(file, { players: 2, seed: 1, network });
  for (const client of match.clients) client.playRandomly();
  await match.run(3000);
  await match.end();
  for (const client of match.clients) {
    expect(await client.hash()).toBe(await match.server.hash());
    // A client is healed when its world has differed from the server's, which means that the game is not deterministic.
    expect(client.healings).toEqual([]);
  }
}, 60_000);
