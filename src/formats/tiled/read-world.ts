import { GameError } from '../../errors/errors.ts';
import { mapBounds } from '../maps/grid.ts';
import { joinMaps } from '../maps/join-maps.ts';
import type { LevelChoice } from '../maps/map-options.ts';
import type { MapLevel, TileMap } from '../maps/map-types.ts';
import { shown, type Fields } from '../reading/fields.ts';
import { inFile, overLimit, type FilePlace } from '../reading/file-error.ts';
import type { Files } from '../reading/files.ts';
import { LIMITS } from '../reading/limits.ts';
import { shareTilesets } from './share-tilesets.ts';
import { choosePlaces, listedPlaces, neighboursOf, type WorldPlace } from './world-places.ts';

/** Reads one of a world's maps, with `idsBefore` added to the ids of its objects. */
export type ReadPart = (place: FilePlace, idsBefore: number) => Promise<TileMap>;

const hasCells = (map: TileMap): boolean => map.layers.some(({ kind }) => kind === 'tiles');

function gridOf(map: TileMap): string {
  const { orientation, tileWidth, tileHeight, staggerAxis, staggerIndex, hexSideLength } = map;
  const staggered = orientation === 'staggered' || orientation === 'hexagonal';
  return `${orientation} cells of ${tileWidth} × ${tileHeight}${staggered ? ` (${staggerIndex} ${staggerAxis}, side ${hexSideLength})` : ''}`;
}

/** The map whose grid the world takes. An orthogonal map of objects and images alone fits any orthogonal grid. */
function baseOf(maps: readonly TileMap[], places: readonly WorldPlace[]): TileMap {
  const first = Math.max(0, maps.findIndex(hasCells));
  const base = maps[first];
  const isFree = (map: TileMap): boolean =>
    !hasCells(map) && [map, base].every((one) => one.orientation === 'orthogonal');
  const odd = maps.findIndex((map) => gridOf(map) !== gridOf(base) && !isFree(map));
  if (odd < 0) return base;
  throw new GameError(
    `${shown(places[first].name)} has ${gridOf(base)} and ${shown(places[odd].name)} has ${gridOf(maps[odd])}, but one map has one grid.\n` +
      'Define a tiledMap() for each grid, and name its maps as `levels`. They keep their places in the world.',
  );
}

/** A world's maps as one, or the one that `level` names. */
export async function readWorld(
  world: Fields,
  files: Files,
  url: string,
  choice: LevelChoice,
  readPart: ReadPart,
): Promise<TileMap> {
  const listed = listedPlaces(world);
  const places = choosePlaces(world, listed, choice, files);
  files.noteUnread(world, 'the world', ['type', 'onlyShowAdjacentMaps']);
  files.prefetch(
    places.map(({ name }) => name),
    url,
  );
  const maps: TileMap[] = [];
  let [lastId, cells] = [0, 0];
  for (const { name } of places) {
    const place = await files.locate(name, url);
    const map = await inFile(place, () => readPart(place, lastId));
    for (const layer of map.layers) {
      if (layer.kind === 'objects') for (const { id } of layer.objects) lastId = Math.max(lastId, id);
      if (layer.kind === 'tiles') for (const { gids } of layer.chunks) cells += gids.length;
    }
    if (cells > LIMITS.cells) throw overLimit('the number of its cells', LIMITS.cells);
    maps.push(map);
  }
  const sized = places.map((place, index) => {
    const { width, height } = mapBounds(maps[index]);
    return { ...place, width, height };
  });
  const known = [...sized, ...listed.filter(({ name }) => !places.some((place) => place.name === name))];
  const levels = sized.map((place, index): MapLevel => {
    const { properties, background } = maps[index];
    const rest = { worldX: place.x, worldY: place.y, depth: 0, properties, neighbours: neighboursOf(place, known) };
    return { ...place, ...rest, ...(background && { background }) };
  });
  if (choice.level) return { ...maps[0], levels: [{ ...levels[0], x: 0, y: 0 }] };
  const parts = shareTilesets(maps).map((map, index) => ({ map, level: levels[index] }));
  const joined = joinMaps(
    baseOf(
      parts.map(({ map }) => map),
      places,
    ),
    parts,
  );
  return { ...joined, url, images: [...new Set(maps.flatMap(({ images }) => images))] };
}
