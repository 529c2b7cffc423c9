import { expect, it } from 'vitest';
import { ADAPTIVE_RUNS, RUNS, movesFor, playChurn } from '../games/churn-script.ts';
import { sampleInCi } from '../engines/sample.ts';
import { start } from '../games/run.ts';
import { useEngineSite } from './engine-site.ts';

const runs = [
  ...sampleInCi(RUNS, (_, index) => index % 10 === 2),
  ...sampleInCi(ADAPTIVE_RUNS, (_, index) => index === 1),
];
const open = useEngineSite({ webgl: false });

it(
  `reaches Node's hash in Chromium, in ${runs.length} mixes of transport, threads and workers`,
  { timeout: 600_000 },
  async () => {
    const sim = await start('churn', { transport: 'inline', seed: 1 });
    const expected = await playChurn(sim, sim.keyboard);
    const { page, errors } = await open();
    const hashOf = (options: object) =>
      page.evaluate(
        async ([options, moves]) => {
          const { site } = window;
          await site.start('churn', { ...options, paused: true });
          for (const move of moves) await site.engine.inject(move);
          const key = (type: string) => (code: string) => dispatchEvent(new KeyboardEvent(type, { code }));
          const hash = await site.playChurn(site.engine, { down: key('keydown'), up: key('keyup') });
          await site.engine.stop();
          return hash;
        },
        [options, 'placement' in options ? movesFor(1, 8) : []] as const,
      );
    expect(RUNS).toHaveLength(24);
    for (const run of runs) expect(await hashOf({ ...run, seed: 1 }), JSON.stringify(run)).toBe(expected);
    expect(await hashOf({ transport: 'inline', seed: 2 })).not.toBe(expected);
    expect(errors).toEqual([]);
  },
);
