import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { simulateMatch } from './simulate-match.ts';
import { hashesOf } from '../games/online/matches.ts';
import type { Counts } from '../games/online/rough-match.ts';
import yard from '../games/online/yard.ts';
import type { Result } from './measure.ts';

const MATCHES = Number(process.env.STAGECUE_MATCHES ?? 1000);
const CROWD_SECONDS = 10;

/** Each core plays every n-th seed, in a process of its own. */
async function roughMatches(): Promise<Result> {
  const [script, cores] = [fileURLToPath(new URL('./rough-matches.ts', import.meta.url)), availableParallelism()];
  const parts = Array.from({ length: cores }, (_, first) =>
    promisify(execFile)(process.execPath, [...process.execArgv, script, ...[first, cores, MATCHES].map(String)]),
  );
  const lines = (await Promise.all(parts)).flatMap(({ stdout }) => stdout.split('\n').filter(Boolean));
  const played = lines.map((line) => JSON.parse(line) as { game: string; seed: number; error?: string } & Counts);
  assert.equal(played.length, MATCHES);
  const failed = played.filter(({ error }) => error !== undefined);
  const sum = (count: keyof Counts): string =>
    played.reduce((all, each) => all + (each[count] ?? 0), 0).toLocaleString('en');
  const games = [...new Set(played.map(({ game }) => game))].map(
    (name) => `${played.filter(({ game }) => game === name).length} of ${name}`,
  );
  return {
    name: `of ${MATCHES} matches on bad networks, the share with equal hashes, no false alarm and each sound heard once`,
    detail: [
      `${games.join(', ')}; ${sum('ticks')} ticks, ${sum('clients')} clients, ${sum('rollbacks')} rollbacks`,
      `${sum('drops')} drops, ${sum('snapshots')} snapshots after joining, ${sum('restarts')} restarts of the server`,
      `${sum('sounds')} confirmed sounds, and ${sum('guessed')} more that were played on a wrong guess`,
      ...failed.map(({ game, seed, error }) => `FAILED ${game}, seed ${seed}: ${error}`),
    ].join('\n         '),
    ratio: 1 - failed.length / MATCHES,
    atLeast: 1,
  };
}

async function crowd(): Promise<Result> {
  const match = await simulateMatch(yard, { players: 16, network: { latencyMs: 70, jitterMs: 10 } });
  for (const client of match.clients) client.playRandomly();
  await match.run(1000 * CROWD_SECONDS);
  await match.end();
  assert.equal(new Set(await hashesOf(match)).size, 1);
  assert.ok(match.clients.every(({ healings }) => healings.length === 0));
  const stats = await Promise.all(match.clients.map((client) => client.stats()));
  await match.stop();
  const most = (count: 'longestRollback' | 'ticksRunAgain' | 'bytesReceived'): number =>
    Math.max(...stats.map((each) => each[count]));
  return {
    name: `ticks stalled by 16 players at a round trip of 150 ms, in ${CROWD_SECONDS} s`,
    detail:
      `for the worst client: rollbacks of up to ${most('longestRollback')} ticks, ` +
      `${(most('ticksRunAgain') / stats[0].tick).toFixed(1)} ticks run again for each new one, ` +
      `${Math.round(most('bytesReceived') / CROWD_SECONDS)} bytes a second received`,
    ratio: stats.reduce((all, { stalls }) => all + stalls, 0),
    atMost: 0,
  };
}

export default async function* (): AsyncIterable<Result> {
  yield await roughMatches();
  yield await crowd();
}
