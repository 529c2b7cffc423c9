import { Loading } from 'stagecue';
import { expect, it } from 'vitest';
import { TRANSPORTS, start } from '../games/run.ts';
import { flatWave, voyageFiles } from '../games/voyage-files.ts';
import { Log } from '../games/voyage.ts';
import { openPacedServer } from './paced-server.ts';
import { order, sceneOf } from './voyage.ts';

it('replaces a loader that hangs halfway, with progress that only rises and replays on every transport', async () => {
  const server = await openPacedServer();
  for (const [name, bytes] of Object.entries(voyageFiles())) server.serve(name, bytes as string);
  const hum = server.serve('hum.wav', flatWave(20, 0.25), { pieces: 10, upTo: 200_000 });
  const sim = await start('voyage', { ...server.options, stepsWait: false, startDeadlineMs: 10_000 });
  await order(sim, { call: 'switchScene', scene: 'island' });
  while ((await sim.read(Loading)).loaded < 5) await sim.step();
  await sim.inject({ kind: 'hang', actor: 'loader' });
  await expect.poll(() => server.requests.filter((name) => name === 'hum.wav'), { timeout: 50_000 }).toHaveLength(2);
  hum.upTo = Infinity;
  while ((await sceneOf(sim)) !== 'island') await sim.step();
  const { progress } = await sim.read(Log);
  expect(progress.length).toBeGreaterThan(2);
  expect(progress).toEqual(progress.toSorted((a, b) => a - b));
  for (const transport of TRANSPORTS) {
    const again = await start('voyage', { ...server.options, transport, replay: await sim.recording() });
    await again.step((await sim.status()).tick);
    expect(await again.hash()).toBe(await sim.hash());
  }
}, 120_000);
