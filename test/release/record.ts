// Adds a release to fixtures/: its examples, and the plays of plays.ts as its own built engine runs them.
// Usage: npm run record-release [-- <another checkout, already built>]
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { inflateRawSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { format, resolveConfig } from 'prettier';
import type * as Node from 'stagecue/node';
import { PLAYS } from './plays.ts';
import { CHECKOUT, FIXTURES, LATER_TICKS, assetBase, gameFile, unpackExamples } from './releases.ts';
import type { Expected, Moment } from './releases.ts';
import { changedBetween, namesIn, readState, type Names } from './state.ts';

const source = resolve(process.argv[2] ?? CHECKOUT);
const git = (...args: string[]) => execFileSync('git', args, { cwd: source, encoding: 'utf8' }).trim();
const { version } = JSON.parse(readFileSync(join(source, 'package.json'), 'utf8'));
const release = `${version}-${git('rev-parse', '--short=7', 'HEAD')}`;
const folder = join(FIXTURES, release);
assert(!existsSync(folder), `Release ${release} is already recorded, and its fixtures must stay as they are.`);
assert(!git('status', '--porcelain', '--untracked-files=no'), `${source} has changes. Commit them first.`);
const { simulate }: typeof Node = await import(pathToFileURL(join(source, 'dist/actors/hosts/node/index.js')).href);

/** Every component and store that a snapshot holds, read by the layout in docs/formats.md. */
function namesInSnapshot(snapshot: Uint8Array): Names {
  const payload = inflateRawSync(snapshot.subarray(20, -4));
  const { tables, stores } = JSON.parse(payload.toString('utf8', 4, 4 + payload.readUInt32LE())).contents;
  return {
    stores: stores.map(({ name }: { name: string }) => name),
    components: tables.map(({ signature }: { signature: string }) => [JSON.parse(signature)[0]]),
  };
}

async function record(project: string, example: string) {
  const { options, rebind, run } = PLAYS[example] ?? assert.fail(`Add a play of "${example}" to plays.ts.`);
  const common = { transport: 'inline', seed: 1, assetBase: assetBase(project, example) } as const;
  const open = (more?: Node.SimulateOptions) => simulate(gameFile(project, example), { ...common, ...more });
  const write = (name: string, data: Uint8Array | string) => writeFileSync(join(folder, example, name), data);
  mkdirSync(join(folder, example));

  const sim = await open(options);
  const moments: Record<string, Moment> = {};
  const keep = async (name: string) => {
    const snapshot = await sim.snapshot();
    const [hash, state] = await Promise.all([sim.hash(), readState(sim, namesInSnapshot(snapshot))]);
    const restored = await open();
    await restored.restore(snapshot);
    await restored.step(LATER_TICKS);
    const after = await readState(restored, namesIn(state));
    await restored.stop();
    moments[name] = { hash, state, later: { changed: changedBetween(state, after), scene: after.status.scene } };
    write(`${name}.snapshot`, snapshot);
  };
  if (rebind) await sim.rebind(rebind[0], [rebind[1]]);
  await run(sim, keep);
  await keep('end');
  write('recording', await sim.recording());

  let bindings: Expected['bindings'];
  if (rebind) {
    await sim.releaseInput();
    await sim.step();
    sim.keyboard.down(rebind[1]);
    await sim.step();
    const all = (await sim.bindings()).map(({ name, bindings }) => ({ name, bindings }));
    bindings = { saved: await sim.saveBindings(), all, key: rebind[1], held: [...(await sim.inputFrame()).held] };
    assert(bindings.held.length > 0, `${rebind[1]} does nothing at the end of the play of "${example}".`);
  }
  await sim.stop();
  const style = await resolveConfig(join(folder, 'expected.json'));
  write('expected.json', await format(JSON.stringify({ moments, bindings }), { ...style, parser: 'json' }));
  console.log(`${example}: ${moments.end.state.status.tick} ticks`);
}

// The gallery and the Vite config belong to the repository, and use nothing of the package as a game would.
const files = git('ls-files', 'examples', 'tsconfig.json')
  .split('\n')
  .filter((name) => !/^examples\/(gallery\/|index\.html|vite\.config\.ts)/.test(name));
const archive = Object.fromEntries(files.map((name) => [name, readFileSync(join(source, name))]));
mkdirSync(folder, { recursive: true });
writeFileSync(join(folder, 'examples.zip'), zipSync(archive, { level: 9, mtime: git('log', '-1', '--format=%cI') }));
const project = unpackExamples(release);
try {
  for (const example of files.flatMap((name) => /^examples\/([^/]+)\/game\.ts$/.exec(name)?.[1] ?? [])) {
    await record(project, example);
  }
} catch (error) {
  rmSync(folder, { recursive: true });
  throw error;
} finally {
  rmSync(project, { recursive: true });
}
