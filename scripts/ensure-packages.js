import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkout, run } from './run.js';

/**
 * Installs the locked packages, unless they are all there. It runs before any is, so it imports only Node's modules.
 * @returns {void}
 */
export function ensurePackages() {
  if (packagesAreInstalled(checkout)) return;
  console.log('Installing packages.');
  // Tests and examples run from source, so the build that `prepare` starts is not needed.
  run('npm install --include=dev --no-save --ignore-scripts --no-audit --no-fund', [], { shell: true });
}

/**
 * @param {string} folder
 * @returns {boolean}
 */
export function packagesAreInstalled(folder) {
  /** @type {{ packages: Record<string, { version: string, optional?: boolean }> }} */
  const lock = JSON.parse(readFileSync(join(folder, 'package-lock.json'), 'utf8'));
  return Object.entries(lock.packages).every(([path, { version, optional }]) => {
    if (path === '' || optional) return true;
    const manifest = join(folder, path, 'package.json');
    return existsSync(manifest) && JSON.parse(readFileSync(manifest, 'utf8')).version === version;
  });
}
