import type { Patch } from '../../../core/values/patches.ts';
import type { TileLayer, TileMap } from '../../../formats/maps/map-types.ts';
import type { ChunkTexts } from './chunk-text.ts';
import { LayerCells, type CellSource } from './layer-cells.ts';
import { labelledLayers } from './layer-labels.ts';

/** A map's cells: those of its file under the world's changes. All that it keeps is a cache of the two. */
export class MapCells {
  readonly map: TileMap;
  readonly layers: readonly LayerCells[];
  /** Those on the map's own grid. Any other is only data. */
  readonly onGrid: readonly LayerCells[];
  readonly #source: CellSource = { texts: new Map(), round: 0, revision: 0 };

  constructor(map: TileMap) {
    this.map = map;
    this.layers = Array.from(labelledLayers(map), ([label, layer]) => new LayerCells(layer, label, this.#source));
    this.onGrid = this.layers.filter(({ layer }) => layer.cellSize === undefined);
  }

  /** While it stays the same, so does every chunk that has been looked at. */
  get stamp(): number {
    return this.#source.round + this.#source.revision;
  }

  /** Call whenever the world's texts may have changed. */
  follow(texts: ChunkTexts): this {
    this.#source.texts = texts;
    this.#source.round++;
    for (const layer of this.layers) layer.startRound();
    return this;
  }

  get texts(): ChunkTexts {
    return this.#source.texts;
  }

  of(layer: TileLayer): LayerCells {
    return this.layers.find((cells) => cells.layer === layer) as LayerCells;
  }

  holds(column: number, row: number): boolean {
    const { x, y, width, height } = this.map.extent;
    return column >= x && row >= y && column < x + width && row < y + height;
  }

  takeChanges(): Patch[] {
    const patches: Patch[] = [];
    for (const layer of this.layers) layer.takeChanges(patches);
    return patches;
  }
}
