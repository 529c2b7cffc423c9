import type { Engine } from 'stagecue/browser';
import { simulate } from 'stagecue/node';
import { expect, it, onTestFinished } from 'vitest';
import boxes from '../../examples/boxes/game.ts';
import { GROUND } from '../../examples/boxes/scene.ts';
import { VIEW } from '../../examples/boxes/things.ts';
import errand from '../games/errand.ts';
import { useEngineSite } from './engine-site.ts';
import { examplesUrl } from './examples-site.ts';

declare const engine: Engine;
declare const site: Window['site'];
declare const heard: string[];
declare let deaf: number;

const open = useEngineSite({ webgl: false });
const soon = <T>(ask: () => Promise<T>) => expect.poll(ask, { timeout: 20_000 });

async function replayedInNode(game: typeof boxes, recording: number[], ticks: number) {
  const sim = await simulate(game, { replay: Uint8Array.from(recording) });
  onTestFinished(() => sim.stop());
  await sim.step(ticks);
  return sim.hash();
}

it("runs a game's own loader, input and audio, and restarts the audio when it throws", async () => {
  const { page, errors } = await open(false);
  await page.evaluate(() => site.start('standIns'));
  const seen = () => page.evaluate(() => site.engine.read<{ held: number }>('Seen'));
  await soon(seen).toMatchObject({ held: 1 });
  await soon(() => page.evaluate(() => heard.slice(0, 3))).toEqual(['start', 'add 20', 'play']);
  await page.keyboard.press('KeyD');
  await page.evaluate(() => {
    site.engine.setVolume('master', 0.5);
    heard.length = 0;
    Object.assign(window, { deaf: 1, master: 0 });
  });
  await soon(() => page.evaluate(() => [deaf < 1, ...heard.slice(0, 3)])).toEqual([true, 'start', 'add 20', 'play']);
  expect([await page.evaluate('master'), (await seen()).held, errors]).toEqual([0.5, 1, []]);
});

it('runs a service by the clock, shows its lane, and replays its answers in Node', async () => {
  const { page, errors } = await open();
  await page.evaluate(() => site.start('errand').then(site.openInspector));
  await page.getByRole('tab', { name: 'Timeline' }).click();
  await page.getByRole('img', { name: /What each worker did.*pathfinder/ }).waitFor();
  await soon(() => page.evaluate(async () => (await site.engine.read<any>('Tally')).arrivals.length)).toBeGreaterThan(
    4,
  );
  const [{ tick }, recording, hash] = await page.evaluate(async () => {
    await site.engine.pause();
    return [await site.engine.status(), [...(await site.engine.recording())], await site.engine.hash()] as const;
  });
  expect([await replayedInNode(errand, [...recording], tick), errors]).toEqual([hash, []]);
});

it('drops a box on the ground at a click, on Rapier as in Node', async () => {
  const { page, errors } = await open();
  await page.goto(`${examplesUrl()}boxes/?paused`);
  await page.waitForFunction(() => 'engine' in window);
  const canvas = (await page.locator('#stage canvas').first().boundingBox())!;
  const zoom = Math.min(canvas.width / VIEW.width, canvas.height / VIEW.height);
  await page.mouse.click(canvas.x + canvas.width / 2 + (430 - VIEW.width / 2) * zoom, canvas.y + canvas.height / 3);
  const [places, shapes, recording, hash] = await page.evaluate(async () => {
    await engine.step(150);
    return [
      await engine.read<any[]>('Transform'),
      await engine.read<any[]>('Shape'),
      [...(await engine.recording())],
      await engine.hash(),
    ] as const;
  });
  expect(places.at(-1)).toMatchObject({
    x: expect.closeTo(430, -1),
    y: expect.closeTo(GROUND - shapes.at(-1).height / 2, -0.5),
  });
  expect([await replayedInNode(boxes, [...recording], 150), errors]).toEqual([hash, []]);
});
