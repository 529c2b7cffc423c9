import { appendFileSync, cpSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createServer } from 'vite';
import { expect, it, onTestFinished } from 'vitest';
import { checkout } from '../package/install.ts';

const COPIED = [
  'src',
  'machines',
  'actors',
  'tools',
  'scripts',
  'examples/vite.config.ts',
  'examples/split-screen',
  'package.json',
  'tsconfig.json',
];

/** The text of a script, and of each that is evaluated with it. */
async function withImports(script: URL): Promise<string[]> {
  const urls = new Set([script.href]);
  const texts: string[] = [];
  for (const url of urls) {
    const text = await (await fetch(url)).text();
    texts.push(text);
    for (const [, path] of text.matchAll(/^(?:import|export) (?:.* from )?"(\/[^"]+)"/gm))
      urls.add(new URL(path, url).href);
  }
  return texts;
}

it('serves a checkout in a few files, and its edits whether they are made while it runs or not', async () => {
  const copy = realpathSync(mkdtempSync(join(tmpdir(), 'stagecue-checkout-')));
  onTestFinished(() => rmSync(copy, { recursive: true }));
  for (const path of COPIED) cpSync(join(checkout, path), join(copy, path), { recursive: true });
  symlinkSync(join(checkout, 'node_modules'), join(copy, 'node_modules'), 'junction');
  writeFileSync(join(copy, 'examples/worker.ts'), "export * from 'stagecue';\nexport * from 'stagecue/worker';");
  const edit = (text: string) => appendFileSync(join(copy, 'src/errors/errors.ts'), `console.log('${text}');\n`);

  async function serving(use: (scripts: () => Promise<string[]>, origin: () => string) => Promise<void>) {
    const server = await createServer({
      configFile: join(copy, 'examples/vite.config.ts'),
      mode: 'development',
      cacheDir: join(copy, '.vite'),
      logLevel: 'silent',
      server: { host: '127.0.0.1', port: 0, open: false },
    });
    await server.listen();
    const origin = () => server.resolvedUrls!.local[0];
    await use(() => withImports(new URL('worker.ts', origin())), origin).finally(() => server.close());
  }
  const has = (text: string) => (scripts: string[]) => scripts.some((script) => script.includes(text));

  await serving(async (scripts, origin) => {
    const first = await scripts();
    expect([has('function serve(')(first), has('xstate')(first), has('/@vite/client')(first)]).toEqual([
      true,
      false,
      false,
    ]);
    expect(first.length).toBeLessThan(8);
    const map = /sourceMappingURL=(\S+)/.exec(first.find((text) => text.includes('function serve('))!)![1];
    const { sources } = await (await fetch(new URL(`/@fs/${copy}/.vite/deps/${map}`, origin()))).json();
    expect(sources).toContainEqual(expect.stringMatching(/browser\/worker\.ts$/));
    edit('while it runs');
    await expect.poll(() => scripts().then(has('while it runs')), { timeout: 60_000 }).toBe(true);
  });
  edit('while it is stopped');
  await serving(async (scripts) => expect(await scripts()).toSatisfy(has('while it is stopped')));
});
