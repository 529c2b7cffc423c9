// Linux only: it pins the server with taskset, and reads its CPU time from /proc.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { startRedis, startServer, type Started } from '../tools/server/processes.ts';
import { WireClient, wireGame } from '../tools/server/wire-client.ts';
import { gameFile, type Result } from './measure.ts';
import { STAGECUE, playOnWires, realClient } from './online-load.ts';

const GAME = gameFile('brawl-100');
const MATCHES = Number(process.env.SERVER_MATCHES) || 50;
const REAL_CLIENTS = 2;
const WARM_MS = 10_000;
/** Two of each match's snapshots fall in it. */
const TIMED_MS = 20_000;

/** Of all its threads, and the system's work for them. */
function cpuMs({ child }: Started): number {
  const fields = readFileSync(`/proc/${child.pid}/stat`, 'utf8').split(') ')[1].split(' ');
  return 10 * (Number(fields[11]) + Number(fields[12]));
}

function residentMb({ child }: Started): number {
  return Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))?.[1]) / 1024;
}

async function measure(what: string, changesPerSecond: number, redis?: Started): Promise<Result> {
  const flags = ['--threads', '1', '--matches', String(MATCHES), ...(redis ? ['--redis', redis.url] : [])];
  const server = await startServer(['taskset', '-c', '0', ...STAGECUE], GAME, ...flags);
  const [game, wires] = [await wireGame(GAME), [] as WireClient[]];
  const reals: Awaited<ReturnType<typeof realClient>>[] = [];
  for (let match = 0; match < MATCHES; match++) {
    const room = `match ${match}`;
    if (match < REAL_CLIENTS) reals.push(await realClient(GAME, { url: server.url, room }));
    for (let seat = match < REAL_CLIENTS ? 1 : 0; seat < 4; seat++)
      wires.push(await (await WireClient.join(server.url, game, { room })).sync());
  }
  const stop = playOnWires(wires, changesPerSecond);
  try {
    await setTimeout(WARM_MS);
    const read = () => ({
      at: performance.now(),
      cpu: cpuMs(server),
      redis: redis ? cpuMs(redis) : 0,
      ends: wires.map(({ end }) => end),
    });
    const before = read();
    await setTimeout(TIMED_MS);
    const after = read();
    const ms = after.at - before.at;
    const [share, redisShare] = [(after.cpu - before.cpu) / ms, (after.redis - before.redis) / ms];
    const slowest = (1000 * Math.min(...after.ends.map((end, index) => end - before.ends[index]))) / ms;
    for (const { online } of reals) assert.deepEqual([online.error, online.healings], [undefined, []]);
    assert.doesNotMatch(server.printed(), /Match \w+:/);
    return {
      name: `Matches of four players and 100 bodies that one core leads, ${what}`,
      detail:
        `${MATCHES} take ${(100 * share).toFixed(0)}% of the core and ${residentMb(server).toFixed(0)} MB, ` +
        `and the slowest runs ${slowest.toFixed(1)} ticks a second` +
        (redis ? `; Redis takes ${(100 * redisShare).toFixed(1)}% of another` : ''),
      ratio: (MATCHES * Math.min(1, slowest / 60)) / share,
      atLeast: 50,
    };
  } finally {
    stop();
    await Promise.all(reals.map((real) => real.stop()));
    await server.stop();
  }
}

export default async function* (): AsyncIterable<Result> {
  yield await measure("when each player's input changes 6 times a second", 6);
  yield await measure('when it changes in every tick', 60);
  const redis = await startRedis();
  try {
    yield await measure('when it changes in every tick, with Redis', 60, redis);
  } finally {
    await redis.stop();
  }
}
