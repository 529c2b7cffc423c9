import { ImageSource } from 'pixi.js';
import { GameError } from '../../src/errors.ts';
import type { Atlas } from '../../src/formats/atlas-types.ts';
import type { MapImage, TileMap } from '../../src/formats/map-types.ts';
import { atlasFrames, imageFrames, type Frames, type Sheet } from './frames.ts';
import { MapPieces } from './maps/map-pieces.ts';
import { keyOut } from './maps/key-out.ts';

/** A bitmap for each URL in an atlas's or a map's `images`: by URL, or in that order. */
export type Bitmaps = ReadonlyMap<string, ImageBitmap> | Readonly<Record<string, ImageBitmap>> | readonly ImageBitmap[];

function bitmapOf(bitmaps: Bitmaps, urls: readonly string[], url: string): ImageBitmap | undefined {
  if (bitmaps instanceof Map) return bitmaps.get(url) as ImageBitmap | undefined;
  return (bitmaps as Record<string, ImageBitmap>)[Array.isArray(bitmaps) ? urls.indexOf(url) : url];
}

interface Asset {
  readonly sheets: Sheet[];
  frames?: Frames;
  map?: MapPieces;
}

/** The loaded images, atlases and maps, by id. Each mistake is reported once, and the rest of the frame is drawn. */
export class Assets {
  /** Every texture, with gaps. */
  readonly sheets: (ImageSource | undefined)[] = [];
  /** Rises whenever an asset comes or goes. */
  version = 0;
  readonly #assets = new Map<number, Asset>();
  readonly #excused = new Set<number>([0]);
  readonly #maxSize: number;
  readonly #pixelArt: boolean;
  readonly #report: (message: string) => void;

  constructor(maxSize: number, pixelArt: boolean, fail: (error: unknown) => void) {
    this.#maxSize = maxSize;
    this.#pixelArt = pixelArt;
    this.#report = (message) => fail(new GameError(message));
  }

  addImage(id: number, bitmap: ImageBitmap): void {
    const asset = this.#start(id);
    const sheet = this.#addSheet(asset, `with the id ${id}`, bitmap, true);
    asset.frames = sheet ? imageFrames(sheet) : { pick: () => undefined };
  }

  addAtlas(id: number, atlas: Atlas, bitmaps: Bitmaps): void {
    const asset = this.#start(id);
    const sheets = atlas.pages.map(({ image }) => this.#addSheet(asset, image, bitmapOf(bitmaps, atlas.images, image)));
    asset.frames = atlasFrames(atlas, sheets, this.#report);
  }

  addMap(id: number, map: TileMap, bitmaps: Bitmaps): void {
    const asset = this.#start(id);
    const sheets = new Map<string, Sheet | undefined>();
    const sheetOf = ({ url, transparent }: MapImage): Sheet | undefined => {
      const key = `${transparent} ${url}`;
      if (!sheets.has(key)) {
        const bitmap = bitmapOf(bitmaps, map.images, url);
        const pixels = bitmap && transparent !== undefined ? keyOut(bitmap, transparent) : bitmap;
        sheets.set(key, this.#addSheet(asset, url, pixels));
      }
      return sheets.get(key);
    };
    asset.map = new MapPieces(map, sheetOf, this.#report);
  }

  remove(id: number): void {
    const asset = this.#assets.get(id);
    if (!asset) return;
    for (const { texture, index } of asset.sheets) {
      texture.destroy();
      this.sheets[index] = undefined;
    }
    this.#assets.delete(id);
    // The newest list may be from before the scene that let it go.
    this.#excused.add(id);
    this.version++;
  }

  frames(id: number): Frames | undefined {
    const frames = this.#assets.get(id)?.frames;
    if (frames || !this.#isNews(id)) return frames;
    this.#report(
      `A Sprite or Emitter has the image ${id}, which is not the id of an image or atlas in any scene's \`assets\`.\n` +
        "Define it with const ship = image('ship', url), list it as assets: [ship], and write Sprite({ image: ship.id }).",
    );
    return undefined;
  }

  map(id: number): MapPieces | undefined {
    const map = this.#assets.get(id)?.map;
    if (map || !this.#isNews(id)) return map;
    this.#report(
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

  #isNews(id: number): boolean {
    return this.#excused.size < this.#excused.add(id).size;
  }

  #start(id: number): Asset {
    this.remove(id);
    const asset = { sheets: [] };
    this.#assets.set(id, asset);
    this.version++;
    return asset;
  }

  // Only a lone image has mipmaps: in a sheet they would mix neighbouring frames or tiles.
  #addSheet(asset: Asset, name: string, resource?: ImageBitmap | OffscreenCanvas, lone = false): Sheet | undefined {
    if (!resource) {
      this.#report(`The image ${name} was not given to the renderer.\nPass a bitmap for each URL in \`images\`.`);
      return undefined;
    }
    if (Math.max(resource.width, resource.height) > this.#maxSize) {
      this.#report(
        `The image ${name} is ${resource.width} by ${resource.height} pixels, ` +
          `but this device draws at most ${this.#maxSize} each way.\nScale it down, or cut it into several images.`,
      );
      return undefined;
    }
    const scaleMode = this.#pixelArt ? 'nearest' : 'linear';
    const texture = new ImageSource({ resource, scaleMode, autoGenerateMipmaps: lone && !this.#pixelArt });
    const gap = this.sheets.indexOf(undefined);
    const sheet = { texture, index: gap < 0 ? this.sheets.length : gap };
    this.sheets[sheet.index] = texture;
    asset.sheets.push(sheet);
    return sheet;
  }
}
