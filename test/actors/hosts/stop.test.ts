import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { simulate } from 'stagecue/node';
import { expect, it, onTestFinished, vi } from 'vitest';
import { Caller } from '../../../actors/transports/calls.ts';

setFlagsFromString('--expose-gc');
const collectGarbage: () => void = runInNewContext('gc');

/** Gives weak references to every caller that is closed from now on. */
function watchClosed(): WeakRef<object>[] {
  const closed: WeakRef<object>[] = [];
  const { close } = Caller.prototype;
  Caller.prototype.close = function (reason) {
    closed.push(new WeakRef(this));
    close.call(this, reason);
  };
  onTestFinished(() => void (Caller.prototype.close = close));
  return closed;
}

async function stopDuringCall(): Promise<void> {
  const sim = await simulate(new URL('../../games/coin.ts', import.meta.url), { maxWorkers: 1 });
  // A worker that hangs answers none of the calls after the first few.
  let answered = 0;
  const calling = (async () => {
    for (; ; answered++) await sim.inject({ kind: 'hang', actor: 'loader' });
  })();
  const rejected = expect(calling).rejects.toThrow('The engine was stopped');
  await vi.waitUntil(() => answered > 0, { timeout: 20_000 });
  await sim.stop();
  await rejected;
}

it('frees a simulation that is stopped during an unanswered call', async () => {
  const closed = watchClosed();
  await stopDuringCall();
  expect(closed.length).toBeGreaterThan(1);
  await expect
    .poll(() => (collectGarbage(), closed.filter((each) => each.deref()).length), { timeout: 10_000 })
    .toBe(0);
});
