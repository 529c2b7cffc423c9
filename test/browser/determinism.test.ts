import { expect, it } from 'vitest';
import { RUNS, playChurn } from '../games/churn-script.ts';
import { start } from '../games/run.ts';
import { useEngineSite } from './engine-site.ts';

const open = useEngineSite({ webgl: false });

// A run on workers takes seconds in Chromium, so each transport, count of threads and limit is tried, but not in every
// mix.
const SAMPLE = ['inline 3 1', 'inline 7 16', 'shared 1 16', 'shared 7 1', 'copied 2 1', 'copied 3 16'];
const chosen = RUNS.filter((run) => process.env.STAGECUE_EVERY_RUN || SAMPLE.includes(Object.values(run).join(' ')));

it(
  `reaches Node's hash in Chromium, in ${chosen.length} mixes of transport, threads and workers`,
  { timeout: 600_000 },
  async () => {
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
    expect(chosen.length).toBeGreaterThanOrEqual(SAMPLE.length);
    for (const run of chosen) expect(await hashOf({ ...run, seed: 1 }), JSON.stringify(run)).toBe(expected);
    expect(await hashOf({ transport: 'inline', seed: 2 })).not.toBe(expected);
    expect(errors).toEqual([]);
  },
);
