import { expect, it } from 'vitest';
import { RUNS, playChurn } from '../games/churn-script.ts';
import { TRANSPORTS, start } from '../games/run.ts';
import { useEngineSite } from './engine-site.ts';

const open = useEngineSite();

// A start in Chromium takes seconds, so the transports take turns at the two worker limits. Node runs every pairing.
const SAMPLE = RUNS.filter(({ transport, threads, maxWorkers }) => {
  const turn = TRANSPORTS.indexOf(transport) + [1, 2, 3, 7].indexOf(threads);
  return process.env.STAGECUE_EVERY_RUN || maxWorkers === (turn % 2 ? 16 : 1);
});

it.each(TRANSPORTS)(
  "on %s, Chromium reaches Node's hash at every count of threads and workers",
  { timeout: 180_000 },
  async (transport) => {
    const sim = await start('churn', { transport: 'inline', seed: 1 });
    const expected = await playChurn(sim, sim.keyboard);
    const { page, errors } = await open();
    const hashOf = (options: object) =>
      page.evaluate(async (options) => {
        const { site } = window;
        await site.start('churn', { ...options, paused: true });
        const key = (type: string) => (code: string) => dispatchEvent(new KeyboardEvent(type, { code }));
        const hash = await site.playChurn(site.engine, { down: key('keydown'), up: key('keyup') });
        await site.engine.stop();
        return hash;
      }, options);
    for (const run of SAMPLE.filter((run) => run.transport === transport)) {
      expect(await hashOf({ ...run, seed: 1 }), JSON.stringify(run)).toBe(expected);
    }
    expect(await hashOf({ transport: 'inline', seed: 2 })).not.toBe(expected);
    expect(errors).toEqual([]);
  },
);
