import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as Node from 'stagecue/node';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { copyTarball } from '../package/shared-tarball.ts';
import { shell, userEnv } from '../package/shell.ts';
import { checkReplay, checkSnapshots, type Open } from './checks.ts';
import { CHECKOUT, assetBase, gameFile, recordedIn, releases, unpackExamples } from './releases.ts';

const MINUTES = 60_000;

function run(cwd: string, script: string, ...args: string[]) {
  const command = [join(CHECKOUT, 'node_modules', script), ...args];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { cwd, env: userEnv, encoding: 'utf8' });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

/** Unpacks today's package into a project's node_modules. */
async function install(project: string) {
  const installed = join(project, 'node_modules/stagecue');
  await shell(installed, `tar -xzf "${basename(await copyTarball(installed))}" --strip-components 1`);

  // The release's own settings, without the paths that led to its source.
  const config = JSON.parse(readFileSync(join(project, 'tsconfig.json'), 'utf8'));
  const compilerOptions = { ...config.compilerOptions, paths: undefined };
  writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions, include: ['examples'] }));
}

describe.each(releases())('release %s on today’s built package', { timeout: 4 * MINUTES }, (release) => {
  const examples = recordedIn(release);
  let project: string;
  let simulate: typeof Node.simulate;
  beforeAll(async () => {
    project = unpackExamples(release);
    await install(project);
    const entry = createRequire(join(project, 'package.json')).resolve('stagecue/node');
    ({ simulate } = await import(/* @vite-ignore */ pathToFileURL(entry).href));
  }, 4 * MINUTES);
  afterAll(() => rmSync(project, { recursive: true }));

  it('type-checks the games, their pages and their tests', () => {
    const checked = run(project, 'typescript/bin/tsc', '--listFiles');
    for (const { example } of examples) expect(checked).toContain(`examples/${example}/main.ts`);
    expect(checked).toContain('node_modules/stagecue/dist/actors/hosts/browser/index.d.ts');
  });

  it('bundles the pages', () => {
    const input = examples.map(({ example }) => join(project, 'examples', example, 'index.html'));
    const config = `{ root: 'examples', plugins: [stagecue()], build: { rollupOptions: ${JSON.stringify({ input })} } }`;
    writeFileSync(
      join(project, 'vite.config.js'),
      `import { stagecue } from 'stagecue/vite';\nexport default ${config};`,
    );
    run(project, 'vite/bin/vite.js', 'build');
    const missing = examples.filter(
      ({ example }) => !existsSync(join(project, 'examples/dist', example, 'index.html')),
    );
    expect(missing).toEqual([]);
  });

  describe.each(examples)('$example', (recorded) => {
    const on =
      (workers: Node.SimulateOptions): Open =>
      (options) =>
        simulate(gameFile(project, recorded.example), {
          assetBase: assetBase(project, recorded.example),
          ...workers,
          ...options,
        });

    it('replays to the recorded hashes in workers', () =>
      checkReplay(on({ transport: 'shared', threads: 2, maxWorkers: 3 }), recorded));
    it('restores each snapshot whole in workers, and goes on', () =>
      checkSnapshots(on({ transport: 'copied', threads: 2, maxWorkers: 2 }), recorded));
  });
});
