import { Container, RenderContainer, type RenderOptions } from 'pixi.js';
import type { View } from '../../src/definitions/view.ts';
import { IN_WORLD, ON_SCREEN } from '../../src/draw/columns.ts';
import type { DrawList } from '../../src/draw/draw-list.ts';
import { Assets } from './assets.ts';
import type { Extension, LoadedExtension } from './extension.ts';
import { Fonts } from './fonts.ts';
import { Labels } from './labels.ts';
import { createLens, type Lens } from './lens.ts';
import { paintBackground } from './paint-shapes.ts';
import { panesOf, type Pane } from './panes.ts';
import { QuadDrawer } from './quad-drawer.ts';
import { QuadWriter } from './quad-writer.ts';
import { MAX_TEXTURE_SIZE } from './quad.ts';
import { Scenery } from './scenery.ts';
import type { Pixi } from './start-pixi.ts';

const FRAMES_PER_COLLECTION = 1800;

interface PainterOptions {
  readonly view: View;
  readonly tickMs: number;
  fail(error: unknown): void;
}

/** Draws one frame of a list: a pass of Pixi for each viewport, and one for the whole view. It reads no clock. */
export class Painter {
  readonly assets: Assets;
  readonly fonts = new Fonts(() => this.#labels.clear());
  readonly #pixi: Pixi;
  readonly #options: PainterOptions;
  readonly #labels: Labels;
  readonly #drawer: QuadDrawer;
  readonly #writer: QuadWriter;
  readonly #scenery: Scenery;
  readonly #paneStage = new Container();
  readonly #screenStage = new Container();
  #extension: Extension | undefined;
  /** What the pass under way draws. */
  #pane!: Pane;
  #screen!: Lens;
  #covers = false;
  #frames = 0;

  constructor(pixi: Pixi, options: PainterOptions) {
    const { view, tickMs, fail } = (this.#options = options);
    const maxSize = Math.min(MAX_TEXTURE_SIZE, pixi.gl.getParameter(pixi.gl.MAX_TEXTURE_SIZE) as number);
    this.assets = new Assets(maxSize, view.pixelArt, fail);
    this.#pixi = pixi;
    this.#labels = new Labels(maxSize, this.fonts);
    this.#drawer = new QuadDrawer(pixi);
    this.#writer = new QuadWriter(this.#drawer);
    this.#scenery = new Scenery(this.assets, this.#labels, view, tickMs / 1000);
    this.#paneStage.addChild(
      new RenderContainer(() => this.#covers && this.#cover()),
      new RenderContainer(() => this.#paintSpace(this.#pane.world, IN_WORLD)),
      new RenderContainer(() => this.#paintSpace(this.#pane.screen, this.#pane.space)),
    );
    this.#screenStage.addChild(new RenderContainer(() => this.#paintSpace(this.#screen, ON_SCREEN)));
  }

  async extend({ Extension, extend }: LoadedExtension, redraw: () => void): Promise<void> {
    this.#extension = new Extension({ ...this.#options, pixi: this.#pixi, assets: this.assets, redraw });
    const { below, above, screen } = this.#extension.mounts;
    this.#paneStage.addChildAt(below, 1);
    this.#paneStage.addChildAt(above, 3);
    this.#screenStage.addChild(screen);
    await this.#extension.start(extend);
  }

  /** `progress` runs from 0 at the list's previous tick to 1 at its own. Without a list there is only background. */
  paint(list: DrawList | undefined, progress: number, pixelRatio: number): void {
    const pixi = this.#pixi;
    const { view, tickMs } = this.#options;
    if (pixi.context.isLost) return;
    const [width, height] = backingSize(view, pixelRatio);
    if (width !== pixi.width || height !== pixi.height) pixi.resize(width, height);
    const canvas = { width, height, ratioX: width / view.width, ratioY: height / view.height, snap: view.pixelArt };
    const { tick = 0, scene = '', cameras = [] } = list ?? {};
    const lag = 1 - progress;
    const seconds = Math.max(0, tick - lag) * (tickMs / 1000);
    const moment = { lag, seconds, longestMove: Math.min(view.teleportDistance ** 2, Number.MAX_VALUE) };
    if (list) this.#scenery.prepare(list, moment, this.#drawer);
    const panes = panesOf(cameras, view, canvas, moment);
    const extension = this.#extension;
    const target = extension?.begin({ tick, seconds, scene, viewports: panes.map(({ viewport }) => viewport) });
    const clearColor = pixi.background.colorRgba;
    this.#drawer.startFrame();
    panes.forEach((pane, index) => {
      this.#pane = pane;
      this.#covers = panes.slice(0, index).some(({ frame }) => frame.intersects(pane.frame));
      extension?.aim(['below', 'above'], pane.world);
      const pass = { container: this.#paneStage, target, frame: pane.frame, clear: index === 0, clearColor };
      pixi.render(pass as RenderOptions);
    });
    if (extension || panes.length === 0 || this.#scenery.has(ON_SCREEN)) {
      this.#screen = createLens(canvas, moment);
      extension?.aim(['screen'], this.#screen);
      pixi.render({ container: this.#screenStage, target, clear: panes.length === 0, clearColor });
    }
    if (target) extension?.finish();
    this.#labels.sweep();
    if (++this.#frames % FRAMES_PER_COLLECTION === 0) pixi.gc.run();
  }

  destroy(): void {
    this.#extension?.destroy();
    this.#paneStage.destroy({ children: true });
    this.#screenStage.destroy({ children: true });
    this.#drawer.destroy();
    this.fonts.destroy();
    this.#labels.clear();
    this.assets.destroy();
    this.#pixi.destroy();
  }

  /** Hides the viewports that lie behind this one. */
  #cover(): void {
    const { screen } = this.#pane;
    this.#writer.begin(screen);
    paintBackground(this.#writer, screen.surface, this.#options.view.background, 1);
    this.#writer.flush();
  }

  #paintSpace(lens: Lens, space: number | undefined): void {
    this.#writer.begin(lens);
    this.#scenery.paint(this.#writer, lens, space);
    this.#writer.flush();
  }
}

export function backingSize({ width, height }: View, pixelRatio: number): [width: number, height: number] {
  const ratio = pixelRatio > 0 && pixelRatio < Infinity ? pixelRatio : 1;
  return [Math.max(1, Math.round(width * ratio)), Math.max(1, Math.round(height * ratio))];
}
