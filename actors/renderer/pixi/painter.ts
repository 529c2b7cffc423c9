import { Container, Rectangle, RenderContainer, type RenderOptions, type TextureSource } from 'pixi.js';
import { IN_WORLD, ON_SCREEN } from '../../../src/draw/columns.ts';
import type { DrawFrame, Renderer, RendererContext } from '../../protocol/renderer.ts';
import { shotOf } from '../frame.ts';
import type { Lens } from '../lens.ts';
import type { Pane } from '../panes.ts';
import type { Shot } from '../scenery.ts';
import { Extension, type LoadedExtension } from './extension.ts';
import { Labels } from './labels.ts';
import { Outfits } from './outfits.ts';
import { paintCloud } from './paint-cloud.ts';
import { MapPainter } from './paint-maps.ts';
import { paintBackground, paintShapes } from './paint-shapes.ts';
import { paintSnappedSprites } from './paint-snapped-sprites.ts';
import { paintSprites } from './paint-sprites.ts';
import { paintTexts } from './paint-texts.ts';
import { QuadDrawer } from './quad-drawer.ts';
import { QuadWriter } from './quad-writer.ts';
import { MAX_TEXTURE_SIZE } from './quad.ts';
import type { Pixi } from './start-pixi.ts';
import { Textures } from './textures.ts';

const FRAMES_PER_COLLECTION = 1800;

/** Draws a frame as quads: a pass of Pixi for each viewport, and one for the whole view. */
export class Painter implements Renderer {
  readonly #pixi: Pixi;
  readonly #context: RendererContext;
  readonly #textures: Textures;
  readonly #labels: Labels;
  readonly #drawer: QuadDrawer;
  readonly #writer: QuadWriter;
  readonly #outfits = new Outfits();
  readonly #paneStage = new Container();
  readonly #screenStage = new Container();
  #extension: Extension | undefined;
  /** What the pass under way draws. */
  #shot: Shot | undefined;
  #pane!: Pane;
  #frames = 0;

  constructor(pixi: Pixi, context: RendererContext) {
    const maxSize = Math.min(MAX_TEXTURE_SIZE, pixi.gl.getParameter(pixi.gl.MAX_TEXTURE_SIZE) as number);
    this.#pixi = pixi;
    this.#context = context;
    this.#textures = new Textures(maxSize, context);
    this.#labels = new Labels(maxSize);
    this.#drawer = new QuadDrawer(pixi);
    this.#writer = new QuadWriter(this.#drawer);
    this.#paneStage.addChild(
      new RenderContainer(() => this.#pane.covers && this.#cover()),
      new RenderContainer(() => this.#paintSpace(this.#pane.world, IN_WORLD)),
      new RenderContainer(() => this.#paintSpace(this.#pane.screen, this.#pane.space)),
    );
    this.#screenStage.addChild(new RenderContainer(() => this.#paintSpace(this.#shot!.screen, ON_SCREEN)));
    context.canvas.addEventListener('webglcontextrestored', context.redraw);
  }

  async extend({ Extension, extend, restorePixi }: LoadedExtension): Promise<void> {
    const sourceOf = (id: number): TextureSource | undefined => {
      const sheet = this.#shot?.assets.peek(id)?.pick(0, 0, 0, 0)?.sheet;
      return sheet && this.#textures.of(sheet);
    };
    this.#extension = new Extension({ ...this.#context, pixi: this.#pixi, sourceOf, restorePixi });
    const { below, above, screen } = this.#extension.mounts;
    this.#paneStage.addChildAt(below, 1);
    this.#paneStage.addChildAt(above, 3);
    this.#screenStage.addChild(screen);
    await this.#extension.start(extend);
  }

  draw(frame: DrawFrame): void {
    const pixi = this.#pixi;
    const { assets, sorted, moment, panes, screen } = (this.#shot = shotOf(frame));
    if (pixi.context.isLost) return;
    const { width, height } = screen.surface;
    if (width !== pixi.width || height !== pixi.height) pixi.resize(width, height);
    const changed = sorted && this.#outfits.update(sorted, assets, moment);
    if (changed && !screen.surface.snap) this.#drawer.setOutfits(this.#outfits.texels);
    const extension = this.#extension;
    const { tick, seconds, scene } = frame;
    const target = extension?.begin({ tick, seconds, scene, viewports: panes.map(({ viewport }) => viewport) });
    const clearColor = pixi.background.colorRgba;
    this.#drawer.startFrame();
    panes.forEach((pane, index) => {
      this.#pane = pane;
      extension?.aim(['below', 'above'], pane.world);
      const area = new Rectangle(pane.area.x, pane.area.y, pane.area.width, pane.area.height);
      pixi.render({ container: this.#paneStage, target, frame: area, clear: index === 0, clearColor } as RenderOptions);
    });
    if (extension || panes.length === 0 || sorted?.steps.some(({ space }) => space === ON_SCREEN)) {
      extension?.aim(['screen'], screen);
      pixi.render({ container: this.#screenStage, target, clear: panes.length === 0, clearColor });
    }
    if (target) extension?.finish();
    this.#labels.sweep();
    if (++this.#frames % FRAMES_PER_COLLECTION === 0) pixi.gc.run();
  }

  forget(image: ImageBitmap): void {
    this.#textures.forget(image);
  }

  stop(): void {
    this.#context.canvas.removeEventListener('webglcontextrestored', this.#context.redraw);
    this.#extension?.destroy();
    this.#paneStage.destroy({ children: true });
    this.#screenStage.destroy({ children: true });
    this.#drawer.destroy();
    this.#labels.destroy();
    this.#pixi.destroy();
  }

  /** Hides the viewports that lie behind this one. */
  #cover(): void {
    const { screen } = this.#pane;
    this.#writer.begin(screen);
    paintBackground(this.#writer, screen.surface, this.#context.view.background, 1);
    this.#writer.flush();
  }

  #paintSpace(lens: Lens, space: number | undefined): void {
    const { sorted, assets, fonts } = this.#shot!;
    if (!sorted) return;
    const { list, rows, steps } = sorted;
    const [writer, textures] = [this.#writer, this.#textures];
    const sink = new MapPainter(writer, lens.surface, textures);
    const maps = { ...rows.maps, names: list.mapNames };
    const sprites = { ...rows.sprites, outfits: this.#outfits, sheets: assets.sheets, textures };
    const texts = { ...rows.texts, strings: list.strings, fonts };
    const paintRows = lens.surface.snap ? paintSnappedSprites : paintSprites;
    writer.begin(lens);
    for (const step of steps) {
      if (step.space !== space) continue;
      if (step.look === 'emitters') paintCloud(writer, lens, step.cloud, assets, textures);
      else if (step.look === 'shapes') paintShapes(writer, lens, rows.shapes, step.rows);
      else if (step.look === 'sprites') paintRows(writer, lens, sprites, step.rows);
      else if (step.look === 'texts') paintTexts(writer, lens, texts, step.rows, this.#labels);
      else for (const row of step.rows) assets.map(maps.look.map[row])?.trace(sink, lens, maps, row);
    }
    writer.flush();
  }
}
