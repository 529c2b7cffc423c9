import { Redis } from 'ioredis';
import { afterAll, afterEach, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { FROM_SOURCE, startRedis, startServer, type Started } from './processes.ts';
import { PATIENTLY, TUG, serveTug, tug, type Serving } from './serving.ts';
import { startRelay } from './tcp-relay.ts';
import { WireClient } from './wire-client.ts';

let redis: Started;
let admin: Redis;
let relay: Awaited<ReturnType<typeof startRelay>>;
/** `far` reaches Redis through the relay. */
let near: Serving, far: Serving;

beforeAll(async () => {
  redis = await startRedis();
  [admin, relay] = [new Redis(redis.url), await startRelay(redis.url)];
  [near, far] = await Promise.all([
    serveTug({ redis: redis.url }),
    serveTug({ redis: relay.url, limits: { matches: 4 } }),
  ]);
});
afterEach(() => relay.reopen());
afterAll(async () => {
  await Promise.all([near?.close(), far?.close()]);
  admin?.disconnect();
  await Promise.all([relay?.close(), redis?.stop()]);
});

/** Changes its input with every message that it gets, so that each confirmed tick is worth comparing. */
async function playBusily(joining: Promise<WireClient>): Promise<WireClient> {
  const client = await (await joining).sync();
  const play = async (): Promise<void> => {
    for (; ; await client.advance(1)) client.hold('pull', Math.sin(client.end));
  };
  play().catch(() => undefined);
  await client.advance(6);
  return client;
}

/** The client gets its seat back, and is told again, alike, every tick of the last second that it had seen. */
async function expectResumed(client: WireClient, url: string): Promise<WireClient> {
  const from = Math.max(client.start!.tick, client.end - 60);
  const back = await (await client.comeBack(url)).sync(from);
  await back.until(() => back.end > client.end);
  expect(back.start).toMatchObject({ player: client.welcome.player, tick: from });
  expect(back.ticks.filter(({ tick }) => tick < client.end)).toEqual(client.ticks.filter(({ tick }) => tick >= from));
  return back;
}

const redisReports = (): number => far.reports.filter(({ type }) => type === 'redis').length;

describe('processes that share a Redis', () => {
  it('share names and codes, and leave no key that does not expire', async () => {
    const four = await Promise.all([near, far, far, near].map((server) => server.play({ room: 'shared' })));
    const seats = four.map(({ welcome }) => `${welcome.code} ${welcome.player}`).sort();
    expect(seats).toEqual([0, 0, 2, 2].map((first, index) => `${seats[first].slice(0, 8)} ${index % 2}`));
    const { code } = four[0].welcome;
    for (const server of [near, far]) await expect(server.join({ code })).rejects.toMatchObject({ reason: 'full' });
    await expect(far.join({ code: 'BBBBBBBB' })).rejects.toMatchObject({ reason: 'missing' });
    const keys = await admin.keys('*');
    expect(new Set(keys.map((key) => key.split(':')[2]))).toEqual(
      new Set(['process', 'processes', 'match', 'matches', 'journal', 'room']),
    );
    for (const key of keys) expect([key, await admin.pttl(key)]).not.toEqual([key, -1]);
    await Promise.all(four.map(({ room }) => room.leave()));
    await expect.poll(() => admin.keys('*:journal:*'), PATIENTLY).toEqual([]);
    await expect(near.join({ code })).rejects.toMatchObject({ reason: 'ended' });
  });

  it('send a new match to a process that has room', async () => {
    const five = [];
    for (let n = 0; n < 5; n++) five.push(await far.join());
    expect(five.map(({ welcome }) => welcome.others)).toEqual([...Array(4).fill([near.url]), [far.url]]);
    await Promise.all(five.map(({ room }) => room.leave()));
    await expect.poll(() => admin.keys('*:journal:*'), PATIENTLY).toEqual([]);
  });

  it('go on with the match of one that is killed, and lose no tick that a client saw', async () => {
    const doomed = await startServer(FROM_SOURCE, TUG, '--redis', redis.url);
    onTestFinished(async () => void (await doomed.stop('SIGKILL')));
    const client = await playBusily(WireClient.join(doomed.url, tug));
    expect(client.welcome.others).toContain(near.url);
    await doomed.stop('SIGKILL');
    expect(await client.closed).toBeUndefined();
    const back = await expectResumed(client, near.url);
    back.hold('win');
    await expect
      .poll(() => near.resultsOf(client), PATIENTLY)
      .toMatchObject([{ result: { winner: 0 }, players: [{ player: 0 }] }]);
  });

  it('hand over the result of a match that ends as its process stops, or is cut off during `onEnd`', async () => {
    const stopping = await serveTug({ redis: redis.url });
    onTestFinished(stopping.close);
    const first = await stopping.play();
    first.hold('win');
    await first.until(() => first.ticks.some(({ ended }) => ended));
    await stopping.close();
    expect(stopping.resultsOf(first)).toMatchObject([{ reason: 'ended', result: { winner: 0 } }]);

    const line = await startRelay(redis.url);
    const cutOff = await serveTug({ redis: line.url, limits: { redisMs: 1000 }, onEnd: () => line.shut() });
    onTestFinished(() => cutOff.close().then(() => line.close()));
    const second = await cutOff.play();
    second.hold('win');
    await expect
      .poll(() => [...near.resultsOf(second), ...far.resultsOf(second)], PATIENTLY)
      .toMatchObject([{ reason: 'ended', result: { winner: 0 } }]);
  });

  it('show no tick while Redis is away, refuse newcomers, and go on when it is back with nothing in it', async () => {
    const [client, before] = [await playBusily(far.join()), redisReports()];
    relay.shut();
    await expect.poll(redisReports, PATIENTLY).toBe(before + 1);
    await expect(far.join()).rejects.toMatchObject({ reason: 'busy' });
    await client.clock();
    const { end } = client;
    await admin.flushall();
    // The pongs tell that the match's own clock has run on meanwhile.
    await expect.poll(() => client.clock(), PATIENTLY).toBeGreaterThan(end + 20);
    expect(client.end).toBe(end);
    relay.reopen();
    await client.advance(20);
    expect((await near.join({ code: client.welcome.code })).welcome.player).toBe(1);
  });

  it('fence off one that was cut off while another took its match over', async () => {
    const leases = async (): Promise<unknown> => admin.mget(await admin.keys('*:process:*'));
    // The test before has emptied Redis, and a lease that is not back yet would look like one that has run out.
    await expect.poll(leases, PATIENTLY).toEqual(expect.arrayContaining([near.url, far.url]));
    const client = await playBusily(far.join());
    relay.shut();
    await expect.poll(leases, PATIENTLY).toEqual([near.url]);
    await expect(far.join({ code: client.welcome.code })).rejects.toMatchObject({ reason: 'busy' });
    const back = await expectResumed(client, near.url);
    const { end } = client;
    relay.reopen();
    expect([await client.closed, client.end]).toEqual([expect.objectContaining({ reason: 'moved' }), end]);
    expect(far.reportsOf(client)).toMatchObject([{ type: 'lost' }]);
    await back.advance(6);
    expect(far.resultsOf(client)).toEqual([]);
  });

  it('hand their matches on as they stop, and give them up when Redis stays away', async () => {
    const impatient = await serveTug({ redis: relay.url, limits: { redisMs: 1000 } });
    onTestFinished(impatient.close);
    const client = await playBusily(impatient.join());
    relay.shut();
    expect(await client.closed).toMatchObject({ reason: 'moved' });
    relay.reopen();
    const back = await expectResumed(client, impatient.url);
    const won = await impatient.play();
    won.hold('win');
    await expect.poll(() => impatient.outcomes, PATIENTLY).toHaveLength(1);
    await impatient.close();
    expect(await won.closed).toMatchObject({ reason: 'ended', result: { winner: 0 } });
    expect(await back.closed).toMatchObject({ reason: 'moved' });
    const { start } = await (await back.comeBack(near.url)).sync(back.end);
    expect(start?.tick).toBeGreaterThanOrEqual(back.end);
    expect(impatient.resultsOf(client)).toEqual([]);
  });

  it('do not start without it, and keep its password to themselves', async () => {
    relay.shut();
    const redis = relay.url.replace('//', '//:secret@');
    await expect(serveTug({ redis })).rejects.toThrow(/^Redis at 127\.0\.0\.1:\d+ cannot be used(?!.*secret)/s);
  });
});
