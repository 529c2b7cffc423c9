import type { Asset } from '../../../src/core/assets/asset.ts';
import type { MapContent } from '../../../src/core/assets/content.ts';
import type { Game } from '../../../src/core/game/game.ts';
import { writtenBy } from '../../../src/core/updaters/access.ts';
import { hashName } from '../../../src/core/values/hash-name.ts';
import { Hasher } from '../../../src/core/values/hasher.ts';
import type { Tree } from '../../../src/core/world/tree.ts';
import type { World } from '../../../src/core/world/world.ts';
import type { CellUpdate } from '../../../src/features/drawing/cell-update.ts';
import type { ChunkTexts } from '../../../src/features/tile-maps/cells/chunk-text.ts';
import { MapCells } from '../../../src/features/tile-maps/cells/map-cells.ts';
import { mapKeys } from '../../../src/features/tile-maps/cells/map-keys.ts';
import { jumpsOf } from './jumps.ts';

/** Makes the function that gives what the hash covers of a map's cells. It reads only the texts that are new to it. */
function createDigester(): (texts: ChunkTexts) => unknown {
  let known = new Map<string, { text: string; lanes: number[] }>();
  return (texts) => {
    const sums = [texts.size, 0, 0];
    if (known.size > 2 * texts.size + 1024 && texts.size > 0) known = new Map();
    for (const [name, text] of texts) {
      let entry = known.get(name);
      if (entry?.text !== text) {
        const digest = new Hasher().value([name, text]).digest();
        known.set(name, (entry = { text, lanes: [hashName(digest), parseInt(digest.slice(8), 16)] }));
      }
      // A sum, since the order of the texts hangs on how they came to be.
      sums[1] = (sums[1] + entry.lanes[0]) | 0;
      sums[2] = (sums[2] + entry.lanes[1]) | 0;
    }
    return sums;
  };
}

/** One map's cells in the world, and which of its chunks the colliders and the renderer have yet to hear of. */
export class ChangingMap {
  readonly asset: Asset;
  readonly texts: Tree<ChunkTexts>;
  /** Whether some updater or actor declares its tiles, and whether one writes them. */
  readonly declared: boolean;
  readonly written: boolean;
  readonly #world: World;
  #cells: MapCells | undefined;
  /** The names of the chunks that have changed since their colliders were made, and the world's jumps by then. */
  readonly #unbuilt = new Set<string>();
  #jumps = 0;
  /** What the renderer has, and the names of the chunks that may differ from that up to a version. */
  readonly #sent: ChunkTexts = new Map();
  readonly #unsent = new Set<string>();
  #heardTo = -1;

  constructor(world: World, game: Game, asset: Asset) {
    const accesses = game.updaters.flatMap((updater) => Object.values(updater.accesses));
    const own = accesses.filter((access) => access.kind === 'query' && access.value?.name === mapKeys.cells(asset));
    this.declared = own.length > 0;
    this.written = own.some(writtenBy);
    this.asset = asset;
    this.#world = world;
    this.texts = world.value<ChunkTexts>(mapKeys.cells(asset), new Map(), createDigester());
    this.texts.now.onPatch = (patches): void => {
      const unbuilt = this.unbuilt;
      for (const { path } of patches) {
        unbuilt.add(path[0] as string);
        this.#unsent.add(path[0] as string);
      }
      if (this.#heardTo === this.texts.now.version - patches.length) this.#heardTo = this.texts.now.version;
    };
  }

  /** What an abandoned tick has written is not among them. */
  get unbuilt(): Set<string> {
    if (this.#jumps !== jumpsOf(this.#world)) this.#unbuilt.clear();
    this.#jumps = jumpsOf(this.#world);
    return this.#unbuilt;
  }

  /** Absent unless a scene in use lists the map. */
  get content(): MapContent | undefined {
    return this.#world.content(this.asset.id) as MapContent | undefined;
  }

  /** As they are now. */
  cells({ map }: MapContent): MapCells {
    if (this.#cells?.map !== map) this.#cells = new MapCells(map);
    return this.#cells.follow(this.texts.now.value);
  }

  /** Makes it as its file has it. */
  reset(): void {
    if (this.texts.now.value.size > 0) this.texts.set(new Map());
    this.unbuilt.clear();
    this.#cells = undefined;
  }

  /** For a new renderer, which has nothing. */
  forgetSent(): void {
    this.#sent.clear();
    this.#heardTo = -1;
  }

  /** What the renderer lacks, which it is then taken to have. */
  takeUpdate(): CellUpdate | undefined {
    const [{ value, version }, sent] = [this.texts.now, this.#sent];
    if (version === this.#heardTo && this.#unsent.size === 0) return undefined;
    // After a rewind, a retry or a new scene any chunk may differ.
    const names = version === this.#heardTo ? this.#unsent : new Set([...sent.keys(), ...value.keys()]);
    const chunks: [string, string | undefined][] = [];
    for (const name of names) {
      const text = value.get(name);
      if (text === sent.get(name)) continue;
      if (text === undefined) sent.delete(name);
      else sent.set(name, text);
      chunks.push([name, text]);
    }
    this.#unsent.clear();
    this.#heardTo = version;
    return chunks.length > 0 ? { map: this.asset.id, chunks } : undefined;
  }
}
