import { spawnSync } from 'node:child_process';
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
import { main, type Terminal } from '../../tools/cli/index.ts';
import { TEMPLATE_NAMES } from '../../tools/cli/templates.ts';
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

async function runNew(args: string[], ask?: Terminal['ask']) {
  let text = '';
  const print = (printed: string) => void (text += printed);
  return { code: await main(['new', ...args], { out: print, error: print, ask }), text };
}

const stagecueNew = (...args: string[]) => runNew(args);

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

describe('templates', () => {
  const read = (name: string) => readFileSync(join(folder, name), 'utf8');
  const title = () => /<title>(.*)<\/title>/.exec(read('index.html'))?.[1];

  function typing(...answers: (string | undefined)[]) {
    return vi.fn(async () => {
      if (answers.length === 0) throw new Error('It asked once too often.');
      return answers.shift();
    });
  }

  it('has a name for each folder', () => {
    expect(readdirSync('tools/starter').sort()).toEqual([...TEMPLATE_NAMES, 'shared'].sort());
  });

  it.each(TEMPLATE_NAMES)('lays %s over the shared files, and does not ask', async (template) => {
    const { code } = await runNew([folder, '--template', template], typing());
    expect([code, read('src/game.ts')]).toEqual([0, readFileSync(`tools/starter/${template}/src/game.ts`, 'utf8')]);
    expect(read('README.md')).toContain(readFileSync(`tools/starter/${template}/README.md`, 'utf8'));
    expect(read('README.md') + read('index.html')).not.toMatch(/\{\{|undefined/);
    for (const name of ['README.md', 'AGENTS.md']) expect(read(name)).toContain('node_modules/stagecue/llms.txt');
    const named = [...read('README.md').matchAll(/`((?:src|public)\/.*?)`/g)].map(([, path]) => path);
    expect(named.filter((path) => !existsSync(join(folder, path)))).toEqual([]);
  });

  it('gives the online game the versions of Colyseus that the engine is tested with', async () => {
    await stagecueNew(folder, '--template', 'online');
    const { devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
    const colyseus = Object.entries(devDependencies).filter(([name]) => name.startsWith('@colyseus/'));
    expect(JSON.parse(read('package.json'))).toMatchObject({
      scripts: { start: 'vite', server: 'stagecue serve src/game.ts' },
      dependencies: Object.fromEntries(colyseus),
    });
  });

  it.each(['Platformer', 'shared', '../cli', 'constructor', ''])('refuses "%s", and lists the names', async (name) => {
    expect(await stagecueNew(join(folder, 'game'), '--template', name)).toEqual({
      code: 1,
      text: `There is no template "${name}".\nPass one of these to --template: empty, platformer, online, coins.`,
    });
    expect(readdirSync(folder)).toEqual([]);
  });

  it.each([
    [['2'], 'Robot Run'],
    [[' Online '], 'Air Hockey'],
    [['9', 'shared', 'empty'], 'My game'],
    [[''], 'Coins'],
  ])('asks in a terminal, and after %j writes %s', async (answers, expected) => {
    const { code, text } = await runNew([folder], typing(...answers));
    expect([code, title()]).toEqual([0, expected]);
    expect(text).toMatch(/1\. empty .*\n.*2\. platformer .*\n.*3\. online .*\n.*4\. coins /);
  });

  it('writes the coins where nobody can answer', async () => {
    await stagecueNew(folder);
    expect(title()).toBe('Coins');
  });

  it('does not ask under --json', async () => {
    expect(JSON.parse((await runNew([folder, '--json'], typing())).text)).toMatchObject({
      ok: true,
      template: 'coins',
    });
  });

  it('writes nothing if the question is interrupted', async () => {
    const { code, text } = await runNew([join(folder, 'game')], typing(undefined));
    expect([code, text, readdirSync(folder)]).toEqual([1, expect.stringMatching(/nothing was written\.$/), []]);
  });

  it('refuses a folder that is taken before it asks', async () => {
    write('mine.json', 1);
    expect(await runNew([folder], typing())).toEqual({ code: 1, text: expect.stringContaining('is not empty') });
  });

  it('says where the flag goes when npm has kept it', () => {
    const env = { ...process.env, npm_config_template: 'true' };
    const { status, stderr } = spawnSync(process.execPath, ['scripts/new.js', folder, 'online'], { env });
    expect([status, `${stderr}`]).toEqual([2, expect.stringContaining('npm run new -- <folder> --template <name>')]);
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
