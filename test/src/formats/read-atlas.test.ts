import { expect, it } from 'vitest';
import { readAtlas } from '../../../src/formats/index.ts';
import { BASE, MULTIPACK, aseprite, atlasIn, frameAt, serve } from './fixtures.ts';

it.each([
  ['forward', undefined, [1, 2, 3], 0],
  ['reverse', '2', [3, 2, 1], 2],
  ['pingpong', undefined, [1, 2, 3, 2], 0],
  ['pingpong_reverse', undefined, [3, 2, 1, 2], 0],
  ['pingpong', '1', [1, 2, 3], 1],
  ['pingpong', '2', [1, 2, 3, 2, 1], 1],
  ['pingpong_reverse', '3', [3, 2, 1, 2, 3, 2, 1], 1],
])('expands a %s tag with repeat %s', async (direction, repeat, frames, plays) => {
  const atlas = await atlasIn(aseprite([{ name: 'walk', from: 1, to: 3, direction, repeat }]));
  expect(atlas.animations).toEqual({ walk: { frames, repeat: plays } });
  expect(atlas.frames.map(({ duration }) => duration)).toEqual([50, 51, 52, 53]);
});

it('keeps a ping-pong of one frame', async () => {
  const atlas = await atlasIn(aseprite([{ name: 'idle', from: 2, to: 2, direction: 'pingpong' }]));
  expect(atlas.animations.idle).toEqual({ frames: [2], repeat: 0 });
});

it('joins the pages of a multipack, with trimmed and rotated frames', async () => {
  const atlas = await readAtlas(`${BASE}pack-0.json?v=2`, serve(MULTIPACK));
  expect(atlas.pages).toEqual([
    { image: `${BASE}pack-0.png`, scale: 2, width: 64, height: 32 },
    { image: `${BASE}pack-1.png`, scale: 1, width: 0, height: 0 },
  ]);
  expect(atlas.frames).toMatchObject([
    {
      source: { x: 2, y: 3, width: 20, height: 10 },
      rotated: true,
      trim: { x: 4, y: 5 },
      width: 32,
      height: 30,
      pivot: { x: 0.5, y: 1 },
    },
    { name: 'b', page: 1, width: 8, duration: 100 },
  ]);
  expect(atlas.animations).toEqual({ run: { frames: [0, 1, 0], repeat: 0 } });
  expect(atlas.unsupported).toEqual([]);
});

it('reads a multipack in one file', async () => {
  const textures = ['a', 'b'].map((name) => ({ image: `${name}.png`, frames: [frameAt(0, { filename: name })] }));
  expect((await atlasIn({ 'all.json': { textures } })).frames).toMatchObject([{ page: 0 }, { page: 1 }]);
});

it('counts the frames of a hash in file order, even if their names are numbers', async () => {
  const hash = (...names: string[]) => ({
    'a.json': `{"frames":{${names.map((name) => `"${name}":${JSON.stringify(frameAt(0))}`).join()}},"meta":{"image":"a.png"}}`,
  });
  expect((await atlasIn(hash('z', '10', '2'))).frames.map(({ name }) => name)).toEqual(['z', '10', '2']);
  await expect(atlasIn(hash('z', 'z'))).rejects.toThrow('two frames are named "z"');
});

it('names what is not supported', async () => {
  const frames = [frameAt(0, { filename: 'a', vertices: [[0, 0]] }), frameAt(8, { filename: 'a' })];
  const atlas = await atlasIn({ 'a.json': { frames, meta: { image: 'a.png', normalMap: 'n.png' } } });
  expect(atlas.frames.map(({ name }) => name)).toEqual(['a', 'a#1']);
  expect(atlas.unsupported).toEqual(
    ['vertices', 'share the name', 'normalMap'].map((part) => expect.stringContaining(part)),
  );
});

it('refuses a tag past the last frame, an endless expansion and an unknown frame', async () => {
  await expect(atlasIn(aseprite([{ name: 'x', from: 0, to: 4 }]))).rejects.toThrow('"to" of tag "x"');
  const endless = { name: 'x', from: 0, to: 3, direction: 'pingpong', repeat: 1e9 };
  await expect(atlasIn(aseprite([endless]))).rejects.toThrow('over the limit');
  const unknown = { frames: {}, animations: { run: ['gone'] }, meta: { image: 'a.png' } };
  await expect(atlasIn({ 'a.json': unknown })).rejects.toThrow('lists "gone"');
});
