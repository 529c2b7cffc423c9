import { quoted, shown, suggest } from '../../../errors/checks.ts';
import { GameError } from '../../../errors/errors.ts';
import type { TileMap } from '../../../formats/maps/map-types.ts';
import { GID_MASK } from '../../../formats/maps/tiles.ts';
import { TilePicker } from './tile-picker.ts';

/** One terrain of one set. */
export interface Terrain {
  readonly picker: TilePicker;
  /** From 1. */
  readonly number: number;
  readonly name: string;
}

/** The terrains of all of a map's tilesets. */
export class Terrains {
  readonly #title: string;
  readonly #all: readonly Terrain[];
  readonly #named = new Map<string, Terrain>();
  readonly #byGid = new Map<number, Terrain | null>();

  constructor(title: string, { tilesets }: TileMap) {
    const pickers = tilesets.flatMap((tileset) =>
      (tileset.terrainSets ?? []).map((set) => new TilePicker(tileset, set)),
    );
    this.#title = title;
    this.#all = pickers.flatMap((picker) =>
      picker.set.terrains.map(({ name }, index) => ({ picker, number: index + 1, name })),
    );
  }

  /** By its name, or where two sets share one, as `'Set/Name'`. */
  named(name: string | null): Terrain | null {
    return name === null ? null : (this.#named.get(name) ?? this.#find(name));
  }

  /** A tile's terrain in the first set that has the tile. */
  ofTile(gid: number): Terrain | null {
    let terrain = this.#byGid.get(gid & GID_MASK);
    if (terrain !== undefined) return terrain;
    terrain = this.#all.find(({ picker, number }) => picker.terrainOf(gid) === number) ?? null;
    this.#byGid.set(gid & GID_MASK, terrain);
    return terrain;
  }

  nameOf(gid: number): string | null {
    return this.ofTile(gid)?.name ?? null;
  }

  #find(name: string): Terrain {
    const fullName = (terrain: Terrain): string => `${terrain.picker.set.name}/${terrain.name}`;
    const found = this.#all.filter((terrain) => terrain.name === name || fullName(terrain) === name);
    if (found.length === 0) {
      const fix =
        this.#all.length > 0
          ? suggest(String(name), new Set(this.#all.map((terrain) => terrain.name)))
          : 'Give its tileset a terrain set in Tiled, or give gridMap() `terrains`.';
      throw new GameError(`${this.#title} has no terrain named ${shown(name)}.\n${fix}`);
    }
    const [terrain] = found;
    if (found.some((other) => fullName(other) !== fullName(terrain))) {
      throw new GameError(
        `${this.#title} has several terrains named "${name}".\nUse one of: ${quoted(found.map(fullName))}.`,
      );
    }
    if (terrain.picker.pick(new Array<number>(8).fill(terrain.number), terrain.number, 0, 0, 0) === 0) {
      throw new GameError(
        `The terrain "${name}" of ${this.#title} has no tile of its own.\nMark at least one with it.`,
      );
    }
    this.#named.set(name, terrain);
    return terrain;
  }
}
