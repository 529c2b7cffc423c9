import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { checkout } from '../scripts/run.js';

/**
 * Writes the API reference into a folder, in a process of its own. Rejects with what TypeDoc printed.
 * @param {string} folder
 * @param {AbortSignal} [signal]
 * @returns {Promise<void>}
 */
export async function writeReference(folder, signal) {
  const args = [join(checkout, 'node_modules/typedoc/bin/typedoc'), '--out', folder, '--logLevel', 'Warn'];
  await promisify(execFile)(process.execPath, args, { cwd: checkout, signal }).catch((cause) => {
    throw new Error(`TypeDoc could not write the API reference.\n${cause.stdout}${cause.stderr}`, { cause });
  });
}
