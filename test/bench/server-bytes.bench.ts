import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';
import { startServer } from '../tools/server/processes.ts';
import { startRelay } from '../tools/server/tcp-relay.ts';
import { WireClient, wireGame } from '../tools/server/wire-client.ts';
import { gameFile, type Result } from './measure.ts';
import { STAGECUE, playOnWires, realClient } from './online-load.ts';
import { stateSyncBytes } from './state-sync.ts';

const TIMED_MS = 8000;

/** What passes through one real client's socket, WebSocket frames included, while four sticks turn in every tick. */
async function bytesOf(game: URL) {
  const server = await startServer(STAGECUE, game);
  const [relay, wire, others] = [await startRelay(server.url), await wireGame(game), [] as WireClient[]];
  const real = await realClient(game, { url: relay.url });
  const joining = relay.bytes.down;
  for (let n = 0; n < 3; n++)
    others.push(await (await WireClient.join(server.url, wire, { code: real.online.code })).sync());
  const stop = playOnWires(others, 60);
  try {
    await setTimeout(2000);
    let syncs = 0;
    real.online.subscribe(({ state }) => (syncs += Number(state === 'syncing')));
    const [before, first] = [{ ...relay.bytes }, others[0].end];
    await setTimeout(TIMED_MS);
    // By the match's own time, so that a server that is slow does not seem thrifty.
    const seconds = (others[0].end - first) / 60;
    const perSecond = (way: 'up' | 'down'): number => (relay.bytes[way] - before[way]) / seconds;
    assert.deepEqual([real.online.error, real.online.healings], [undefined, []]);
    return { up: perSecond('up'), down: perSecond('down'), joining, keptUp: syncs === 0 };
  } finally {
    stop();
    await real.stop();
    await Promise.all([relay.close(), server.stop()]);
  }
}

export default async function* (): AsyncIterable<Result> {
  for (const entities of [100, 1000, 10_000]) {
    const game = gameFile(`brawl-${entities}`);
    const { up, down, joining, keptUp } = await bytesOf(game);
    yield {
      name: `kB a second for each of four clients, the greater way, at ${entities} entities`,
      detail: `${up.toFixed(0)} bytes up and ${down.toFixed(0)} down, after ${joining} to join${keptUp ? '' : '; the client fell behind, so snapshots are counted'}`,
      ratio: Math.max(up, down) / 1000,
      atMost: 2,
    };
    if (entities !== 1000) continue;
    const theirs = await stateSyncBytes(game, TIMED_MS);
    yield {
      name: "Bytes to a client by Colyseus's state sync of the same 1,000 bodies, over ours",
      detail: `${theirs.toFixed(0)} against ${down.toFixed(0)} a second`,
      ratio: theirs / down,
    };
  }
}
