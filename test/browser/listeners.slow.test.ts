import { expect, it } from 'vitest';
import { useEngineSite } from './engine-site.ts';

const open = useEngineSite();

it('lets a page that listens right after play() hear the first tick', async () => {
  const { page, errors } = await open(false);
  const tick = await page.evaluate(async () => {
    const { site } = window;
    await site.start('shop');
    return new Promise((resolve) => site.engine.on(site.shop.Opened, (_, at) => resolve(at)));
  });
  expect([tick, errors]).toEqual([0, []]);
});

it('tells the page before a step resolves, and nothing twice when the conductor dies in the middle of one', async () => {
  const { page, errors } = await open();
  const result = await page.evaluate(async () => {
    const { Gift, Purse, Rang, runs } = window.site.shop;
    await window.site.start('shop', { paused: true });
    const { engine } = window.site;
    const heard: string[] = [];
    engine.on(Gift, (coins, tick) => heard.push(`${tick} ${coins} ${engine.latest(Purse).coins}`));
    engine.watch(Purse, () => undefined);
    engine.on(Rang, (_, tick) => {
      heard.push(`${tick} rang`);
      void engine.inject({ kind: 'throw', actor: 'conductor' });
    });
    await engine.emit(Gift(1));
    await engine.step(100);
    await engine.emit(Gift(2));
    await engine.step();
    const again = runs.filter((run) => run.endsWith('again')).length;
    return { heard, again, first: runs.filter((run) => !run.endsWith('again')), ...(await engine.status()) };
  });
  expect(result).toMatchObject({ heard: ['0 1 101', '5 rang', '100 2 103'], restarts: 1, tick: 101 });
  expect(result.first).toEqual(Array.from({ length: 101 }, (_, tick) => `${tick}`));
  expect(result.again).toBeGreaterThanOrEqual(6);
  expect(errors).toEqual([]);
});
