import type { View } from '../../src/definitions/view.ts';
import { openList, type ListRows } from '../../src/draw/columns.ts';
import type { DrawList } from '../../src/draw/draw-list.ts';
import { compareRuns, createOrder, type Run } from '../../src/draw/order.ts';
import type { Assets } from './assets.ts';
import type { Labels } from './labels.ts';
import type { Lens, Moment } from './lens.ts';
import { paintMaps } from './maps/paint-maps.ts';
import { Outfits } from './outfits.ts';
import { paintShapes } from './paint-shapes.ts';
import { paintSprites } from './paint-sprites.ts';
import { paintTexts } from './paint-texts.ts';
import type { Cloud } from './particles/cloud.ts';
import { Clouds } from './particles/clouds.ts';
import { paintCloud } from './particles/paint-cloud.ts';
import type { QuadDrawer } from './quad-drawer.ts';
import type { QuadWriter } from './quad-writer.ts';

interface Sorted {
  readonly list: DrawList;
  readonly rows: ListRows;
  readonly runs: readonly Run[];
  /** The runs, with clouds in place of the emitters. */
  readonly steps: readonly (Run | (Omit<Run, 'rows'> & { readonly cloud: Cloud }))[];
}

/** What the newest list holds, sorted once and then written as quads for each viewport of each frame. */
export class Scenery {
  readonly #assets: Assets;
  readonly #labels: Labels;
  readonly #outfits: Outfits;
  readonly #clouds: Clouds;
  readonly #order = createOrder();
  #sorted: Sorted | undefined;

  constructor(assets: Assets, labels: Labels, view: View, dt: number) {
    this.#assets = assets;
    this.#labels = labels;
    this.#outfits = new Outfits(assets);
    this.#clouds = new Clouds(dt, view.teleportDistance);
  }

  prepare(list: DrawList, moment: Moment, drawer: QuadDrawer): void {
    if (list !== this.#sorted?.list) {
      const rows = openList(list);
      const runs = this.#order(rows);
      const clouds = this.#clouds
        .advance(list, rows.emitters)
        .map((cloud) => ({ look: 'emitters' as const, space: cloud.space, layer: cloud.settings.layer, cloud }));
      const steps = [...runs.filter(({ look }) => look !== 'emitters'), ...clouds].sort(compareRuns);
      this.#sorted = { list, rows, runs, steps };
    }
    const { rows, runs } = this.#sorted;
    if (this.#outfits.update(rows.sprites, runs, moment)) drawer.setOutfits(this.#outfits.texels);
  }

  has(space: number): boolean {
    return this.#sorted?.steps.some((step) => step.space === space) ?? false;
  }

  paint(writer: QuadWriter, lens: Lens, space: number | undefined): void {
    if (!this.#sorted) return;
    const { list, rows, steps } = this.#sorted;
    const maps = { ...rows.maps, names: list.mapNames, assets: this.#assets };
    const sprites = { ...rows.sprites, outfits: this.#outfits };
    const texts = { ...rows.texts, strings: list.strings };
    for (const step of steps) {
      if (step.space !== space) continue;
      if ('cloud' in step) paintCloud(writer, lens, step.cloud, this.#assets);
      else if (step.look === 'maps') paintMaps(writer, lens, maps, step.rows);
      else if (step.look === 'shapes') paintShapes(writer, lens, rows.shapes, step.rows);
      else if (step.look === 'sprites') paintSprites(writer, lens, sprites, step.rows);
      else paintTexts(writer, lens, texts, step.rows, this.#labels);
    }
  }
}
