import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const checkout = fileURLToPath(new URL('..', import.meta.url));

/**
 * Runs a program in the checkout, and ends this process with its status if it fails.
 * @param {string} program
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 * @returns {void}
 */
export function run(program, args, options = {}) {
  const { status, error } = spawnSync(program, args, { cwd: checkout, stdio: 'inherit', ...options });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * Runs a script from node_modules. The shims in `.bin` would need a shell on Windows, which mangles arguments.
 * @param {string} script
 * @param {string[]} args
 * @returns {void}
 */
export function runInstalled(script, args) {
  run(process.execPath, [join(checkout, 'node_modules', script), ...args]);
}
