import type { Fetch } from '../reading/fetch.ts';
import { Fields, shown } from '../reading/fields.ts';
import { damaged, inFile, type FilePlace } from '../reading/file-error.ts';
import { withFiles, type Files, type ReadOptions } from '../reading/files.ts';
import { parseJson } from '../reading/json.ts';
import { kindOf, wrongKind } from '../tiled/document.ts';
import type { Atlas, AtlasAnimation, AtlasFrame, AtlasPage } from './atlas-types.ts';
import { readFrames } from './frames.ts';
import { readTag, spend, type StepBudget } from './tags.ts';

/** `layers` describes the drawing, which the export has already flattened. */
const ABOUT_THE_EXPORT = ['app', 'version', 'format', 'smartupdate', 'layers', 'target'];

interface Draft extends StepBudget {
  readonly files: Files;
  readonly pages: AtlasPage[];
  readonly frames: AtlasFrame[];
  readonly indices: Map<string, number>;
  readonly animations: Map<string, AtlasAnimation>;
  /** Animations that list frames by name, which may be on a page that is yet to be read. */
  readonly lists: { readonly place: FilePlace; readonly animations: Fields }[];
}

async function addPage(meta: Fields, frames: readonly AtlasFrame[], url: string, atlas: Draft): Promise<void> {
  const scale = meta.number('scale', 1);
  if (scale <= 0) throw meta.wrong('scale', 'above 0');
  if (meta.string('image') === '') throw meta.wrong('image', "the path of the sheet's image");
  const size = meta.child('size', {});
  const image = await atlas.files.image(meta.string('image'), url);
  atlas.pages.push({ image, scale, width: size.integer('w', 0), height: size.integer('h', 0) });
  for (const frame of frames) {
    let { name } = frame;
    while (atlas.indices.has(name)) name += `#${atlas.frames.length}`;
    if (name !== frame.name) atlas.files.note(`Frames share the name ${shown(frame.name)}: later ones end in #index.`);
    atlas.indices.set(name, atlas.frames.length);
    atlas.frames.push({ ...frame, name });
  }
}

function addTags(meta: Fields, first: number, atlas: Draft): void {
  for (const value of meta.list('frameTags')) {
    const tag = Fields.named(value, 'tag');
    const name = tag.string('name');
    const animation = readTag(tag, first, atlas.frames.length - first, atlas);
    if (atlas.animations.has(name)) atlas.files.note(`Tags share the name ${shown(name)}: only the first is kept.`);
    else atlas.animations.set(name, animation);
    atlas.files.noteUnread(tag, 'a tag', ['color']);
  }
}

/** Gives the other files of a multipack. */
async function addFile(text: string, place: FilePlace, atlas: Draft): Promise<FilePlace[]> {
  const { files, pages } = atlas;
  if (/^\s*</.test(text)) throw damaged('it is XML, but an atlas is read only as JSON, hash or array');
  const json = parseJson(text);
  if (kindOf(json) !== 'atlas') throw wrongKind(kindOf(json), 'an Aseprite or TexturePacker atlas');
  const document = new Fields(json, 'the atlas');
  const meta = document.child('meta', {});
  const first = atlas.frames.length;
  if (document.has('textures')) {
    for (const value of document.list('textures')) {
      const texture = new Fields(value, `texture ${pages.length}`);
      await addPage(texture, readFrames(texture, pages.length, files), place.url, atlas);
      files.noteUnread(texture, 'a texture', ABOUT_THE_EXPORT);
    }
  } else await addPage(meta, readFrames(document, pages.length, files, text), place.url, atlas);
  addTags(meta, first, atlas);
  atlas.lists.push({ place, animations: document.child('animations', {}) });

  const paths = meta.list('related_multi_packs');
  files.prefetch(paths, place.url);
  const related: FilePlace[] = [];
  for (const path of paths) {
    if (typeof path !== 'string') throw meta.wrong('related_multi_packs', 'a list of paths');
    related.push(await files.locate(path, place.url));
  }
  files.noteUnread(document, 'the atlas');
  files.noteUnread(meta, 'the atlas', ABOUT_THE_EXPORT);
  return related;
}

/** Every file of a multipack may repeat an animation, or hold just its own part of it. */
function addLists(animations: Fields, atlas: Draft): void {
  for (const name of Object.keys(animations.values)) {
    const frames = animations.list(name).map((frame) => {
      const index = typeof frame === 'string' ? atlas.indices.get(frame) : undefined;
      if (index === undefined)
        throw damaged(`animation ${shown(name)} lists ${shown(frame)}, but no frame has that name`);
      return index;
    });
    const earlier = atlas.animations.get(name);
    const known = new Set(earlier?.frames);
    const added = frames.filter((index) => !known.has(index));
    spend(atlas, added.length);
    if (added.length > 0) atlas.animations.set(name, { frames: [...(earlier?.frames ?? []), ...added], repeat: 0 });
  }
}

export async function atlasAt(files: Files, start: FilePlace): Promise<Atlas> {
  const atlas: Draft = { files, pages: [], frames: [], indices: new Map(), animations: new Map(), lists: [], steps: 0 };
  // The files of a multipack all name each other, so each is read the first time only.
  const places = new Map([[bare(start.url), start]]);
  for (const place of places.values()) {
    const text = await files.text(place, 'JSON');
    for (const related of await inFile(place, () => addFile(text, place, atlas))) {
      if (!places.has(bare(related.url))) places.set(bare(related.url), related);
    }
  }
  for (const { place, animations } of atlas.lists) await inFile(place, () => addLists(animations, atlas));
  const { pages, frames } = atlas;
  const animations = Object.fromEntries(atlas.animations);
  return { url: start.url, pages, frames, animations, images: files.images, unsupported: files.unsupported };
}

/** The first file may carry a query, such as a version, that the others do not name it with. */
function bare(url: string): string {
  return url.replace(/[?#].*/s, '');
}

/** Reads an Aseprite or TexturePacker JSON file, with the other pages of a multipack. `url` is absolute. */
export function readAtlas(url: string, fetch: Fetch, options: ReadOptions = {}): Promise<Atlas> {
  return withFiles(url, fetch, options, atlasAt);
}
