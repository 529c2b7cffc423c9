import { mix } from '../../../core/values/random.ts';
import type { TerrainSet, Tileset } from '../../../formats/maps/map-types.ts';
import { FLIP_D, FLIP_H, FLIP_V, GID_MASK } from '../../../formats/maps/tiles.ts';

/** The terrains at a tile's eight places, clockwise from its top edge. 0 is none. */
export type Pattern = ArrayLike<number>;

interface Candidate {
  readonly gid: number;
  readonly pattern: readonly number[];
  /** The last terrain of the set that it shows, which is the one on top. */
  readonly terrain: number;
  readonly weight: number;
}

const NONE: readonly number[] = new Array<number>(8).fill(0);

/** Finds the tile of one terrain set that fits a pattern best. */
export class TilePicker {
  readonly set: TerrainSet;
  /** The places that the set's tiles tell of. */
  readonly places: readonly number[];
  readonly #tiles = new Map<number, Candidate>();
  readonly #best = new Map<number | string, readonly Candidate[]>();

  constructor(tileset: Tileset, set: TerrainSet) {
    this.set = set;
    this.places = [0, 1, 2, 3, 4, 5, 6, 7].filter(
      (place) => set.type === 'mixed' || (place % 2 === 1) === (set.type === 'corner'),
    );
    // Tiled keeps no tile that has no terrain at any place, so the one that stands alone is known by its class.
    for (const tile of Object.values(tileset.tiles)) {
      const terrain = set.terrains.findIndex(({ name }) => name !== '' && name === tile?.class) + 1;
      if (tile && terrain > 0 && set.type !== 'corner')
        this.#add({ gid: tileset.firstGid + tile.id, pattern: NONE, terrain, weight: 1 });
    }
    for (const { id, terrains: pattern, terrain: stated, probability } of set.tiles) {
      const terrain = stated ?? Math.max(...this.places.map((place) => pattern[place]));
      const weight = [...new Set(pattern)].reduce(
        (product, each) => product * (set.terrains[each - 1]?.probability ?? 1),
        probability,
      );
      if (terrain > 0) this.#add({ gid: tileset.firstGid + id, pattern, terrain, weight });
    }
  }

  /** 0 for a tile that is not of this set. */
  terrainOf(gid: number): number {
    return this.#tiles.get(gid & GID_MASK)?.terrain ?? 0;
  }

  /** What a tile shows as it is flipped. */
  patternOf(gid: number): number[] {
    const pattern = this.#tiles.get(gid & GID_MASK)?.pattern ?? NONE;
    return pattern.map((_, place) => {
      if (gid & FLIP_V) place = (12 - place) & 7;
      if (gid & FLIP_H) place = (8 - place) & 7;
      return pattern[gid & FLIP_D ? (14 - place) & 7 : place];
    });
  }

  /**
   * The tile of `terrain`, or with 0 of any, that is nearest to a pattern, or 0 if it has none. `kept` stays if it is
   * as near as any. Of several, the cell decides, by their probabilities.
   */
  pick(wanted: Pattern, terrain: number, column: number, row: number, kept: number): number {
    const best = this.#bestFor(wanted, terrain);
    if (best.length < 2) return best[0]?.gid ?? 0;
    let total = 0;
    for (const { gid, weight } of best) {
      if (gid === kept) return kept;
      total += weight;
    }
    let left = ((mix(mix(column ^ 0x2c1b3c6d) + row) >>> 0) / 0x1_0000_0000) * total;
    for (const { gid, weight } of best) if ((left -= weight) < 0) return gid;
    return best[0].gid;
  }

  #add(candidate: Candidate): void {
    this.#tiles.set(candidate.gid, candidate);
  }

  #bestFor(wanted: Pattern, terrain: number): readonly Candidate[] {
    const base = this.set.terrains.length + 1;
    let number = terrain;
    for (const place of this.places) number = number * base + wanted[place];
    const key =
      number <= Number.MAX_SAFE_INTEGER ? number : `${terrain} ${this.places.map((place) => wanted[place]).join()}`;
    let best = this.#best.get(key);
    if (best) return best;
    const tiles = [...this.#tiles.values()].filter((tile) => terrain === 0 || tile.terrain === terrain);
    const misfits = tiles.map(({ pattern }) =>
      this.places.reduce((sum, place) => sum + misfit(place, wanted[place], pattern[place]), 0),
    );
    const least = misfits.reduce((a, b) => Math.min(a, b), Infinity);
    best = tiles.filter((_, index) => misfits[index] === least).sort((a, b) => a.gid - b.gid);
    this.#best.set(key, best);
    return best;
  }
}

/** A wrong edge shows more than all the corners, and a border where there is none more than the wrong terrain. */
function misfit(place: number, wanted: number, shown: number): number {
  if (wanted === shown) return 0;
  return (place % 2 === 0 ? 10 : 1) * (wanted === 0 || shown === 0 ? 2 : 1);
}
