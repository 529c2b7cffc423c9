import { fetchFile, toFileUrl, withProjectUrl } from '../../actors/hosts/node/load-map.ts';
import { loadImages } from '../../actors/loader/images.ts';
import { soundTypeOf } from '../../src/features/sound/media-types.ts';
import type { MapOptions } from '../../src/formats/maps/map-options.ts';
import { fetchBytes, type Fetch } from '../../src/formats/reading/fetch.ts';
import { inFile } from '../../src/formats/reading/file-error.ts';
import { kindOfFile } from '../../src/formats/reading/file-kind.ts';
import { checkSound } from '../../src/formats/sound/check-sound.ts';
import { wholeFlag, type Command, type Flags, type Result } from './command.ts';

const PLAYS_EVERYWHERE = ['MP3', 'WAV (PCM)'];
const UNSUPPORTED_SOUND = /\.(aif[fc]?|amr|caf|midi?|mod|wma|xm)$/i;

async function describeSound(url: string, bytes: Uint8Array): Promise<Result> {
  const { name } = await inFile({ url }, () => checkSound(bytes));
  const unsupported = PLAYS_EVERYWHERE.includes(name) ? [] : [`Not every browser plays ${name}. List an MP3 as well.`];
  return {
    ok: true,
    text: [`Sound: ${name}, ${bytes.length} bytes`, ...unsupported].join('\n'),
    data: { url, kind: 'sound', contents: { format: name, bytes: bytes.length }, images: [], unsupported },
  };
}

const namesIn = (flag: Flags[string]): string[] | undefined =>
  flag === undefined ? undefined : String(flag).split(',').filter(Boolean);

function mapOptions(flags: Flags): MapOptions {
  const options = {
    ...{ level: flags.level, levels: namesIn(flags.levels), world: flags.world, depth: wholeFlag(flags, 'depth') },
    ...{ solid: namesIn(flags.solid), oneWay: namesIn(flags['one-way']), gridSize: wholeFlag(flags, 'grid-size') },
    project: flags.project !== 'false' && flags.project,
  };
  return withProjectUrl(Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)));
}

/** A sound of a format that is not read is known only by the ending of its name. */
const isSound = (url: string, bytes: Uint8Array): boolean =>
  (kindOfFile(bytes) ?? (soundTypeOf(url) || UNSUPPORTED_SOUND.test(url) ? 'sound' : undefined)) === 'sound';

export const assets: Command = {
  summary: 'Prints what a map, atlas, image, font, bitmap font or sound holds, or why a game would refuse it.',
  operands: ['file'],
  flags: {
    level: ['name', 'one level of an LDtk project or a Tiled world'],
    levels: ['a,b', 'several of them'],
    project: ['file', 'the Tiled project that defines the classes, or false'],
    world: ['name', 'which world of an LDtk project'],
    depth: ['n', 'which depth of an LDtk world'],
    solid: ['a,b', 'the LDtk layers, values or tags that are solid'],
    'one-way': ['a,b', 'those that are solid from above only'],
    'grid-size': ['n', "an LDtk map's cell size"],
  },
  async run([file], flags) {
    const url = toFileUrl(file);
    const bytes = await fetchBytes({ url }, fetchFile);
    if (isSound(url, bytes)) return describeSound(url, bytes);
    const { describeFile } = await import('../../src/formats/index.ts');
    const fetch: Fetch = async (other) => (other === url ? bytes : fetchFile(other));
    const { summary, lines } = await describeFile(url, fetch, mapOptions(flags));
    // The loader flattens the `.aseprite` files among the images, where the readers only measure them.
    const images = summary.kind === 'aseprite' ? [] : summary.images;
    await loadImages(
      images.map((image) => ({ url: image, referrer: image === url ? undefined : url })),
      fetch,
    );
    return { ok: true, text: lines.join('\n'), data: summary };
  },
};
