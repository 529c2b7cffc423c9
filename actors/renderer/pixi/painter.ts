import { Container, Rectangle, RenderContainer, type RenderOptions, type TextureSource } from 'pixi.js';
import { IN_WORLD, ON_SCREEN } from '../../../src/features/drawing/columns.ts';
import type { RendererContext } from '../../protocol/renderer.ts';
import type { Backend, FrameData } from '../frame/frame-builder.ts';
import type { Pane } from '../frame/panes.ts';
import type { ListRows, LookName } from '../list/open-list.ts';
import type { Projection } from '../projection/projection.ts';
import type { Extension, LoadedExtension } from './extension.ts';
import type { LookPainters } from './load-look-painters.ts';
import type { LookPainter } from './look-painter.ts';
import { paintBackground } from './paint-shapes.ts';
import { QuadDrawer } from './quad-drawer.ts';
import { QuadWriter } from './quad-writer.ts';
import { MAX_TEXTURE_SIZE } from './quad.ts';
import type { Pixi } from './start-pixi.ts';
import { Textures } from './textures.ts';

const FRAMES_PER_COLLECTION = 1800;

/** Draws a frame as quads: a pass of Pixi for each viewport, and one for the whole view. */
export class Painter implements Backend {
  readonly #pixi: Pixi;
  readonly #context: RendererContext;
  readonly #textures: Textures;
  readonly #drawer: QuadDrawer;
  readonly #writer: QuadWriter;
  readonly #painters: ReadonlyMap<LookName, LookPainter>;
  readonly #paneStage = new Container();
  readonly #screenStage = new Container();
  #extension: Extension | undefined;
  /** What the pass under way draws. */
  #data: FrameData | undefined;
  #pane!: Pane;
  #frames = 0;

  constructor(pixi: Pixi, context: RendererContext, painters: LookPainters) {
    const maxSize = Math.min(MAX_TEXTURE_SIZE, pixi.gl.getParameter(pixi.gl.MAX_TEXTURE_SIZE) as number);
    this.#pixi = pixi;
    this.#context = context;
    this.#textures = new Textures(maxSize, context);
    this.#drawer = new QuadDrawer(pixi);
    this.#writer = new QuadWriter(this.#drawer);
    const tools = { writer: this.#writer, drawer: this.#drawer, textures: this.#textures, maxTextureSize: maxSize };
    this.#painters = new Map([...painters].map(([look, create]) => [look, create(tools)]));
    this.#paneStage.addChild(
      new RenderContainer(() => this.#pane.covers && this.#cover()),
      new RenderContainer(() => this.#paintSpace(this.#pane.world, IN_WORLD)),
      new RenderContainer(() => this.#paintSpace(this.#pane.screen, this.#pane.space)),
    );
    this.#screenStage.addChild(new RenderContainer(() => this.#paintSpace(this.#data!.screen, ON_SCREEN)));
    context.canvas.addEventListener('webglcontextrestored', context.redraw);
  }

  async extend({ Extension, extend, restorePixi }: LoadedExtension): Promise<void> {
    const sourceOf = (id: number): TextureSource | undefined => {
      const sheet = this.#data?.assets.peek(id)?.pick(0, 0, 0, 0)?.sheet;
      return sheet && this.#textures.of(sheet);
    };
    this.#extension = new Extension({ ...this.#context, pixi: this.#pixi, sourceOf, restorePixi });
    const { below, above, screen } = this.#extension.mounts;
    this.#paneStage.addChildAt(below, 1);
    this.#paneStage.addChildAt(above, 3);
    this.#screenStage.addChild(screen);
    await this.#extension.start(extend);
  }

  draw(frame: FrameData): void {
    const pixi = this.#pixi;
    const { sorted, moment, panes, screen } = (this.#data = frame);
    if (pixi.context.isLost) return;
    const { width, height } = screen.surface;
    if (width !== pixi.width || height !== pixi.height) pixi.resize(width, height);
    for (const painter of this.#painters.values()) painter.begin?.(frame);
    const extension = this.#extension;
    const { tick = 0, scene = '' } = sorted?.list ?? {};
    const target = extension?.begin({
      tick,
      seconds: moment.seconds,
      scene,
      viewports: panes.map(({ viewport }) => viewport),
    });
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
    for (const painter of this.#painters.values()) painter.end?.();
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
    for (const painter of this.#painters.values()) painter.destroy?.();
    this.#pixi.destroy();
  }

  /** Hides the viewports that lie behind this one. */
  #cover(): void {
    const { screen } = this.#pane;
    this.#writer.begin(screen);
    paintBackground(this.#writer, screen.surface, this.#context.view.background, 1);
    this.#writer.flush();
  }

  #paintSpace(projection: Projection, space: number | undefined): void {
    const frame = this.#data!;
    if (!frame.sorted) return;
    const { rows, steps } = frame.sorted;
    this.#writer.begin(projection);
    for (const step of steps) {
      if (step.space === space) this.#painters.get(step.look)?.paint(step, rows as ListRows, projection, frame);
    }
    this.#writer.flush();
  }
}
