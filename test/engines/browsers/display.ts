import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A screen and a home folder for one browser. Headless, Firefox has no WebGL, and WebKit does not run. */
export interface Display {
  readonly home: string;
  readonly env: NodeJS.ProcessEnv;
  close(): Promise<void>;
  /** The same for a process that can no longer wait. */
  closeAtExit(): void;
}

export async function started(child: ChildProcess): Promise<void> {
  await once(child, 'spawn').catch((cause) => {
    throw new Error(`${child.spawnfile} is not installed. .ci/run names the Debian packages that these tests need.`, {
      cause,
    });
  });
}

export async function end(child: ChildProcess): Promise<void> {
  if (child.exitCode !== null || child.signalCode !== null) return;
  child.kill();
  await once(child, 'exit');
}

export async function openDisplay(): Promise<Display> {
  const options = ['-displayfd', '1', '-screen', '0', '1600x1200x24', '-nolisten', 'tcp'];
  const xvfb = spawn('Xvfb', options, { stdio: ['ignore', 'pipe', 'ignore'] });
  await started(xvfb);
  const [number] = await once(xvfb.stdout, 'data');
  const home = await mkdtemp(join(tmpdir(), 'stagecue-browser-'));
  const { PATH, LANG } = process.env;
  return {
    home,
    env: {
      PATH,
      LANG,
      HOME: home,
      DISPLAY: `:${String(number).trim()}`,
      LIBGL_ALWAYS_SOFTWARE: '1',
      NO_AT_BRIDGE: '1',
    },
    async close() {
      await end(xvfb);
      await rm(home, { recursive: true, force: true, maxRetries: 10 });
    },
    closeAtExit() {
      xvfb.kill();
      rmSync(home, { recursive: true, force: true, maxRetries: 10 });
    },
  };
}
