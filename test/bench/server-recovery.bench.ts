import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';
import type { Connection, ConnectionState } from 'stagecue/net';
import { startRedis, startServer } from '../tools/server/processes.ts';
import { startRelay } from '../tools/server/tcp-relay.ts';
import { WireClient, wireGame } from '../tools/server/wire-client.ts';
import { gameFile, median, time, type Result } from './measure.ts';
import { STAGECUE, playOnWires, realClient } from './online-load.ts';

const ROUNDS = 5;
const KILLED_MATCHES = 20;

/** From when the connection is first in that state until it plays. */
async function timeFrom(online: Connection, state: ConnectionState): Promise<number> {
  await online.reaches(state);
  const start = performance.now();
  await online.reaches('playing');
  return performance.now() - start;
}

async function* rejoining(): AsyncIterable<Result> {
  const game = gameFile('brawl-1000');
  const server = await startServer(STAGECUE, game);
  const relay = await startRelay(server.url);
  const host = await (await WireClient.join(server.url, await wireGame(game))).sync();
  const stop = playOnWires([host], 60);
  const times = { join: [] as number[], reconnect: [] as number[], heal: [] as number[] };
  try {
    for (let round = 0; round < ROUNDS; round++) {
      const start = performance.now();
      const { online, stop } = await realClient(game, { url: relay.url, code: host.welcome.code });
      await online.reaches('playing');
      times.join.push(performance.now() - start);
      await setTimeout(1000);
      relay.cut();
      times.reconnect.push(await timeFrom(online, 'reconnecting'));
      await setTimeout(500);
      Reflect.set(globalThis, 'partFromServer', true);
      const healed = timeFrom(online, 'syncing');
      await online.reaches('syncing');
      Reflect.deleteProperty(globalThis, 'partFromServer');
      times.heal.push(await healed);
      await setTimeout(2500);
      assert.deepEqual(
        online.healings.map(({ pieces }) => pieces.includes('component Transform')),
        [true],
      );
      await stop();
    }
  } finally {
    stop();
    await Promise.all([relay.close(), server.stop()]);
  }
  const from = { join: 'the call of simulate', reconnect: 'the drop', heal: 'the hash that differs' };
  for (const what of ['join', 'reconnect', 'heal'] as const) {
    yield {
      name: `Seconds to ${what} at 1,000 bodies, the longest of ${ROUNDS}`,
      detail: `from ${from[what]} until the client plays; the median is ${time(median(times[what]))}`,
      ratio: Math.max(...times[what]) / 1000,
      atMost: 1,
    };
  }
}

/** It kills just before the matches' next snapshots, when they have most ticks to run again. */
async function resuming(): Promise<Result> {
  const [game, redis] = [gameFile('brawl-100'), await startRedis()];
  const [doomed, heir] = await Promise.all([0, 1].map(() => startServer(STAGECUE, game, '--redis', redis.url)));
  const [wire, wires] = [await wireGame(game), [] as WireClient[]];
  await setTimeout(500);
  const real = await realClient(game, { url: doomed.url, room: 'all' });
  const killing = setTimeout(3500);
  while (wires.length < 4 * KILLED_MATCHES - 1)
    wires.push(await (await WireClient.join(doomed.url, wire, { room: 'all' })).sync());
  const stop = playOnWires(wires, 60);
  for (const client of wires) client.keepsTicks = true;
  try {
    await Promise.all([killing, setTimeout(2000)]);
    stop();
    const start = performance.now();
    void doomed.stop('SIGKILL');
    let compared = 0;
    const resumed = wires.map(async (client) => {
      await client.closed;
      const from = Math.max(client.start!.tick, client.end - 120);
      const back = await (await client.comeBack(heir.url)).sync(from);
      await back.until(() => back.end > client.end);
      // If the match has saved a snapshot since `from`, only the ticks after that come again.
      const seen = client.ticks.filter(({ tick }) => tick >= back.start!.tick);
      assert.deepEqual(
        back.ticks.filter(({ tick }) => tick < client.end),
        seen,
      );
      compared += seen.length;
    });
    await Promise.all([...resumed, timeFrom(real.online, 'reconnecting')]);
    const ms = performance.now() - start;
    assert.ok(compared > 0);
    await setTimeout(2500);
    assert.deepEqual([real.online.state, real.online.healings], ['playing', []]);
    return {
      name: `Seconds from kill -9 until all ${KILLED_MATCHES} matches of a process go on in another`,
      detail: `${compared} of the last ticks that its clients saw were compared, and all came again alike`,
      ratio: ms / 1000,
      atMost: 5,
    };
  } finally {
    await real.stop();
    await Promise.all([doomed.stop(), heir.stop()]);
    await redis.stop();
  }
}

export default async function* (): AsyncIterable<Result> {
  yield* rejoining();
  yield await resuming();
}
