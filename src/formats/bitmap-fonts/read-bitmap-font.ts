import { GameError } from '../../errors/errors.ts';
import { shown, type Fields } from '../reading/fields.ts';
import { FileError, damaged, overLimit, readable, type FilePlace } from '../reading/file-error.ts';
import type { Files } from '../reading/files.ts';
import { LIMITS } from '../reading/limits.ts';
import type { BitmapFont, Glyph } from './bitmap-font-types.ts';
import { EXPECTED, entriesOf, type Entry } from './parse-bitmap-font.ts';

const LAST_CODE_POINT = 0x10ffff;
const GROUPS = ['pages', 'chars', 'kernings'];

interface Draft {
  info?: Fields;
  common?: Fields;
  statedChars?: number;
  chars: number;
  /** Each page's path, by its id. */
  readonly paths: Map<number, string>;
  readonly glyphs: Map<number, Glyph>;
  readonly kernings: Record<number, Record<number, number>>;
}

/** Some programs write the -1 of the stand-in glyph without its sign. */
function codeOf(fields: Fields, key: string): number {
  return fields.string(key).trim() === '4294967295' ? -1 : fields.integer(key, undefined, -1, LAST_CODE_POINT);
}

const nameOf = (code: number): string =>
  code > 32 ? `the glyph ${code} (${shown(String.fromCodePoint(code))})` : `the glyph ${code}`;

/** The offsets and the size already include the font's `padding`. */
function readGlyph(char: Fields): Glyph {
  const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((key) => char.integer(key));
  const [offsetX, offsetY, advance] = ['xoffset', 'yoffset', 'xadvance'].map((key) => char.number(key) + 0);
  return { page: char.integer('page', 0), x, y, width, height, offsetX, offsetY, advance };
}

function gather(files: Files, entries: Iterable<Entry>): Draft {
  const draft: Draft = { chars: 0, paths: new Map(), glyphs: new Map(), kernings: {} };
  for (const [tag, fields] of entries) {
    if (tag === 'char') {
      draft.glyphs.set(codeOf(fields, 'id'), readGlyph(fields));
      draft.chars++;
    } else if (tag === 'kerning') {
      (draft.kernings[codeOf(fields, 'first')] ??= {})[codeOf(fields, 'second')] = fields.number('amount') + 0;
    } else if (tag === 'page') {
      draft.paths.set(fields.integer('id', draft.paths.size), fields.string('file'));
      if (draft.paths.size > LIMITS.files) throw overLimit('the number of its pages', LIMITS.files);
    } else if (tag === 'info' || tag === 'common') {
      if (draft[tag]) throw damaged(`it has a second "${tag}", so it holds more than one font`);
      draft[tag] = fields;
    } else if (tag === 'distanceField') {
      throw new GameError('it is a distance field font, which is not drawn.\nExport it as a plain bitmap font.');
    } else if (!GROUPS.includes(tag)) {
      files.note(`${shown(tag)} is not supported, and is ignored.`);
    } else if (tag === 'chars') {
      draft.statedChars = fields.integer('count', 0, -1);
    }
  }
  return draft;
}

function checkDraft(files: Files, { info, common, chars, statedChars = 0 }: Draft): Fields {
  if (!common)
    throw new GameError('it has no "common" line, so it is no BMFont file.\nExport the font as text or XML.');
  if (chars === 0) throw damaged('it has no glyphs');
  if (common.string('packed', '0') === '1') {
    throw new GameError(
      'its glyphs are packed into separate colour channels, which is not supported.\n' +
        'Export it with 32 bits, without "Pack chars in multiple channels".',
    );
  }
  // Several programs miscount by one.
  if (chars < statedChars - 1) files.note(`It states ${statedChars} glyphs, but has ${chars}. It may be cut short.`);
  const charset = info?.string('charset', '') ?? '';
  if (info?.string('unicode', '') === '0' && !/^(ansi|default|)$/i.test(charset) && !/[,\d]/.test(charset))
    files.note(`Its ids are in the charset ${shown(charset)}, but are read as Unicode. Export it as Unicode.`);
  return common;
}

/** Whether it is a grey or an RGB PNG with no transparent colour, as BMFont writes with 8 bits. */
function isOpaquePng(bytes: Uint8Array): boolean {
  const head = String.fromCharCode(...bytes.subarray(0, 4096));
  return head.startsWith('PNG', 1) && (bytes[25] === 0 || bytes[25] === 2) && /^(?:(?!tRNS).)*IDAT/s.test(head);
}

async function checkPages(files: Files, font: BitmapFont, common: Fields): Promise<void> {
  const sizes = await files.measure(font.pages);
  const stated = `${common.integer('scaleW', 0)} × ${common.integer('scaleH', 0)}`;
  const pages = font.pages.map((url) => {
    const size = sizes.get(url)!;
    if (size instanceof FileError) throw size;
    const name = url.startsWith('data:') ? 'its image' : readable(url).replace(/.*\//s, '');
    return { ...size, url, name, real: `${size.width} × ${size.height}` };
  });
  for (const [code, glyph] of Object.entries(font.glyphs)) {
    const { page, x, y, width, height } = glyph!;
    if (width * height === 0 || (x + width <= pages[page].width && y + height <= pages[page].height)) continue;
    throw new GameError(
      `${pages[page].name} is ${pages[page].real}, and ${nameOf(Number(code))} reaches to ${x + width}, ${y + height}.\n` +
        'Export the font and its images together, and do not resize them.',
    );
  }
  for (const { url, name, real } of pages) {
    if (isOpaquePng(await files.bytes({ url }, 'an image')))
      files.note(`There is no transparency in ${name}, so each glyph is drawn on a box. Export it with 32 bits.`);
    if (real !== stated && stated !== '0 × 0')
      files.note(`It states pages of ${stated}, but ${name} is ${real}. If that was resized, export both again.`);
  }
}

/** Reads a BMFont file, and checks it against its images. */
export async function bitmapFontAt(
  files: Files,
  place: FilePlace,
  expect?: (images: number) => void,
): Promise<BitmapFont> {
  const draft = gather(files, entriesOf(await files.bytes(place, EXPECTED)));
  const common = checkDraft(files, draft);
  const lineHeight = common.number('lineHeight');
  if (lineHeight < 1) throw common.wrong('lineHeight', '1 or more');
  // A size below 0 is BMFont's "Match char height".
  const size = Math.abs(draft.info?.number('size', 0) ?? 0);

  const indices = new Map([...draft.paths.keys()].map((id, index) => [id, index]));
  const glyphs: Record<number, Glyph> = {};
  for (const [code, glyph] of draft.glyphs) {
    const page = indices.get(glyph.page) ?? (glyph.width * glyph.height === 0 && indices.size > 0 ? 0 : undefined);
    if (page === undefined) throw damaged(`${nameOf(code)} is on page ${glyph.page}, which it does not list`);
    glyphs[code] = { ...glyph, page };
  }
  const pages: string[] = [];
  for (const [id, path] of draft.paths) {
    if (path === '') throw damaged(`its page ${id} names no image`);
    pages.push(await files.image(path, place.url));
  }
  expect?.(files.images.length);
  const face = draft.info?.string('face', '') ?? '';
  const base = common.number('base', lineHeight);
  const font = { face, size: size >= 1 ? size : lineHeight, lineHeight, base, pages, glyphs, kernings: draft.kernings };
  await checkPages(files, font, common);
  return font;
}
