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
    const [before, start] = [{ ...relay.bytes }, performance.now()];
    await setTimeout(TIMED_MS);
    const perSecond = (way: 'up' | 'down'): number =>
      (1000 * (relay.bytes[way] - before[way])) / (performance.now() - start);
    assert.deepEqual([real.online.error, real.online.healings], [undefined, []]);
    return { up: perSecond('up'), down: perSecond('down'), joining };
  } finally {
    stop();
    await real.stop();
    await Promise.all([relay.close(), server.stop()]);
  }
}

export default async function* (): AsyncIterable<Result> {
  for (const entities of [100, 1000, 10_000]) {
    const game = gameFile(`brawl-${entities}`);
    const { up, down, joining } = await bytesOf(game);
    yield {
      name: `kB a second for each of four clients, the greater way, at ${entities} entities`,
      detail: `${up.toFixed(0)} bytes up and ${down.toFixed(0)} down, after ${joining} to join`,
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
