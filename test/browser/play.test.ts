import type { Page } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { useEngineSite } from './engine-site.ts';

const open = useEngineSite();
const slowly = { timeout: 20_000 };
const status = (page: Page) => page.evaluate(() => window.site.engine.status());

describe('play', () => {
  it('cues an idle updater through shared memory, and still hears all that it has to say', async () => {
    const { page, errors } = await open(true);
    await page.evaluate(() => window.site.start('coin', { paused: true }).then(() => window.site.engine.step(5)));
    const names = await Promise.all(page.workers().map((worker) => worker.evaluate(() => self.name)));
    const steer = page.workers()[names.indexOf('updater:steer')];
    await steer.evaluate(() => {
      const { postMessage } = MessagePort.prototype;
      const counts = Object.assign(self, { answers: 0 });
      MessagePort.prototype.postMessage = function (message, ...rest: any[]) {
        if ('attempt' in message) counts.answers++;
        postMessage.call(this, message, ...rest);
      };
    });
    const answersAfter = (ticks: number) =>
      page.evaluate((ticks) => window.site.engine.step(ticks), ticks).then(() => steer.evaluate('answers'));
    expect(await answersAfter(10)).toBe(0);
    await page.keyboard.down('KeyD');
    expect(await answersAfter(60)).toBeGreaterThan(0);
    expect(await page.evaluate(() => window.site.engine.read('Score'))).toEqual({ points: 5 });
    expect(errors).toEqual([]);
  });

  it.each([
    [true, undefined, 'shared'],
    [false, undefined, 'copied'],
    [false, 'inline', 'inline'],
  ] as const)(
    'with isolation %s and transport %s runs on %s, by the clock and by real keys',
    async (isolated, transport, used) => {
      const { page, errors } = await open(isolated);
      expect(await page.evaluate((transport) => window.site.start('coin', { transport }), transport)).toBe(used);
      await page.keyboard.down('KeyD');
      await expect.poll(() => page.evaluate(() => window.site.engine.read('Score')), slowly).toEqual({ points: 5 });
      await page.evaluate(() => window.site.engine.pause());
      const { tick } = await status(page);
      await page.evaluate(() => window.site.engine.step(3));
      expect(await status(page)).toMatchObject({ state: 'paused', stage: 'idle', tick: tick + 3 });
      await page.evaluate(() => window.site.engine.resume());
      await expect.poll(async () => (await status(page)).tick, slowly).toBeGreaterThan(tick + 5);
      expect(errors).toEqual([]);
    },
  );

  it('holds the barrier for an updater on the page, which can reach the DOM', async () => {
    const { page } = await open();
    await page.evaluate(() => window.site.start('titled', { paused: true }).then(() => window.site.engine.step(10)));
    expect(await page.title()).toBe('tick 9');
  });

  it('leaves keys typed in a field alone, and lets go of all keys when the window loses focus', async () => {
    const { page } = await open();
    await page.evaluate(() => window.site.start('coin', { paused: true, transport: 'inline' }));
    const speed = () =>
      page.evaluate(async () => {
        await window.site.engine.step();
        return (await window.site.engine.read<{ x: number }[]>('Velocity'))[0].x;
      });
    await page.keyboard.down('KeyA');
    expect(await speed()).toBe(-240);
    await page.evaluate(() => dispatchEvent(new Event('blur')));
    await page.focus('#field');
    await page.keyboard.down('KeyD');
    expect([await speed(), await page.inputValue('#field')]).toEqual([0, 'd']);
  });

  it('shows a fault over the picture, as text', async () => {
    const { page } = await open();
    await page.evaluate(() => window.site.start('trouble'));
    await page.keyboard.down('KeyT');
    expect(await page.textContent('[role=alert]')).toMatch(/Updater "misbehave" threw.*<b>out of cheese<\/b>/);
    expect(await status(page)).toMatchObject({ state: 'faulted' });
  });

  it.each(['shared', 'inline'] as const)(
    'on %s, stop leaves no worker, canvas, listener or timer, twice over',
    async (transport) => {
      const { page, errors } = await open();
      const session = await page.context().newCDPSession(page);
      const listeners = async (expression: string) => {
        const { result } = await session.send('Runtime.evaluate', { expression });
        const found = await session.send('DOMDebugger.getEventListeners', { objectId: result.objectId as string });
        return found.listeners.map(({ type }) => type);
      };
      const timers = await page.evaluateHandle(() => {
        const live = new Set<number>();
        const host = window as unknown as Record<string, (...args: unknown[]) => number>;
        const kinds = [
          ['setTimeout', 'clearTimeout'],
          ['setInterval', 'clearInterval'],
          ['requestAnimationFrame', 'cancelAnimationFrame'],
        ];
        kinds.forEach(([set, clear], kind) => {
          const [realSet, realClear] = [host[set].bind(window), host[clear].bind(window)];
          host[set] = (callback, delay) => {
            const id = realSet((time: number) => {
              if (set !== 'setInterval') live.delete(id * 3 + kind);
              (callback as (time: number) => void)(time);
            }, delay);
            live.add(id * 3 + kind);
            return id;
          };
          host[clear] = (id) => (live.delete((id as number) * 3 + kind), realClear(id));
        });
        return live;
      });
      const before = [await listeners('window'), await listeners('document')];
      for (let round = 0; round < 2; round++) {
        await page.evaluate((transport) => window.site.start('coin', { transport }), transport);
        await expect.poll(async () => (await status(page)).tick, slowly).toBeGreaterThan(2);
        expect(await listeners('window')).toContain('keydown');
        await page.evaluate(() => window.site.engine.stop());
        expect(await page.evaluate((live) => [live.size, document.querySelector('canvas')], timers)).toEqual([0, null]);
        expect([await listeners('window'), await listeners('document')]).toEqual(before);
        await expect.poll(() => page.workers().length, slowly).toBe(0);
      }
      expect(errors).toEqual([]);
    },
  );
});

it('rejects with the cause when it cannot start, and leaves nothing behind', async () => {
  const script = (source: string) =>
    `{ worker: () => new Worker(URL.createObjectURL(new Blob([${JSON.stringify(source)}]))), startDeadlineMs: 1000 }`;

  const { page } = await open(false);
  for (const [name, code, message] of [
    [
      'a worker script that is not there',
      "site.start('coin', { worker: () => new Worker('/none.js', { type: 'module' }) })",
      /did not start: its script could not be loaded/,
    ],
    [
      'a worker script that throws',
      `site.start('coin', ${script("throw new Error('no fuel')")})`,
      /did not start: .*no fuel/,
    ],
    ['a worker script that never serves', `site.start('coin', ${script('')})`, /calls serve\(game\)/],
    [
      'a worker that serves another game',
      "site.start('coin', { worker: () => site.worker('churn') })",
      /serves another game/,
    ],
    ['no worker', "site.start('coin', { worker: undefined })", /Write worker: \(\) => new Worker/],
    ['no parent', "site.start('coin', { parent: null })", /`parent` is null/],
    [
      'a missing image',
      "site.start('missingImage')",
      /Image "ship" could not be loaded from http.*ship\.png: the server answered 404/,
    ],
    [
      'shared memory without isolation',
      "site.start('coin', { transport: 'shared' })",
      /needs a cross-origin isolated page/,
    ],
    ['a browser without OffscreenCanvas', "delete window.OffscreenCanvas; site.start('coin')", /no OffscreenCanvas/],
  ] as const) {
    await expect(page.evaluate(code), name).rejects.toThrow(message);
    expect(await page.locator('canvas').count()).toBe(0);
    await expect.poll(() => page.workers().length, slowly).toBe(0);
  }
});
