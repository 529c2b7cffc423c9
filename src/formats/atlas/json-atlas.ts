import { Fields, isPlain, shown } from '../reading/fields.ts';
import { damaged, inFile, type FilePlace } from '../reading/file-error.ts';
import { kindOfDocument, wrongKind } from '../reading/file-kind.ts';
import { parseJson } from '../reading/json.ts';
import { spend, type AtlasDraft } from './atlas-draft.ts';
import { DEFAULT_ENDING } from './exported-names.ts';
import { addExportedTags } from './exported-tags.ts';
import { readFrames } from './frames.ts';
import type { StatedPage } from './page-images.ts';
import { addSlices, readSlices, type DrawnFrame } from './slices.ts';
import { readTags } from './tags.ts';

/** `layers` describes the drawing, which the export has already flattened. */
const ABOUT_THE_EXPORT = ['app', 'version', 'format', 'smartupdate', 'layers', 'target'];

interface Multipack {
  readonly draft: AtlasDraft;
  readonly pages: StatedPage[];
  /** Animations that list frames by name, which may be on a page that is yet to be read. */
  readonly lists: { readonly place: FilePlace; readonly animations: Fields }[];
}

function readPage(meta: Fields, place: FilePlace): StatedPage {
  const scale = meta.number('scale', 1);
  if (scale <= 0) throw meta.wrong('scale', 'above 0');
  const size = meta.child('size', {});
  return { path: meta.string('image', ''), place, scale, width: size.integer('w', 0), height: size.integer('h', 0) };
}

/** For the frames from index `first` on, which have `names`. Only in Aseprite's own exports do those tell their places. */
function addTags(draft: AtlasDraft, meta: Fields, names: readonly string[], first: number): DrawnFrame[] {
  const { app, layers } = meta.values;
  if ((typeof app === 'string' && /aseprite|libresprite/i.test(app)) || DEFAULT_ENDING.test(names[0] ?? '')) {
    const layerNames = (Array.isArray(layers) ? layers : []).flatMap((layer: unknown) =>
      isPlain(layer) && typeof layer.name === 'string' ? layer.name : [],
    );
    return addExportedTags(draft, { names, first }, readTags(meta, draft.files), layerNames);
  }
  const drawn = names.map((_, number) => ({ index: first + number, number }));
  for (const tag of readTags(meta, draft.files, names.length - 1)) {
    draft.addTag(
      tag,
      tag.name,
      drawn.slice(tag.from, tag.to + 1).map(({ index }) => index),
    );
  }
  return drawn;
}

/** Gives the other files of a multipack. */
async function addFile(text: string, place: FilePlace, { draft, pages, lists }: Multipack): Promise<FilePlace[]> {
  const { files } = draft;
  const json = parseJson(text);
  if (kindOfDocument(json) !== 'atlas') throw wrongKind(kindOfDocument(json), 'an atlas');
  const document = new Fields(json, 'the atlas');
  const meta = document.child('meta', {});
  const first = draft.frames.length;
  const names: string[] = [];
  const addPage = (owner: Fields, about: Fields, source?: string): void => {
    for (const frame of readFrames(owner, pages.length, files, source)) {
      names.push(frame.name);
      draft.addFrame(frame);
    }
    pages.push(readPage(about, place));
  };
  if (document.has('textures')) {
    for (const value of document.list('textures')) {
      const texture = new Fields(value, `texture ${pages.length}`);
      addPage(texture, texture);
      files.noteUnread(texture, 'a texture', ABOUT_THE_EXPORT);
    }
  } else addPage(document, meta, text);
  addSlices(draft, readSlices(meta, files), addTags(draft, meta, names, first));
  lists.push({ place, animations: document.child('animations', {}) });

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
function addLists(animations: Fields, draft: AtlasDraft): void {
  for (const name of Object.keys(animations.values)) {
    const frames = animations.list(name).map((frame) => {
      const index = typeof frame === 'string' ? draft.indices.get(frame) : undefined;
      if (index === undefined)
        throw damaged(`animation ${shown(name)} lists ${shown(frame)}, but no frame has that name`);
      return index;
    });
    const earlier = draft.animations.get(name);
    const known = new Set(earlier?.frames);
    const added = frames.filter((index) => !known.has(index));
    spend(draft, added.length);
    if (added.length > 0) draft.animations.set(name, { frames: [...(earlier?.frames ?? []), ...added], repeat: 0 });
  }
}

/** The first file may carry a query, such as a version, that the others do not name it with. */
function bare(url: string): string {
  return url.replace(/[?#].*/s, '');
}

/** Reads Aseprite's or TexturePacker's JSON, which is `startText`, with the other files of a multipack. */
export async function readJsonAtlas(draft: AtlasDraft, start: FilePlace, startText: string): Promise<StatedPage[]> {
  const pack: Multipack = { draft, pages: [], lists: [] };
  // The files of a multipack all name each other, so each is read the first time only.
  const places = new Map([[bare(start.url), start]]);
  for (const place of places.values()) {
    const text = place === start ? startText : await draft.files.text(place, 'JSON');
    for (const related of await inFile(place, () => addFile(text, place, pack))) {
      if (!places.has(bare(related.url))) places.set(bare(related.url), related);
    }
  }
  for (const { place, animations } of pack.lists) await inFile(place, () => addLists(animations, draft));
  return pack.pages;
}
