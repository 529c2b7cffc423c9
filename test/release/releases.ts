import { mkdirSync, mkdtempSync, readFileSync, readdirSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { unzipSync } from 'fflate';
import type { State } from './state.ts';

export const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));

/** Has a folder for each release, which is never changed once it is there. */
export const FIXTURES = join(CHECKOUT, 'test/release/fixtures');

/** A tick of the recording at which a snapshot was taken. */
export interface Moment {
  readonly hash: string;
  readonly state: State;
  /** The components and stores that had changed `LATER_TICKS` after the snapshot was restored, and the scene by then. */
  readonly later: { readonly changed: string[]; readonly scene: string };
}

export const LATER_TICKS = 20;

/** What a release gave for one example. The last moment is the end of the recording. */
export interface Expected {
  readonly moments: Record<string, Moment>;
  /** What `saveBindings` gave, the bindings then in force, and the actions that a key then held. */
  readonly bindings?: { readonly saved: string; readonly all: object[]; readonly key: string; readonly held: string[] };
}

export interface Recorded extends Expected {
  readonly example: string;
  /** `recording`, or the name of a moment and `.snapshot`. */
  file(name: string): Uint8Array;
}

export const releases = (): string[] => readdirSync(FIXTURES);

export function recordedIn(release: string): Recorded[] {
  const folders = readdirSync(join(FIXTURES, release), { withFileTypes: true }).filter((entry) => entry.isDirectory());
  return folders.map(({ name: example }) => {
    const read = (name: string) => readFileSync(join(FIXTURES, release, example, name));
    const expected: Expected = JSON.parse(read('expected.json').toString());
    return { ...expected, example, file: (name) => new Uint8Array(read(name)) };
  });
}

/** By the examples' scripts that draw their art. */
const ALSO_IMPORTED = ['@types/node', '@types/pngjs', 'pngjs'];

/** Gives a project what an install of Stagecue would bring with it. */
function linkPackages(project: string): void {
  const { dependencies, peerDependencies } = JSON.parse(readFileSync(join(CHECKOUT, 'package.json'), 'utf8'));
  for (const name of [...Object.keys({ ...dependencies, ...peerDependencies }), ...ALSO_IMPORTED]) {
    const link = join(project, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(CHECKOUT, 'node_modules', name), link, 'junction');
  }
}

/** Makes a temporary project that has a release's `examples/` and `tsconfig.json`. The caller removes it. */
export function unpackExamples(release: string): string {
  const project = realpathSync(mkdtempSync(join(tmpdir(), 'stagecue-release-')));
  for (const [name, bytes] of Object.entries(unzipSync(readFileSync(join(FIXTURES, release, 'examples.zip'))))) {
    mkdirSync(dirname(join(project, name)), { recursive: true });
    writeFileSync(join(project, name), bytes);
  }
  writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
  linkPackages(project);
  return project;
}

export const gameFile = (project: string, example: string): string => join(project, 'examples', example, 'game.ts');
export const assetBase = (project: string, example: string): string => join(project, 'examples/public', example);
