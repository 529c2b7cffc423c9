import { FileError, readable } from '../reading/file-error.ts';
import type { Files } from '../reading/files.ts';
import type { ImageSize } from '../reading/image-size.ts';
import type { MapImage, Tile, TileMap, Tileset } from './map-types.ts';
import { imagesOf, noteOfUnused, shownImages } from './used-tiles.ts';

type Measure = (image: MapImage) => MapImage;

export interface ImageCheck {
  /** Tiled numbers a tileset's tiles by its image as it is now. LDtk keeps each tile where it was. */
  readonly renumber: boolean;
  /** Hears how many images there are, before any is fetched. */
  readonly expect?: (images: number) => void;
}

const sameSize = (a: ImageSize, b: ImageSize): boolean => a.width === b.width && a.height === b.height;

/** How many tiles Tiled cuts from one side of an image. */
export const tilesAlong = (length: number, tile: number, margin: number, spacing: number): number =>
  Math.max(0, Math.floor((length - margin + spacing) / (tile + spacing)));

/** A tile that is the whole of its image stays so. */
function refitTile(tile: Tile, measure: Measure): Tile {
  if (!tile.image || !tile.source) return tile;
  const image = measure(tile.image);
  const whole = tile.source.x === 0 && tile.source.y === 0 && sameSize(tile.source, tile.image);
  return { ...tile, image, source: whole ? { x: 0, y: 0, width: image.width, height: image.height } : tile.source };
}

function refitTileset(tileset: Tileset, measure: Measure, renumber: boolean): Tileset {
  const listed = Object.values(tileset.tiles) as Tile[];
  const tiles = Object.fromEntries(listed.map((tile) => [tile.id, refitTile(tile, measure)]));
  if (!tileset.image) return { ...tileset, tiles };
  const image = measure(tileset.image);
  const { tileWidth, tileHeight, margin, spacing } = tileset;
  const columns = tilesAlong(image.width, tileWidth, margin, spacing);
  if (!renumber || columns === 0 || tileset.image.width === 0 || sameSize(image, tileset.image)) {
    return { ...tileset, image, tiles };
  }
  // A tile that the image has lost keeps its collision shapes, so the size of a picture changes no collider.
  const shaped = listed.reduce((count, { id, shapes }) => (shapes.length > 0 ? Math.max(count, id + 1) : count), 0);
  const tileCount = Math.max(
    columns * tilesAlong(image.height, tileHeight, margin, spacing),
    Math.min(shaped, tileset.tileCount),
  );
  return { ...tileset, image, tiles, columns, tileCount };
}

/**
 * Fetches a map's images, and gives the map with their real sizes. It rejects for one that the map shows and that does
 * not load. Any other that does not is only dropped from `images`, so the game plays the same with and without it.
 */
export async function checkMapImages(map: TileMap, files: Files, { renumber, expect }: ImageCheck): Promise<TileMap> {
  const named = new Set(imagesOf(map).map(({ url }) => url));
  const urls = map.images.filter((url) => named.has(url));
  expect?.(urls.length);
  const sizes = await files.measure(urls);
  const measure: Measure = (image) => {
    const size = sizes.get(image.url);
    if (!size || size instanceof FileError) return image;
    if (image.width > 0 && image.height > 0 && !sameSize(image, size)) {
      files.note(
        `${readable(image.url)} is ${size.width} × ${size.height}, but is stated as ${image.width} × ${image.height}: ` +
          'it is used as it is now. Save the map and its tilesets again in the editor.',
      );
    }
    return { ...image, ...size };
  };
  const measured: TileMap = {
    ...map,
    tilesets: map.tilesets.map((tileset) => refitTileset(tileset, measure, renumber)),
    layers: map.layers.map((layer) =>
      layer.kind === 'image' && layer.image ? { ...layer, image: measure(layer.image) } : layer,
    ),
  };
  let shown: Set<string> | undefined;
  for (const [url, size] of sizes) {
    if (!(size instanceof FileError)) continue;
    if ((shown ??= shownImages(measured)).has(url)) throw size;
    files.note(noteOfUnused(size));
  }
  const images = urls.filter((url) => !(sizes.get(url) instanceof FileError));
  return { ...measured, images, unsupported: files.unsupported };
}
