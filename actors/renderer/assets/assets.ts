import { importChunk } from '../../../src/chunks/import-chunk.ts';
import { titleOf } from '../../../src/core/assets/asset.ts';
import type { Game } from '../../../src/core/game/game.ts';
import { GameError } from '../../../src/errors/errors.ts';
import type { DrawList } from '../../../src/features/drawing/draw-list.ts';
import type { ChunkTexts } from '../../../src/features/tile-maps/cells/chunk-text.ts';
import type { Atlas } from '../../../src/formats/atlas/atlas-types.ts';
import type { MapImage, TileMap } from '../../../src/formats/maps/map-types.ts';
import type { MapPieces } from '../maps/map-pieces.ts';
import type { Frames, Sheet } from '../sheets/frames.ts';

/** A bitmap for each URL in an atlas's or a map's `images`: by URL, or in that order. */
export type Bitmaps = ReadonlyMap<string, ImageBitmap> | Readonly<Record<string, ImageBitmap>> | readonly ImageBitmap[];

function bitmapOf(bitmaps: Bitmaps, urls: readonly string[], url: string): ImageBitmap | undefined {
  if (bitmaps instanceof Map) return bitmaps.get(url) as ImageBitmap | undefined;
  return (bitmaps as Record<string, ImageBitmap>)[Array.isArray(bitmaps) ? urls.indexOf(url) : url];
}

/** The code that cuts frames, which is absent in a game that has nothing to show them. */
export type FrameCutter = typeof import('../../../src/features/sprites/frames.ts');

const NO_FRAMES: Frames = { pick: () => undefined, sequence: () => undefined, reach: 0 };

/** More than the conductor has buffers for. */
const MOST_COMING = 8;

interface Asset {
  readonly id: number;
  readonly sheets: Sheet[];
  /** The images that were made here, and are closed here. */
  readonly copies: ImageBitmap[];
  frames?: Frames;
  map?: MapPieces;
}

/** The loaded images, atlases and maps, by id. Each mistake is reported once, and the rest of the frame is drawn. */
export class Assets {
  /** With gaps. */
  readonly sheets: (Sheet | undefined)[] = [];
  /** Rises whenever an asset comes or goes. */
  version = 0;
  cutter: FrameCutter | undefined;
  scenes: Game['scenes'] | undefined;
  #scene = '';
  readonly #assets = new Map<number, Asset>();
  readonly #excused = new Set<number>([0]);
  /** By a map's id, its cells that differ from its file. They may come before the map does. */
  readonly #texts = new Map<number, ChunkTexts>();
  /** The lists whose changes to cells are yet to be shown. */
  readonly #coming: DrawList[] = [];
  readonly #forget: (image: ImageBitmap) => void;
  readonly #report: (message: string) => void;

  constructor(forget: (image: ImageBitmap) => void, fail: (error: unknown) => void) {
    this.#forget = forget;
    this.#report = (message) => fail(new GameError(message));
  }

  addImage(id: number, bitmap: ImageBitmap): void {
    const asset = this.#start(id);
    const sheet = this.#addSheet(asset, `with the id ${id}`, bitmap, true);
    asset.frames = (sheet && this.cutter?.imageFrames(sheet, sheet.image, this.#report)) ?? NO_FRAMES;
  }

  addAtlas(id: number, atlas: Atlas, bitmaps: Bitmaps): void {
    const asset = this.#start(id);
    const sheets = atlas.pages.map(({ image }) => this.#addSheet(asset, image, bitmapOf(bitmaps, atlas.images, image)));
    asset.frames = this.cutter?.atlasFrames(atlas, sheets, this.#report) ?? NO_FRAMES;
  }

  async addMap(id: number, map: TileMap, bitmaps: Bitmaps): Promise<void> {
    const asset = this.#start(id);
    const { MapPieces, keyOut } = await importChunk(() => import('../maps/index.ts'), import.meta.url);
    const sheets = new Map<string, Sheet | undefined>();
    const sheetOf = ({ url, transparent }: MapImage): Sheet | undefined => {
      const key = `${transparent} ${url}`;
      if (!sheets.has(key)) {
        const bitmap = bitmapOf(bitmaps, map.images, url);
        const pixels = bitmap && transparent !== undefined ? keyOut(bitmap, transparent) : bitmap;
        if (pixels && pixels !== bitmap) asset.copies.push(pixels);
        sheets.set(key, this.#addSheet(asset, url, pixels));
      }
      return sheets.get(key);
    };
    asset.map = new MapPieces(map, sheetOf, this.#report);
    asset.map.cells.follow(this.#textsOf(id));
  }

  /** The pages of a bitmap font. */
  addPages(id: number, urls: readonly string[], bitmaps: readonly ImageBitmap[]): (Sheet | undefined)[] {
    const asset = this.#start(id);
    asset.frames = NO_FRAMES;
    return urls.map((url, index) => this.#addSheet(asset, url, bitmaps[index]));
  }

  /** Frees an image that was made from an asset, and that a renderer may have been given. */
  close(image: ImageBitmap): void {
    this.#forget(image);
    image.close();
  }

  /** Hears of every list, also of one that is never drawn. */
  listArrived(list: DrawList): void {
    if (list.cells || this.#coming.length > 0) this.#coming.push(list);
    // A hidden page gets lists and draws none.
    if (this.#coming.length > MOST_COMING) this.listShown(this.#coming[0]);
  }

  /** Hears of the list that frames are now made from. */
  listShown(list: DrawList): void {
    this.#scene = list.scene;
    for (const { cells = [] } of this.#coming.splice(0, this.#coming.indexOf(list) + 1)) {
      for (const { map, chunks } of cells) {
        const texts = this.#textsOf(map);
        for (const [name, text] of chunks) {
          if (text === undefined) texts.delete(name);
          else texts.set(name, text);
        }
        this.#assets.get(map)?.map?.cells.follow(texts);
      }
    }
  }

  remove(id: number): void {
    const asset = this.#assets.get(id);
    if (!asset) return;
    for (const { index } of asset.sheets) this.sheets[index] = undefined;
    for (const image of new Set(asset.sheets.map(({ image }) => image))) this.#forget(image);
    for (const copy of asset.copies) copy.close();
    this.#assets.delete(id);
    // The newest list may be from before the scene that let it go.
    this.#excused.add(id);
    this.version++;
  }

  frames(id: number): Frames | undefined {
    const frames = this.#assets.get(id)?.frames;
    if (frames || !this.#isNews(id)) return frames;
    this.#report(
      this.#whyUnlisted(id) ??
        `A Sprite or another look has the image ${id}, which is not the id of an image or atlas in any scene's \`assets\`.\n` +
          "Define it with const ship = image('ship', url), list it as assets: [ship], and write Sprite({ image: ship.id }).",
    );
    return undefined;
  }

  map(id: number): MapPieces | undefined {
    const asset = this.#assets.get(id);
    // An asset without frames is a map, whose code may still be on its way.
    if ((asset && !asset.frames) || !this.#isNews(id)) return asset?.map;
    this.#report(
      this.#whyUnlisted(id) ??
        `A TileMap has the map ${id}, which is not the id of a map in any scene's \`assets\`.\n` +
          'List the map as assets: [level], and write TileMap({ map: level.id }).',
    );
    return undefined;
  }

  /** The frames of an asset that may not have come yet. */
  peek(id: number): Frames | undefined {
    return this.#assets.get(id)?.frames;
  }

  destroy(): void {
    for (const id of this.#assets.keys()) this.remove(id);
  }

  #textsOf(id: number): ChunkTexts {
    return this.#texts.get(id) ?? (this.#texts.set(id, new Map()).get(id) as ChunkTexts);
  }

  #whyUnlisted(id: number): string | undefined {
    const asset = Object.values(this.scenes ?? {})
      .flatMap(({ assets = [] }) => assets)
      .find((each) => each.id === id);
    if (!asset || this.#assets.has(id)) return undefined;
    return `${titleOf(asset)} is shown in scene "${this.#scene}", whose \`assets\` do not list it.\nList an asset in every scene that uses it.`;
  }

  #isNews(id: number): boolean {
    return this.#excused.size < this.#excused.add(id).size;
  }

  #start(id: number): Asset {
    this.remove(id);
    const asset = { id, sheets: [], copies: [] };
    this.#assets.set(id, asset);
    this.version++;
    return asset;
  }

  #addSheet(asset: Asset, name: string, image: ImageBitmap | undefined, lone = false): Sheet | undefined {
    if (!image) {
      this.#report(`The image ${name} was not given to the renderer.\nPass a bitmap for each URL in \`images\`.`);
      return undefined;
    }
    const gap = this.sheets.indexOf(undefined);
    const sheet = { asset: asset.id, name, image, lone, index: gap < 0 ? this.sheets.length : gap };
    this.sheets[sheet.index] = sheet;
    asset.sheets.push(sheet);
    return sheet;
  }
}
