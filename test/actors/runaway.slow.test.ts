import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { ENDLESS } from '../games/runaway.ts';

const source = (path: string) => JSON.stringify(new URL(path, import.meta.url).href);

it.each(['shared', 'inline'])(
  'ends every endless queueing on %s with a fault, in a heap of 200 MB',
  { timeout: 300_000 },
  async (transport) => {
    const script = `
    import { simulate } from ${source('../../actors/node/index.ts')};
    const sim = await simulate(${source('../games/runaway.ts')}, { transport: '${transport}', deadlineMs: 120_000 });
    for (const key of ${JSON.stringify(Object.keys(ENDLESS))}) {
      await sim.setInput(0, { held: [key] });
      const { name, updater, message } = await sim.step().catch((error) => error);
      console.log(key, name, updater, /limit of/.test(message));
      await sim.rewind(0);
    }
    await sim.stop();`;
    const args = ['--max-old-space-size=200', '--import=tsx', '--input-type=module', '--eval', script];
    const { stdout } = await promisify(execFile)(process.execPath, args, {
      cwd: fileURLToPath(new URL('../..', import.meta.url)),
      env: { ...process.env, NO_COLOR: '1', FORCE_COLOR: '0' },
    });
    expect(stdout.trim().split('\n')).toEqual(Object.keys(ENDLESS).map((key) => `${key} Fault waves true`));
  },
);
