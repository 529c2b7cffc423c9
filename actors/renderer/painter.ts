import { Container, RenderContainer } from 'pixi.js';
import type { View } from '../../src/definitions/view.ts';
import { ON_SCREEN, openList, type ListRows } from '../../src/draw/columns.ts';
import type { DrawList } from '../../src/draw/draw-list.ts';
import { createOrder, type Run } from '../../src/draw/order.ts';
import { Images } from './images.ts';
import { Labels } from './labels.ts';
import { createLens } from './lens.ts';
import { paintShapes } from './paint-shapes.ts';
import { paintSprites } from './paint-sprites.ts';
import { paintTexts } from './paint-texts.ts';
import { QuadDrawer } from './quad-drawer.ts';
import { QuadWriter } from './quad-writer.ts';
import type { Pixi } from './start-pixi.ts';

const FRAMES_PER_COLLECTION = 1800;

interface Sorted {
  readonly list: DrawList;
  readonly rows: ListRows;
  readonly runs: readonly Run[];
}

/** Draws one frame of a list. It knows nothing of time. */
export class Painter {
  readonly images: Images;
  readonly #pixi: Pixi;
  readonly #view: View;
  readonly #labels: Labels;
  readonly #drawer: QuadDrawer;
  readonly #writer: QuadWriter;
  readonly #order = createOrder();
  readonly #stage = new Container();
  #sorted: Sorted | undefined;
  #lag = 0;
  #frames = 0;

  constructor(pixi: Pixi, view: View, fail: (error: unknown) => void) {
    const maxSize = pixi.gl.getParameter(pixi.gl.MAX_TEXTURE_SIZE) as number;
    this.images = new Images(maxSize, fail);
    this.#pixi = pixi;
    this.#view = view;
    this.#labels = new Labels(maxSize);
    this.#drawer = new QuadDrawer(pixi);
    this.#writer = new QuadWriter(this.#drawer);
    this.#stage.addChild(new RenderContainer(() => this.#sorted && this.#paintRuns(this.#sorted)));
  }

  /** `progress` runs from 0 at the list's previous tick to 1 at its own. Without a list there is only background. */
  paint(list: DrawList | undefined, progress: number, pixelRatio: number): void {
    const pixi = this.#pixi;
    if (pixi.context.isLost) return;
    const [width, height] = backingSize(this.#view, pixelRatio);
    if (width !== pixi.width || height !== pixi.height) pixi.resize(width, height);
    if (list && list !== this.#sorted?.list) {
      const rows = openList(list);
      this.#sorted = { list, rows, runs: this.#order(rows) };
    }
    this.#lag = 1 - progress;
    pixi.render({ container: this.#stage });
    this.#labels.sweep();
    if (++this.#frames % FRAMES_PER_COLLECTION === 0) pixi.gc.run();
  }

  destroy(): void {
    this.#stage.destroy({ children: true });
    this.#drawer.destroy();
    this.#labels.destroy();
    this.images.destroy();
    this.#pixi.destroy();
  }

  #paintRuns({ list, rows, runs }: Sorted): void {
    const { width, height } = this.#pixi;
    const surface = { width, height, ratioX: width / this.#view.width, ratioY: height / this.#view.height };
    const world = createLens(surface, list.camera, this.#lag);
    const screen = createLens(surface, undefined, this.#lag);
    const sprites = { ...rows.sprites, images: this.images };
    const texts = { ...rows.texts, strings: list.strings };
    const writer = this.#writer;
    writer.begin();
    for (const run of runs) {
      const lens = run.space === ON_SCREEN ? screen : world;
      if (run.look === 'shapes') paintShapes(writer, lens, rows.shapes, run.rows);
      else if (run.look === 'sprites') paintSprites(writer, lens, sprites, run.rows);
      else paintTexts(writer, lens, texts, run.rows, this.#labels);
    }
    writer.flush();
  }
}

export function backingSize({ width, height }: View, pixelRatio: number): [width: number, height: number] {
  const ratio = pixelRatio > 0 && pixelRatio < Infinity ? pixelRatio : 1;
  return [Math.max(1, Math.round(width * ratio)), Math.max(1, Math.round(height * ratio))];
}
