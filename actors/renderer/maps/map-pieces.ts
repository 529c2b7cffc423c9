import { suggest } from '../../../src/errors/checks.ts';
import { FrameSequence } from '../../../src/features/sprites/frame-sequence.ts';
import { MapCells } from '../../../src/features/tile-maps/cells/map-cells.ts';
import type {
  MapImage,
  MapLayer,
  MapObject,
  ObjectLayer,
  Placement,
  Rect,
  TileMap,
} from '../../../src/formats/maps/map-types.ts';
import {
  objectBounds,
  objectsInDrawOrder,
  placeObject,
  placeTile,
  tileOverhang,
} from '../../../src/formats/maps/placement.ts';
import { GID_MASK, tileOf, tileSource } from '../../../src/formats/maps/tiles.ts';
import type { Projection } from '../projection/projection.ts';
import type { Sheet } from '../sheets/frames.ts';
import { pieceOf, type MapSink, type Piece } from './piece.ts';
import { traceMap, type Maps } from './trace-map.ts';

const OBJECTS_PER_BUNCH = 64;

/** A tile as it is drawn, still or animated. */
export interface Tile {
  readonly still: Piece | undefined;
  readonly timeline: FrameSequence<Piece | undefined> | undefined;
}

/** Tile objects that are drawn one after another, and the box around them all. */
export interface ObjectBatch {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
  readonly objects: readonly { readonly object: MapObject; readonly tile: Tile }[];
}

/** A map made ready for drawing. Each part is worked out when it is first asked for, and then kept. */
export class MapPieces {
  /** Whether any tile that has been asked for is animated. */
  animated = false;
  readonly map: TileMap;
  readonly cells: MapCells;
  readonly overhang: number;
  readonly sheetOf: (image: MapImage) => Sheet | undefined;
  readonly #report: (message: string) => void;
  readonly #tiles = new Map<number, Tile>();
  readonly #batches = new Map<ObjectLayer, ObjectBatch[]>();
  readonly #choices = new Map<string, MapLayer[]>();

  constructor(map: TileMap, sheetOf: MapPieces['sheetOf'], report: (message: string) => void) {
    this.map = map;
    this.cells = new MapCells(map);
    this.overhang = tileOverhang(map);
    this.sheetOf = sheetOf;
    this.#report = report;
  }

  /** Hands `sink` what the `TileMap` of a row shows through a projection, from back to front. */
  trace(sink: MapSink, projection: Projection, maps: Maps, row: number): void {
    traceMap(this, sink, projection, maps, row);
  }

  /** The visible layers that a `TileMap` asks for. */
  layers(wanted: readonly string[], without: readonly string[]): MapLayer[] {
    const key = JSON.stringify([wanted, without]);
    let chosen = this.#choices.get(key);
    if (chosen) return chosen;
    const { layers, url } = this.map;
    const names = new Set(layers.flatMap(({ name, groups }) => [name, ...groups]));
    for (const name of wanted.filter((name) => !names.has(name))) {
      this.#report(`A TileMap asks for the layer "${name}", which ${url} does not have.\n${suggest(name, names)}`);
    }
    const among = (list: readonly string[], { name, groups }: MapLayer): boolean =>
      list.some((item) => item === name || groups.includes(item));
    chosen = layers.filter(
      (layer) => layer.visible && (wanted.length === 0 || among(wanted, layer)) && !among(without, layer),
    );
    this.#choices.set(key, chosen);
    return chosen;
  }

  /** For a gid with its flip bits, placed from the top left of a cell's box. */
  tile(gid: number): Tile {
    let tile = this.#tiles.get(gid | 0);
    if (!tile) {
      tile = this.#tileOf(gid, (shown) => placeTile(this.map, (shown | (gid & ~GID_MASK)) >>> 0));
      this.#tiles.set(gid | 0, tile);
    }
    return tile;
  }

  batches(layer: ObjectLayer): ObjectBatch[] {
    let batches = this.#batches.get(layer);
    if (batches) return batches;
    const shown = objectsInDrawOrder(this.map, layer).filter(({ gid, visible }) => gid !== 0 && visible);
    batches = [];
    for (let from = 0; from < shown.length; from += OBJECTS_PER_BUNCH) {
      batches.push(this.#bunchOf(shown.slice(from, from + OBJECTS_PER_BUNCH)));
    }
    this.#batches.set(layer, batches);
    return batches;
  }

  #bunchOf(objects: MapObject[]): ObjectBatch {
    const boxes: Rect[] = objects.map((object) => objectBounds(this.map, object));
    return {
      left: Math.min(...boxes.map(({ x }) => x)),
      top: Math.min(...boxes.map(({ y }) => y)),
      right: Math.max(...boxes.map(({ x, width }) => x + width)),
      bottom: Math.max(...boxes.map(({ y, height }) => y + height)),
      objects: objects.map((object) => ({
        object,
        tile: this.#tileOf(object.gid, (gid) => placeObject(this.map, { ...object, gid })),
      })),
    };
  }

  #tileOf(gid: number, place: (gid: number) => Placement | undefined): Tile {
    const cut = (shown: number): Piece | undefined => {
      const source = tileSource(this.map, shown);
      const sheet = source && this.sheetOf(source.image);
      if (!sheet) return undefined;
      return pieceOf(sheet, source, place(shown)!);
    };
    const steps = tileOf(this.map, gid)?.animation ?? [];
    if (steps.length === 0) return { still: cut(gid & GID_MASK), timeline: undefined };
    this.animated = true;
    const durations = steps.map(({ duration }) => duration);
    return {
      still: undefined,
      timeline: new FrameSequence(
        steps.map((step) => cut(step.gid)),
        durations,
      ),
    };
  }
}
