import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { main } from '../../tools/cli/index.ts';
import { writeStarter } from '../../tools/cli/write-starter.ts';

let folder: string;
beforeEach(() => {
  folder = realpathSync(mkdtempSync(join(tmpdir(), 'stagecue-new-')));
});
afterEach(() => {
  vi.unstubAllEnvs();
  rmSync(folder, { recursive: true });
});

function write(name: string, content: unknown) {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), JSON.stringify(content));
}

async function stagecueNew(...args: string[]) {
  let text = '';
  const print = (printed: string) => void (text += printed);
  return { code: await main(['new', ...args], { out: print, error: print }), text };
}

describe('stagecue new', () => {
  it.each([
    ['deep/Crème Brûlée!', 'creme-brulee'],
    ['ゲーム', 'game'],
    ['Stagecue', 'stagecue-game'],
  ])('writes %s as the package %s, linked to the clone that it runs from', async (name, expected) => {
    const game = join(folder, name);
    const { code, text } = await stagecueNew(game);
    expect([code, text]).toEqual([0, expect.stringMatching(/cd .*\n {2}npm install\n {2}npm start$/)]);
    const manifest = JSON.parse(readFileSync(join(game, 'package.json'), 'utf8'));
    expect(manifest.name).toBe(expected);
    expect(resolve(game, manifest.dependencies.stagecue.replace(/^file:/, ''))).toBe(process.cwd());
  });

  it('fills an empty folder, and quotes its name for the shell', async () => {
    mkdirSync(join(folder, 'my game'));
    expect((await stagecueNew(join(folder, 'my game'))).text).toMatch(/cd ['"].*my game['"]\n/);
    expect(readdirSync(join(folder, 'my game'))).toEqual(expect.arrayContaining(['.gitignore', 'index.html', 'src']));
  });

  it.each([
    ['taken', /is not empty: it holds "package.json"\.\nName a folder/],
    ['taken/package.json', /is a file\.\nName a folder/],
    ['taken/package.json/game', /Cannot write to .*\nName a folder/],
  ])('refuses %s, and changes nothing', async (name, message) => {
    write('taken/package.json', 'mine');
    expect(await stagecueNew(join(folder, name))).toEqual({ code: 1, text: expect.stringMatching(message) });
    expect(readdirSync(join(folder, 'taken'))).toEqual(['package.json']);
    expect(readFileSync(join(folder, 'taken/package.json'), 'utf8')).toBe('"mine"');
  });

  it('asks for a folder', async () => {
    expect(await stagecueNew()).toEqual({ code: 2, text: 'Call it as: stagecue new <folder>' });
    expect(await stagecueNew('')).toEqual({ code: 1, text: expect.stringContaining('has no name') });
  });
});

describe("the starter's dependency", () => {
  const INSTALLED = 'project/node_modules/stagecue';
  const GIT = 'git+https://example.com/stagecue.git';

  function dependencyAfter(declared?: string, resolved?: string, place = INSTALLED) {
    write('packs/stagecue.tgz', '');
    write(`${place}/package.json`, { name: 'stagecue', version: '1.2.3', scripts: { prepare: 'exit 1' } });
    cpSync('tools/starter', join(folder, place, 'tools/starter'), { recursive: true });
    if (declared) write('project/package.json', { devDependencies: { stagecue: declared } });
    if (resolved)
      write('project/node_modules/.package-lock.json', { packages: { 'node_modules/stagecue': { resolved } } });
    mkdirSync(join(folder, 'games/one'), { recursive: true });
    return writeStarter(join(folder, 'games/one'), join(folder, place));
  }

  it.each([
    ['a tarball', 'file:../packs/stagecue.tgz', 'file:../packs/stagecue.tgz', 'file:../../packs/stagecue.tgz'],
    ['a tarball, with --no-save', undefined, 'file:../packs/stagecue.tgz', 'file:../../packs/stagecue.tgz'],
    ["a tarball's URL", 'https://example.com/s.tgz', 'https://example.com/s.tgz', 'https://example.com/s.tgz'],
    ['git', GIT, `${GIT}#0123abc`, `${GIT}#0123abc`],
    ['git, by a tool that keeps no record', 'someone/stagecue#next', undefined, 'someone/stagecue#next'],
    ['a registry', '>=1', 'https://example.com/stagecue-1.2.3.tgz', '^1.2.3'],
    ['a registry, by another name', 'npm:fork@1', 'https://example.com/fork-1.2.3.tgz', 'npm:fork@1'],
  ])('follows an install from %s', (_, declared, resolved, expected) => {
    expect(dependencyAfter(declared, resolved)).toBe(expected);
  });

  it("follows an install in pnpm's layout", () => {
    const place = 'project/node_modules/.pnpm/stagecue@1/node_modules/stagecue';
    expect(dependencyAfter('file:../packs/stagecue.tgz', undefined, place)).toBe('file:../../packs/stagecue.tgz');
  });

  it('is a packed copy when the tarball is gone', () => {
    expect(dependencyAfter('file:gone.tgz', 'file:gone.tgz')).toBe('file:vendor/stagecue-1.2.3.tgz');
    expect(existsSync(join(folder, 'games/one/vendor/stagecue-1.2.3.tgz'))).toBe(true);
  });

  it('says what to do when nothing tells the source and npm does not run', () => {
    vi.stubEnv('PATH', folder);
    expect(() => dependencyAfter()).toThrow(/could not make a copy of it\.\nCheck that `npm` runs/);
  });
});
