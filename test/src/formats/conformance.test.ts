import { readFileSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, it } from 'vitest';
import { fetchFile, loadMap, toFileUrl } from '../../../actors/hosts/node/load-map.ts';
import { describeFile, readAtlas } from '../../../src/formats/index.ts';
import { differences, stacksInJson, stacksInMap, type JsonLayer } from './tile-stacks.ts';

const root = process.env.STAGECUE_FORMATS;

/** Each of these maps refers to a file that its authors did not publish. */
const INCOMPLETE: Record<string, string | undefined> = {
  'test.json': 'KnightQuest_TilesCropped.png',
  'tilemap-v1.tmx': 'tilemap.json',
  'animation-tiles.tmx': 'water_lilies.png',
  'example-city.tmj': 'cone.tx',
};

if (!root) {
  it('has no conformance tests without STAGECUE_FORMATS', () => {
    console.info('STAGECUE_FORMATS is not set, so the conformance tests of maps and atlases are not defined.');
  });
} else {
  const names = readdirSync(root, { recursive: true, encoding: 'utf8' }).filter(
    (name) => /\.(t[ms]?[xj]|json|world)$/.test(name) && !/schema/i.test(name),
  );
  const pathOf = (file: string) => join(root, names.find((name) => basename(name) === file) ?? file);

  it.each(names)('loads %s, or names what it lacks', async (name) => {
    const url = toFileUrl(join(root, name));
    const missing = INCOMPLETE[basename(name)];
    if (missing) return expect(loadMap(url)).rejects.toThrow(`${missing}, which ${decodeURI(url)} refers to`);
    const { summary } = await describeFile(url, fetchFile);
    expect(summary.images.length).toBeGreaterThan(0);
    expect(summary.unsupported.filter((note) => !/slices|box around it|defaults of the classes/.test(note))).toEqual(
      [],
    );
    if (summary.kind !== 'atlas') return;
    const { frames, pages } = await readAtlas(url, fetchFile);
    for (const { source, page } of frames) expect(source.x + source.width).toBeLessThanOrEqual(pages[page].width);
  });

  it('reads the bitmap font', async () => {
    const { summary } = await describeFile(toFileUrl(join(root, 'bitmap-fonts/PressStart2P.fnt')), fetchFile);
    expect(summary).toMatchObject({
      contents: { size: 24, glyphs: 95, ranges: ['U+0020 to U+007E'] },
      unsupported: [],
    });
  });

  const projects = readdirSync(join(root, 'ldtk')).filter((name) => name.endsWith('.ldtk'));

  it.each(projects)('draws each level of %s as a plain loop over its JSON does', async (name) => {
    type Level = { identifier: string; externalRelPath: string; layerInstances: JsonLayer[] | null };
    const json = (file: string) => JSON.parse(readFileSync(join(root, 'ldtk', file), 'utf8'));
    for (const listed of json(name).levels as Level[]) {
      const layers = listed.layerInstances ?? (json(listed.externalRelPath).layerInstances as JsonLayer[]);
      const map = await loadMap(join(root, 'ldtk', name), { level: listed.identifier });
      expect(differences(stacksInMap(map, 3), stacksInJson([{ x: 0, y: 0, layers }], 3))).toEqual([]);
      expect(map.unsupported.filter((note) => !/stretches its tile/.test(note))).toEqual([]);
    }
    expect((await loadMap(join(root, 'ldtk', name))).tileLayers.length).toBeGreaterThan(0);
  });

  it('finds the same tiles in every encoding of the city', async () => {
    const tilesOf = async (encoding: string) => {
      const { tileLayers } = await loadMap(pathOf(`example-city-${encoding}.tmx`));
      return tileLayers.map(({ chunks }) => chunks[0].gids.join());
    };
    const expected = await tilesOf('base64');
    for (const encoding of ['external-tsx', 'gzip', 'zlib', 'zstd']) expect(await tilesOf(encoding)).toEqual(expected);
  });
}
