import { component, defineGame, f32, image, store, updater, write } from 'stagecue';
import { expect, it } from 'vitest';
import { MAX_BUILD_ID_LENGTH, buildDifference, buildIdOf } from '../../../actors/protocol/build-id.ts';
import type { GameOptions } from '../../../src/core/game/game.ts';

interface Changes extends Partial<GameOptions> {
  speed?: number;
  stage?: 'late';
  picture?: string;
  sources?: Record<string, string>;
}

function idOf({ speed = 1, stage, picture = 'a.png', sources, ...options }: Changes = {}): string {
  const Runner = component('BuildRunner', { speed: f32(speed) });
  const move = updater('buildMove', { stage, each: { runner: write(Runner) }, run() {} });
  const scenes = { one: { assets: [image('hero', picture)] } };
  const game = defineGame({ input: { go: ['KeyA'] }, updaters: [move], scenes, start: 'one', ...options });
  return buildIdOf({ ...game, sources });
}

const SOURCES = { 'game.ts': 'a', 'rules.ts': 'b' };
const server = idOf({ sources: SOURCES });

it.each<[string, Changes]>([
  ['has no hashes of its files', {}],
  ['knows one more file', { sources: { ...SOURCES, 'types.ts': 'c' } }],
  ['was bundled into one file of the same name', { sources: { 'game.ts': 'z' } }],
  ['has its assets elsewhere', { picture: '/assets/a-1f3c.png' }],
  ['binds other keys', { input: { go: ['KeyB'] } }],
])('lets in a client that %s', (_, changes) => {
  store('BuildUnused', { n: 0 });
  expect(buildDifference(server, idOf(changes))).toBeUndefined();
});

it.each<[Changes, string]>([
  [{ version: 2 }, '`version` is 2 here and 1 on the server'],
  [{ tickRate: 30 }, '`tickRate` is 30 here and 60 on the server'],
  [{ players: 3 }, '`players` is 3 here and 1 on the server'],
  [{ input: { go: ['KeyA'], stop: ['KeyS'] } }, 'there is a change in the actions'],
  [{ speed: 2 }, 'there is a change in the component "BuildRunner"'],
  [{ stage: 'late' }, 'there is a change in the updater "buildMove"'],
  [{ scenes: { one: {}, two: {} } }, 'there is a change in the scene "one"; the server lacks the scene "two"'],
  [{ sources: { ...SOURCES, 'rules.ts': 'c' } }, 'there is a change in the file rules.ts'],
])('names what differs with %j', (changes, reason) => {
  expect(buildDifference(server, idOf(changes))?.split('\n')).toEqual([
    `This is another build of the game than the server's: ${reason}.`,
    expect.stringMatching(/^Reload the page/),
  ]);
});

it('keeps the id of a large game short, and still sees a change in its last file or scene', () => {
  const names = Array.from({ length: 2000 }, (_, n) => `a/long/way/down/${n + 1000}`);
  const large = (hash: string, gravity: number) =>
    idOf({
      sources: { ...Object.fromEntries(names.map((name) => [name, '12345678'])), z: hash },
      scenes: { ...Object.fromEntries(names.map((name) => [name, {}])), one: { gravity: { x: 0, y: gravity } } },
    });
  expect(large('a', 0).length).toBeLessThanOrEqual(MAX_BUILD_ID_LENGTH);
  expect(buildDifference(large('a', 0), large('a', 0))).toBeUndefined();
  expect(buildDifference(large('a', 0), large('b', 0))).toMatch(/a change in the file/);
  expect(buildDifference(large('a', 0), large('a', 1))).toMatch(/a change in another/);
});

it.each([undefined, 7, '', 'null', '{"numbers":[1],"parts":[],"files":[]}'])('refuses %j as an id', (id) => {
  expect(buildDifference(server, id)).toMatch(/cannot be read/);
});
