import type { PlayOptions } from 'stagecue/browser';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { buildSite, type BuiltSite } from '../browser/build-site.ts';
import { launchBrowser } from '../browser/launch-browser.ts';
import { ENGINES, launch, type Tab } from './browsers/index.ts';
import { sampleInCi } from './sample.ts';
import type {} from './sites/saves/main.ts';

const PATIENTLY = { timeout: 60_000, interval: 50 };

let site: BuiltSite;
beforeAll(async () => void (site = await buildSite('test/engines/sites/saves')));
afterAll(() => site?.close());

describe.each(sampleInCi(ENGINES, (engine) => engine === 'chromium'))('storage in %s', (engine) => {
  let tab: Tab;
  const loaded = () =>
    vi.waitUntil(() => tab.evaluate(() => 'visit' in window && !('game' in window)).catch(() => false), PATIENTLY);
  const open = (page = '') => tab.goto(site.plainUrl + page).then(loaded);
  const visit = (options: Partial<PlayOptions>) =>
    tab.evaluate(async (given) => (await window.visit(given)).state(), options);
  /** For a visit that only looks, which needs no workers. */
  const look = (storage?: string) => visit({ storage, transport: 'inline' });
  beforeAll(async () => void (tab = await launch(engine)));
  afterAll(() => tab?.close());

  it('keeps all through a reload that leaves no time for an answer, and keeps it from another page', async () => {
    await open();
    await visit({});
    await tab
      .evaluate(async () => {
        const { engine, order } = window.game;
        await order({ save: 'a', score: 1 });
        await engine.rebind('jump', ['KeyJ']);
        await engine.step(28);
        engine.setVolume('master', 0.25);
        engine.setVolume('master', 0.5);
        location.reload();
      })
      .catch(() => undefined);
    await loaded();
    expect(await look()).toMatchObject({
      walk: { bestAtStart: 1, slotsAtStart: 2 },
      slots: { a: 1, auto: 30 },
      error: null,
    });
    const kept = await tab.evaluate(async () => {
      const { engine, saves, state } = window.game;
      await saves.load('auto');
      const [{ bindings }] = await engine.bindings();
      const heard = (window as any).volumes.master;
      return [bindings, heard, await saves.volumes(), (await state()).walk.steps, localStorage.length];
    });
    expect(kept).toEqual([['KeyJ'], 0.5, { master: 0.5 }, 30, 0]);
    await open('other.html');
    expect(await look()).toMatchObject({ score: 0, walk: { slotsAtStart: 0 } });
    await open('index.html');
    expect((await look()).score).toBe(1);
  });

  it.each(sampleInCi([false, true], (full) => !full))(
    'tells a second tab of a high score, and saves a running game as its tab is closed (localStorage full: %s)',
    async (full) => {
      await open();
      const storage = `tabs ${full}`;
      await look(storage);
      // WebKit opens a tab only for a click.
      await tab.evaluate(() => void (onclick = () => Object.assign(window, { other: window.open(location.href) })));
      await tab.mouseMove(400, 300);
      await tab.mouseDown();
      await tab.mouseUp();
      await tab.evaluate(
        async (storage, full) => {
          const pause = () => new Promise((resolve) => setTimeout(resolve, 20));
          while (!('other' in window)) await pause();
          const other = window.other as Window;
          while (!other.visit) await pause();
          const { order, emit, engine } = await other.visit({ storage });
          await order({ score: 40 });
          while ((await window.game.order({ scene: 'title' }), await window.game.state()).score !== 40) await pause();
          for (let size = 1 << 22; full && size >= 1; size /= 2) {
            try {
              for (;;) other.localStorage.setItem(`${other.localStorage.length}`, 'x'.repeat(size));
            } catch {
              continue;
            }
          }
          await order({ save: 'a' });
          await engine.resume();
          // A game that loads by itself runs on.
          await emit({ load: 'a' });
          while ((await engine.status()).kept.first === 0) await pause();
          while ((await engine.status()).tick < 10) await pause();
          other.close();
          while (!other.closed) await pause();
        },
        storage,
        full,
      );
      const stored = () => open().then(() => look(storage));
      await expect.poll(async () => (await stored()).slots.auto, { ...PATIENTLY, timeout: 15_000 }).toBeGreaterThan(3);
      await tab.evaluate(() => localStorage.clear());
    },
  );

  it('starts, and says so, while the database gives no answer, and loses nothing once it does', async () => {
    await open();
    await look('held');
    const result = await tab.evaluate(async () => {
      await window.game.order({ score: 70, save: 'a', scene: 'title' });
      await window.game.engine.stop();
      const request = indexedDB.open('stagecue:held');
      await new Promise((resolve) => (request.onsuccess = resolve));
      const files = request.result.transaction('files', 'readwrite').objectStore('files');
      let held = true;
      const hold = () => void (held && (files.get('nothing').onsuccess = hold));
      hold();
      const { order, state } = await window.visit({ storage: 'held', transport: 'inline', deadlineMs: 300 });
      const [atStart, outcome] = [await state(), await order({ save: 'b' })];
      held = false;
      request.result.close();
      while ((await order({}), await state()).score !== 70) await new Promise((resolve) => setTimeout(resolve, 20));
      return { atStart, outcome, after: await state() };
    });
    expect(result).toMatchObject({
      atStart: { score: 0, error: { reason: 'timeout' } },
      outcome: { slot: 'b', error: { reason: 'timeout' } },
      after: { slots: { a: 1 } },
    });
  });

  it('does not send a new conductor the event that a load has dropped', async () => {
    await open();
    await visit({ storage: 'dropped' });
    const result = await tab.evaluate(async () => {
      const { engine, emit, order, saves, state } = window.game;
      await order({ save: 'a' });
      await emit({ score: 9 });
      await saves.load('a');
      await emit({ score: 2 });
      await engine.inject({ kind: 'throw', actor: 'conductor' });
      while ((await engine.status()).restarts === 0) await new Promise((resolve) => setTimeout(resolve, 20));
      await engine.step(2);
      return (await state()).score;
    });
    expect(result).toBe(2);
  });

  it('comes through the death of the conductor in a step that saves, with a recording that replays', async () => {
    await open();
    await visit({ storage: 'restart' });
    const result = await tab.evaluate(async () => {
      const { engine, emit, order, state } = window.game;
      await order({ score: 5, save: 'a' });
      await emit({ score: 6, save: 'b' });
      let killed = false;
      const channel = new BroadcastChannel('stagecue:restart');
      const died = new Promise((resolve) => {
        channel.onmessage = () =>
          void (killed || resolve(engine.inject({ kind: 'throw', actor: 'conductor' })), (killed = true));
      });
      await Promise.all([engine.step(100), died]);
      const outcome = await order({ save: 'c' });
      const { restarts } = await engine.status();
      const [after, recording, hash] = [await state(), await engine.recording(), await engine.hash()];
      const { kept } = await engine.status();
      const replay = await window.visit({ storage: 'restart', transport: 'inline', replay: recording });
      await replay.engine.step(kept.last - kept.first);
      return { outcome, restarts, after, same: hash === (await replay.engine.hash()) };
    });
    expect(result).toMatchObject({
      outcome: { slot: 'c', error: null },
      restarts: 1,
      after: { score: 6, walk: { steps: 104 }, slots: { a: 1, b: 3, c: 103 }, error: null },
      same: true,
    });
  });
});

it('says that storage is full or blocked in Chromium, and keeps the earlier save', async () => {
  const browser = await launchBrowser({ webgl: false });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(site.plainUrl);
  const devtools = await page.context().newCDPSession(page);
  const origin = new URL(site.plainUrl).origin;
  // Chromium remembers how much room it has found, so the quota is set before the first write.
  await devtools.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 150_000 });
  const full = await page.evaluate(async () => {
    const { order, saves, state } = await window.visit({ transport: 'inline' });
    await order({ save: 'a' });
    const noise = () => Array.from(crypto.getRandomValues(new Uint32Array(4000))).join();
    let failure;
    for (let slot = 0; slot < 100 && !failure; slot++)
      failure = await saves.save(`${slot}`, { noise: noise() }).catch((error) => error);
    const over = await saves.save('a', { noise: noise() }).catch((error) => error);
    await saves.load('a');
    return [failure?.reason, over?.reason, over?.message, (await state()).walk.steps];
  });
  expect(full).toEqual(['full', 'full', expect.stringContaining('Slot "a" was not saved: storage is full'), 1]);

  // A sandboxed frame has no origin, and is refused all storage. It can load its scripts only if they allow that.
  await page.route('**/*', async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, headers: { ...response.headers(), 'access-control-allow-origin': '*' } });
  });
  await page.evaluate(
    () => void (document.body.innerHTML = '<iframe sandbox="allow-scripts" src="other.html"></iframe>'),
  );
  await vi.waitUntil(
    () =>
      page
        .frames()[1]
        ?.evaluate(() => 'visit' in window)
        .catch(() => false),
    PATIENTLY,
  );
  const blocked = await page.frames()[1].evaluate(async () => {
    const { order, state } = await window.visit({ transport: 'inline' });
    return [(await state()).error, await order({ score: 3, save: 'a' }), (await state()).score];
  });
  expect(blocked).toMatchObject([{ reason: 'blocked' }, { action: 'save', error: { reason: 'blocked' } }, 3]);
});
