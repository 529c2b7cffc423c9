import { expect, it } from 'vitest';
import { useEngineSite } from './engine-site.ts';

const open = useEngineSite({ webgl: false });

it('frees an engine that is stopped during an unanswered call, and the workers that it had replaced', async () => {
  const { page } = await open();
  const session = await page.context().newCDPSession(page);
  const watched = await page.evaluateHandle(async () => {
    const references: WeakRef<object>[] = [];
    const watch = <T extends object>(target: T) => (references.push(new WeakRef(target)), target);
    const { site } = window;
    await site.start('coin', {
      paused: true,
      maxWorkers: 1,
      deadlineMs: 1000,
      worker: () => watch(site.worker('coin')),
    });
    watch(site.engine.canvas);
    await site.engine.inject({ kind: 'kill', actor: 'input' });
    dispatchEvent(new KeyboardEvent('keydown', { code: 'KeyD' }));
    while ((await site.engine.status()).restarts === 0) await site.engine.step();
    const stepping = site.engine.step(1e6).catch((error: Error) => error.message);
    // The step is sent within this task, and a million ticks outlast the next.
    await new Promise((resolve) => setTimeout(resolve));
    await site.engine.stop();
    Object.assign(site, { engine: undefined });
    return { references, outcome: await stepping };
  });
  expect(await watched.evaluate(({ outcome }) => outcome)).toContain('The engine was stopped');
  const alive = async () => {
    await session.send('HeapProfiler.collectGarbage');
    return watched.evaluate(({ references }) => references.flatMap((each) => each.deref()?.constructor.name ?? []));
  };
  await expect.poll(alive, { timeout: 20_000 }).toEqual([]);
});
