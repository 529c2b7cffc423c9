import assert from 'node:assert/strict';
import { MessageChannel, Worker } from 'node:worker_threads';
import { simulate } from 'stagecue/node';
import { gameFile, race, time, type Result } from './measure.ts';

const TICKS = 500;
const ECHO = `
  const port = require('node:worker_threads').workerData;
  let count = 0;
  port.on('message', ({ tick, stage, attempt }) => port.postMessage({ tick, stage, attempt, count: ++count }));`;

/** Ten workers that only answer, behind a barrier that only counts. */
function bareBarrier() {
  let waiting = 0;
  let ticksLeft = 0;
  let lastCount = 0;
  let done: () => void;
  const cue = () => {
    waiting = actors.length;
    for (const { port } of actors) port.postMessage({ tick: lastCount, stage: 'update', attempt: 0 });
  };
  const actors = Array.from({ length: 10 }, () => {
    const { port1: port, port2 } = new MessageChannel();
    port.on('message', ({ count }: { count: number }) => {
      lastCount = count;
      if (--waiting > 0) return;
      if (--ticksLeft > 0) cue();
      else done();
    });
    return { port, worker: new Worker(ECHO, { eval: true, execArgv: [], workerData: port2, transferList: [port2] }) };
  });
  return {
    step: (ticks: number) =>
      new Promise<void>((resolve) => {
        [ticksLeft, done] = [ticks, resolve];
        cue();
      }),
    count: () => lastCount,
    stop: () => Promise.all(actors.map(({ worker }) => worker.terminate())),
  };
}

export default async function* (): AsyncIterable<Result> {
  const sim = await simulate(gameFile('trivial'), { transport: 'shared' });
  const bare = bareBarrier();
  const inline = await simulate(gameFile('trivial'), { transport: 'inline' });
  const contestants = [sim, bare, inline].map((each) => () => each.step(TICKS));
  const [ours, theirs, alone] = await race(contestants, { rounds: 21, warmUp: 10 });
  assert.equal(await inline.hash(), await sim.hash());
  for (let n = 0; n < 10; n++) assert.deepEqual(await sim.read(`Counter${n}`), [{ entity: 0, count: bare.count() }]);
  await Promise.all([sim.stop(), bare.stop(), inline.stop()]);
  yield {
    name: 'cost of a tick of 10 trivial updaters, over its bare messages',
    detail: `${time(ours / TICKS)} against ${time(theirs / TICKS)}`,
    ratio: ours / theirs,
    atMost: 1.5,
  };
  yield {
    name: 'the same over inline',
    detail: `${time(ours / TICKS)} against ${time(alone / TICKS)}`,
    ratio: ours / alone,
  };
}
