import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import type { Site } from '../browser/harness.ts';
import { userEnv } from './shell.ts';

const WINDOWS = process.platform === 'win32';

/** Runs a game's `npm start`, as its user would. */
export async function npmStart(game: string): Promise<Site> {
  // Vite is npm's grandchild, so they get a process group in which to end together.
  const options = { cwd: game, env: userEnv, shell: true, detached: !WINDOWS };
  const npm = spawn('npm start -- --host 127.0.0.1 --port 0 --no-open', {
    ...options,
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const ended = once(npm, 'close');
  const url = await new Promise<string>((resolve, reject) => {
    let output = '';
    npm.stdout.on('data', (chunk) => {
      output += chunk;
      const address = /http:\/\/127\.0\.0\.1:\d+\//.exec(output);
      if (address) resolve(address[0]);
    });
    ended.then(() => reject(new Error(`\`npm start\` ended before it was listening.\n${output}`)), reject);
  });
  return {
    url,
    async close() {
      if (WINDOWS) spawnSync('taskkill', ['/pid', String(npm.pid), '/t', '/f']);
      else process.kill(-npm.pid!);
      await ended;
    },
  };
}
