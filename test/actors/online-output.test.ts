import { PlaySound, Rumble } from 'stagecue';
import { simulateMatch } from 'stagecue/testing';
import { expect, it, onTestFinished } from 'vitest';
import volley, { Fired, Shots, Walked, click, pop } from '../games/volley.ts';
import { flatWave, serveFiles } from '../games/voyage-files.ts';

async function open(options: Parameters<typeof simulateMatch>[1]) {
  const { assetBase, close } = await serveFiles({ 'tone.wav': flatWave(0.1, 0.5) });
  onTestFinished(close);
  return simulateMatch(volley, { assetBase, ...options });
}

type Client = Awaited<ReturnType<typeof open>>['clients'][number];

async function countHeard(client: Client) {
  const { effects } = await client.heard();
  return [pop, click].map(({ name }) => effects.filter(({ sound }) => sound === name).length);
}

it('plays each shot once and tells each confirmed event once, on a bad network', async () => {
  const match = await open({
    seed: 1,
    players: [{}, {}, { watch: 1 }],
    network: { latencyMs: 80, jitterMs: 60, loss: 0.05 },
  });
  const logs = match.clients.map((client) => {
    const log = { fired: [] as number[], walked: [] as string[], counts: [] as number[] };
    client.on(Fired, ({ player }) => log.fired.push(player));
    client.on(Walked, ({ player }, tick) => log.walked.push(`${tick} ${player}`));
    client.watch(Shots, ({ count }) => log.counts.push(count));
    return log;
  });
  const players = match.clients.slice(0, 2);
  // A player's shots are far apart, since the server counts two presses that come late together as one.
  for (let turn = 0; turn < 12; turn++) {
    const { keyboard, stall } = players[turn % 2];
    if (turn === 4) stall(400);
    for (const key of ['Space', 'ArrowLeft', 'ArrowRight']) keyboard.up(key);
    keyboard.down(turn % 6 < 4 ? 'ArrowRight' : 'ArrowLeft');
    if (turn % 4 < 2) keyboard.down('Space');
    await match.run(turn % 2 ? 450 : 30);
  }
  await match.run(1000);
  await match.end();

  const { count } = await match.server.read(Shots);
  const fired = [0, 1].map((player) => logs[0].fired.filter((each) => each === player).length);
  expect([...fired, count]).toEqual([3, 3, 6]);
  expect(new Set(logs[0].walked).size).toBe(logs[0].walked.length);
  for (const [index, client] of match.clients.entries()) {
    const viewer = Math.min(index, 1);
    expect((await client.stats()).rollbacks).toBeGreaterThan(3);
    expect(await client.hash()).toBe(await match.server.hash());
    expect(await countHeard(client)).toEqual([count, fired[viewer]]);
    expect((await client.heard()).music).toMatchObject([{ rate: 1 + viewer }]);
    expect((await client.inputReport()).rumbles).toHaveLength(fired[viewer]);
    expect(logs[index]).toMatchObject({ fired: logs[0].fired, walked: logs[0].walked });
    expect(logs[index].counts.at(-1)).toBe(count);
  }
});

it("has a shot heard and watched at once and listened to later, and keeps the page's own sounds at home", async () => {
  const match = await open({ network: { latencyMs: 100 } });
  const [own, other] = match.clients;
  let told = 0;
  own.on(Fired, () => told++);
  own.watch(Shots, () => undefined);
  await match.run(600);
  own.keyboard.down('Space');
  await match.run(80);
  expect([await countHeard(own), await countHeard(other), own.latest(Shots).count, told]).toEqual([
    [1, 1],
    [0, 0],
    1,
    0,
  ]);
  await own.emit(PlaySound({ sound: click.id }));
  await own.emit(Rumble({ ms: 5 }));
  await match.run(500);
  expect([await countHeard(own), await countHeard(other), told]).toEqual([[0, 1], [1, 0], 1]);
  expect((await own.inputReport()).rumbles.map(({ ms }) => ms)).toEqual([30, 5]);
});
