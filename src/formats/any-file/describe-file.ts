import { GameError } from '../../errors/errors.ts';
import { anyMapAt } from './read-any-map.ts';
import { describeAtlas } from '../atlas/describe-atlas.ts';
import { atlasAt } from '../atlas/read-atlas.ts';
import { describeBitmapFont } from './describe-bitmap-font.ts';
import { bitmapFontAt } from '../bitmap-fonts/read-bitmap-font.ts';
import { readCsv } from '../grid-maps/read-csv.ts';
import { openLdtk } from '../ldtk/project.ts';
import type { MapOptions } from '../maps/map-options.ts';
import type { Properties } from '../maps/map-types.ts';
import type { Fetch } from '../reading/fetch.ts';
import { inFile, readable, type FilePlace } from '../reading/file-error.ts';
import { kindOfFile, nameOfKind, wrongKind, type FileKind } from '../reading/file-kind.ts';
import { withFiles, type Files } from '../reading/files.ts';
import { parseDocument } from '../tiled/document.ts';
import { ofMap } from './describe-map.ts';
import { ofProject, ofTemplate, ofTilesetFile } from './describe-tiled.ts';
import { section, type Part } from './part.ts';

const EXPECTED = 'an asset';
const IMAGE_ENDING = /\.(png|jpe?g|gif|webp|avif|bmp|svg|tiff?|tga|psd)([?#]|$)/i;
const TAKE_OPTIONS: readonly string[] = ['map', 'world', 'ldtk', 'ldtkLevel', 'tileset', 'template'];

export interface FileSummary {
  readonly url: string;
  readonly kind: FileKind | 'json';
  /** What the file holds, as plain JSON. The fields depend on `kind`. */
  readonly contents: Properties;
  readonly images: string[];
  readonly unsupported: string[];
}

export interface FileDescription {
  readonly summary: FileSummary;
  /** The same, for a person to read. */
  readonly lines: string[];
}

type Described = Part & { readonly images?: string[] };
type Describe = (files: Files, place: FilePlace, options: MapOptions) => Promise<Described>;

const asMap =
  (title: string): Describe =>
  async (files, place, options) => {
    const map = await anyMapAt(files, place, '`stagecue assets`', options);
    return { ...ofMap(title, map), images: map.images };
  };

/** LDtk keeps the levels of `game.ldtk` in the folder `game`, and a level cannot be read without its project. */
const ofLdtkLevel: Describe = async (files, place, options) => {
  const level = await openLdtk(files, place, 'ldtkLevel');
  const project = { url: place.url.replace(/\/[^/]*$/, '.ldtk'), referrer: place.url };
  const name = level.string('iid', '') || level.string('identifier');
  return inFile(project, () => asMap('LDtk level')(files, project, { ...options, level: name }));
};

const ofAtlas: Describe = async (files, place) => {
  const atlas = await atlasAt(files, place);
  return { ...describeAtlas(atlas), images: atlas.images };
};

const DESCRIBERS: Readonly<Partial<Record<FileSummary['kind'], Describe>>> = {
  map: asMap('Tiled map'),
  world: asMap('Tiled world'),
  ldtk: asMap('LDtk project'),
  ldtkLevel: ofLdtkLevel,
  tileset: ofTilesetFile,
  template: ofTemplate,
  project: ofProject,
  atlas: ofAtlas,
  aseprite: ofAtlas,
  bitmapFont: async (files, place) => describeBitmapFont(await bitmapFontAt(files, place)),
  async image(files, place) {
    const { width, height } = await files.imageSize(place);
    return { contents: { width, height }, lines: [`Image: ${width} × ${height}`] };
  },
  async font(files, place) {
    const { length } = await files.bytes(place, 'a font');
    return { contents: { bytes: length }, lines: [`Font: ${length} bytes`] };
  },
  async csv(files, place) {
    const rows = readCsv(await files.bytes(place, 'CSV'));
    const columns = rows.reduce((most, { length }) => Math.max(most, length), 0);
    const statesEmpty = rows.some((row) => row.includes(-1));
    const advice = statesEmpty ? '-1 is an empty cell.' : 'It has no -1, so its layer in gridMap() needs `empty`.';
    return {
      contents: { columns, rows: rows.length, statesEmpty },
      lines: [`CSV: ${columns} × ${rows.length} cells`, advice],
    };
  },
  json: async () => ({ contents: {}, lines: ['JSON that is no map and no atlas: json() loads it.'] }),
};

/** What is of no known kind is read as its name or its first character suggests, to say what is wrong with it. */
async function kindAt(files: Files, place: FilePlace): Promise<FileSummary['kind']> {
  const kind = kindOfFile(await files.bytes(place, EXPECTED));
  if (kind) return kind;
  if (IMAGE_ENDING.test(place.url)) return 'image';
  if (/\.[ct]sv([?#]|$)/i.test(place.url)) return 'csv';
  const text = await files.text(place, EXPECTED);
  parseDocument(text);
  if (/^\s*</.test(text)) throw wrongKind(undefined, EXPECTED);
  return 'json';
}

/** What a file holds. It rejects if a game would: if that file, or any that it needs, is missing or broken. */
export function describeFile(url: string, fetch: Fetch, options: MapOptions = {}): Promise<FileDescription> {
  return withFiles(url, fetch, {}, async (files, place) => {
    const kind = await kindAt(files, place);
    const describe = DESCRIBERS[kind];
    if (!describe) throw wrongKind(kind as FileKind, EXPECTED);
    const [option] = Object.keys(options);
    if (option && !TAKE_OPTIONS.includes(kind)) {
      throw new GameError(
        `it is ${kind === 'json' ? 'JSON' : nameOfKind(kind)}, which has no \`${option}\`.\nLeave that out.`,
      );
    }
    const { contents, lines, images = files.images } = await describe(files, place, options);
    const { unsupported } = files;
    return {
      summary: { url: place.url, kind, contents, images, unsupported },
      lines: [...lines, ...section('Images', images.map(readable)), ...section('Not supported', unsupported)],
    };
  });
}
