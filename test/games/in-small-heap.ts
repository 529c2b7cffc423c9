import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

/** A file of this repository as a string literal, for an `import`. */
export const source = (path: string) => JSON.stringify(new URL(`../../${path}`, import.meta.url).href);

/** Runs a module in a process of its own, which aborts if its heap passes the limit. Gives the lines that it prints. */
export async function inSmallHeap(megabytes: number, script: string): Promise<string[]> {
  const args = [
    `--max-old-space-size=${megabytes}`,
    '--expose-gc',
    '--import=tsx',
    '--input-type=module',
    '--eval',
    script,
  ];
  const { stdout } = await promisify(execFile)(process.execPath, args, {
    cwd: fileURLToPath(new URL('../..', import.meta.url)),
    env: { ...process.env, NO_COLOR: '1', FORCE_COLOR: '0' },
  });
  return stdout.trim().split('\n');
}
