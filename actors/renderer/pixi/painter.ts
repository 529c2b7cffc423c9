import { Container, Rectangle, RenderContainer, type RenderOptions } from 'pixi.js';
import { IN_WORLD, ON_SCREEN } from '../../../src/features/drawing/columns.ts';
import type { Fill } from '../../../src/features/drawing/draw-list.ts';
import type { Rect } from '../../../src/formats/maps/map-types.ts';
import type { Backend, BackendContext, DrawStep, FrameData } from '../frame/frame-builder.ts';
import { alphaOf, backgroundOf, stepsIn } from '../frame/steps.ts';
import type { ListRows, LookName } from '../list/open-list.ts';
import type { Projection } from '../projection/projection.ts';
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
  readonly pixi: Pixi;
  readonly context: BackendContext;
  readonly textures: Textures;
  /** With a module of the game's, that makes the passes. */
  extension: Pick<Required<Backend>, 'draw' | 'stop'> | undefined;
  readonly #drawer: QuadDrawer;
  readonly #writer: QuadWriter;
  readonly #painters: ReadonlyMap<LookName, LookPainter>;
  readonly #stage = new Container();
  readonly #quads = this.#stage.addChild(new RenderContainer({}));
  #frames = 0;

  constructor(pixi: Pixi, context: BackendContext, painters: LookPainters) {
    const maxSize = Math.min(MAX_TEXTURE_SIZE, pixi.gl.getParameter(pixi.gl.MAX_TEXTURE_SIZE) as number);
    this.pixi = pixi;
    this.context = context;
    this.textures = new Textures(maxSize, context);
    this.#drawer = new QuadDrawer(pixi);
    this.#writer = new QuadWriter(this.#drawer);
    const tools = {
      writer: this.#writer,
      drawer: this.#drawer,
      textures: this.textures,
      maxTextureSize: maxSize,
      pixelArt: context.view.pixelArt,
    };
    this.#painters = new Map([...painters].map(([look, create]) => [look, create(tools)]));
    context.canvas.addEventListener('webglcontextrestored', context.redraw);
  }

  draw(frame: FrameData): void {
    const { pixi } = this;
    if (pixi.context.isLost) return;
    const { width, height } = frame.screen.surface;
    if (width !== pixi.width || height !== pixi.height) pixi.resize(width, height);
    for (const painter of this.#painters.values()) painter.begin?.(frame);
    this.#drawer.startFrame();
    if (this.extension) this.extension.draw(frame);
    else this.#drawPanes(frame);
    for (const painter of this.#painters.values()) painter.end?.();
    if (++this.#frames % FRAMES_PER_COLLECTION === 0) pixi.gc.run();
  }

  /** Draws steps into the pass that is under way. */
  paint(frame: FrameData, projection: Projection, steps: readonly (DrawStep | Fill)[]): void {
    const writer = this.#writer;
    writer.begin(projection);
    for (const step of steps) {
      if (step.look === 'fills') paintBackground(writer, projection.surface, step.color, alphaOf(step, projection));
      else this.#painters.get(step.look)?.paint(step, frame.sorted!.rows as ListRows, projection, frame);
    }
    writer.flush();
  }

  forget(image: ImageBitmap): void {
    this.textures.forget(image);
  }

  stop(): void {
    this.context.canvas.removeEventListener('webglcontextrestored', this.context.redraw);
    this.extension?.stop();
    this.#stage.destroy({ children: true });
    this.#drawer.destroy();
    for (const painter of this.#painters.values()) painter.destroy?.();
    this.pixi.destroy();
  }

  #drawPanes(frame: FrameData): void {
    const { panes } = frame;
    const pass = (clear: boolean, area: Rect | undefined, paint: () => void): void => {
      this.#quads.render = paint;
      const part = area && new Rectangle(area.x, area.y, area.width, area.height);
      this.pixi.render({ container: this.#stage, frame: part, clear } as RenderOptions);
    };
    panes.forEach(({ area, covers, world, screen, space }, index) =>
      pass(index === 0, area, () => {
        if (covers) this.paint(frame, screen, [backgroundOf(frame)]);
        this.paint(frame, world, stepsIn(frame, IN_WORLD));
        this.paint(frame, screen, stepsIn(frame, space));
      }),
    );
    const onScreen = stepsIn(frame, ON_SCREEN);
    if (panes.length === 0 || onScreen.length > 0)
      pass(panes.length === 0, undefined, () => this.paint(frame, frame.screen, onScreen));
  }
}
