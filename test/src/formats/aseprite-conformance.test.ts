import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { expect, it } from 'vitest';
import { colorsOf, open } from './open-atlas.ts';

const root = process.env.STAGECUE_FORMATS;

const WHOLE = [
  ...['256_color_old_palette_chunk', 'background', 'basic-16x16', 'big', 'grayscale'],
  ...['blend_addition', 'blend_multiply', 'blend_normal', 'blend_screen'],
  ...['tilemap', 'tilemap_grayscale', 'tilemap_indexed', 'tilemap_multi'],
];
/** How many frames have a picture, numbered from 01. */
const NUMBERED = { indexed: 1, layers_and_tags: 4, linked_cels: 3, transparency: 2 };

if (!root) {
  it('has no conformance tests without STAGECUE_FORMATS', () => {
    console.info('STAGECUE_FORMATS is not set, so the conformance tests of .aseprite files are not defined.');
  });
} else {
  const fileOf = (name: string) => readFileSync(join(root, 'asefile', name));
  const read = (name: string) => open({ 'a.aseprite': fileOf(`${name}.aseprite`) });

  it.each([
    ...WHOLE.map((name) => [name, 0, name] as const),
    ...Object.entries(NUMBERED).flatMap(([name, length]) =>
      Array.from({ length }, (_, frame) => [name, frame, `${name}_0${frame + 1}`] as const),
    ),
  ])('draws %s, frame %i, as Aseprite does', async (name, frame, picture) => {
    const { data } = PNG.sync.read(fileOf(`${picture}.png`));
    const colors = colorsOf(await read(name), frame);
    expect(colors.length).toBe(data.length / 4);
    expect(colors.findIndex((color, at) => color !== (data[4 * at + 3] && data.readUInt32BE(4 * at)))).toBe(-1);
  });

  const all = readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.aseprite'));

  it.each(all)('loads %s with nothing unsupported', async (name) => {
    const { atlas } = await open({ 'a.aseprite': readFileSync(join(root, name)) });
    expect([atlas.frames.length > 0, atlas.unsupported]).toEqual([true, []]);
  });

  it('reads tags and slices', async () => {
    expect(Object.keys((await read('layers_and_tags')).atlas.animations)).toEqual(['T1', 'T3', 'T2']);
    const { slices } = (await read('slice_advanced')).atlas;
    expect(slices!['Slice 1']!.map((slice) => slice!.x)).toEqual([12, 18, 24, 15]);
    expect(slices!['Slice 2']![0]!.borders).toEqual({ left: 3, top: 3, right: 3, bottom: 3 });
  });
}
