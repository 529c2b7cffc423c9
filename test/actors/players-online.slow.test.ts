import { simulateMatch } from 'stagecue/testing';
import { expect, it, onTestFinished } from 'vitest';
import { Log, Walked } from '../games/party.ts';

it('agrees on every transport, and loses no press to an input actor that is killed', async () => {
  const players = (['shared', 'copied', 'inline'] as const).map((transport) => ({
    transport,
    maxWorkers: 1,
    threads: 1,
  }));
  const network = { latencyMs: 50, jitterMs: 20 };
  const match = await simulateMatch(new URL('../games/party.ts', import.meta.url), { players, network });
  onTestFinished(() => match.stop());
  await match.run(200);
  for (const client of match.clients) {
    client.mouse.move(200, 150);
    client.mouse.down();
    client.mouse.move(230, 150);
  }
  await match.run(100);
  for (const client of match.clients) {
    await client.inject({ kind: client === match.clients[2] ? 'throw' : 'kill', actor: 'input', stage: 'input' });
    client.keyboard.press('Space');
    client.mouse.up();
  }
  await match.run(300);
  expect((await match.server.read(Walked)).jumps.slice(0, 3)).toEqual([1, 1, 1]);
  const drops = (await match.server.read(Log)).told.filter((line) => line.startsWith('drop'));
  expect(drops.toSorted()).toEqual(['drop 0 with 0', 'drop 1 with 10', 'drop 2 with 20']);
  for (const client of match.clients) client.playRandomly(20);
  await match.run(1000);
  await match.end();
  for (const client of match.clients) {
    expect([await client.hash(), client.healings]).toEqual([await match.server.hash(), []]);
    expect((await client.status()).restarts).toBe(1);
  }
});
