import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { packagesAreInstalled } from '../../scripts/ensure-packages.js';
import { findBrowser } from '../../scripts/find-browser.js';

let folder: string;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'stagecue-scripts-'));
});
afterEach(() => rmSync(folder, { recursive: true }));

function write(name: string, content: unknown = '') {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, JSON.stringify(content), { mode: 0o755 });
  return path;
}

describe('finding a browser', () => {
  it('searches every folder on PATH, passing over a folder with the name of a browser', async () => {
    write('first/chromium/file');
    const chrome = write('second/google-chrome');
    expect(await findBrowser({ PATH: [join(folder, 'first'), dirname(chrome)].join(delimiter) })).toBe(chrome);
  });

  it('prefers CHROME_PATH', async () => {
    write('chromium');
    const chosen = write('my-browser');
    expect(await findBrowser({ PATH: folder, CHROME_PATH: chosen })).toBe(chosen);
  });

  it('refuses a CHROME_PATH that leads nowhere, rather than use another browser', async () => {
    write('chromium');
    await expect(findBrowser({ PATH: folder, CHROME_PATH: join(folder, 'typo') })).rejects.toThrow(/CHROME_PATH.*typo/);
  });
});

describe('checking for packages', () => {
  it('wants the locked version of each, but for optional ones', () => {
    const packages = { '': {}, 'node_modules/a': { version: '2.0.0' }, 'node_modules/b': { optional: true } };
    write('package-lock.json', { packages });
    expect(packagesAreInstalled(folder)).toBe(false);
    write('node_modules/a/package.json', { version: '1.0.0' });
    expect(packagesAreInstalled(folder)).toBe(false);
    write('node_modules/a/package.json', { version: '2.0.0' });
    expect(packagesAreInstalled(folder)).toBe(true);
  });
});
