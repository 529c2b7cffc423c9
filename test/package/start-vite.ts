import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Site } from '../browser/harness.ts';
import { userEnv } from './shell.ts';

/** Starts the app's own Vite, as its user would. */
export async function startVite(app: string, command: 'dev' | 'preview'): Promise<Site> {
  const args = ['node_modules/vite/bin/vite.js', command, '--host', '127.0.0.1', '--port', '0'];
  const vite = spawn(process.execPath, args, { cwd: app, env: userEnv, stdio: ['pipe', 'pipe', 'inherit'] });
  const ended = once(vite, 'exit');
  const url = await new Promise<string>((resolve, reject) => {
    let output = '';
    vite.stdout.on('data', (chunk) => {
      output += chunk;
      const address = /http:\/\/127\.0\.0\.1:\d+\//.exec(output);
      if (address) resolve(address[0]);
    });
    ended.then(() => reject(new Error(`vite ${command} ended before it was listening.\n${output}`)), reject);
  });
  return {
    url,
    async close() {
      vite.kill();
      await ended;
    },
  };
}
