import 'pixi.js/filters';
import { Container, Texture, type TextureSource } from 'pixi.js';
import { shown } from '../../../../src/errors/checks.ts';
import { GameError } from '../../../../src/errors/errors.ts';
import type { FrameData } from '../../frame/frame-builder.ts';
import { loadListers } from '../../items/load-listers.ts';
import { poseAt } from '../../projection/row-pose.ts';
import type { LoadExtension, PixiExtension, PixiFrame, PixiHooks, PixiStage } from '../extension-types.ts';
import type { LoadedExtension } from '../index.ts';
import type { Painter } from '../painter.ts';
import { adaptPixi } from './adapt-pixi.ts';
import type { Role } from './binding.ts';
import { Bindings } from './bindings.ts';
import { Compositor } from './compositor.ts';

function frameOf({ sorted, moment, panes }: FrameData): PixiFrame {
  const { tick = 0, scene = '' } = sorted?.list ?? {};
  const viewports = panes.map(({ viewport }) => viewport);
  return { tick, seconds: moment.seconds, progress: 1 - moment.lag, scene, viewports };
}

/** The game's own part of the picture. */
class Extension {
  readonly #painter: Painter;
  readonly #restorePixi: () => void;
  readonly #compositor: Compositor;
  readonly #bindings: Bindings;
  readonly #stage: PixiStage;
  readonly #textures = new WeakMap<TextureSource, Texture>();
  /** Text and render textures lose their pixels with the context. */
  readonly #dropAll = (): void => this.#bindings.drop(() => true);
  #data: FrameData | undefined;
  #hooks: PixiHooks = {};
  #broken = false;

  constructor(painter: Painter, restorePixi: () => void) {
    const { view, redraw, canvas, fail, report = fail } = painter.context;
    this.#painter = painter;
    this.#restorePixi = restorePixi;
    this.#compositor = new Compositor(painter);
    const bindings = (this.#bindings = new Bindings(report));
    const { mounts } = this.#compositor;
    const [below, above, screen] = Object.values(mounts).map((mount) => mount.addChild(new Container()));
    const binder = (role: Role): never => bindings.add.bind(bindings, role) as never;
    this.#stage = {
      pixi: painter.pixi,
      view,
      get pixelRatio(): number {
        bindings.stageReads++;
        return canvas.width / view.width;
      },
      below,
      above,
      screen,
      filters: [],
      texture: (id) => this.#texture(id),
      redraw,
      look: binder('look'),
      filter: binder('filter'),
      mask: binder('mask'),
      read: (component) =>
        Array.from(bindings.recordsOf('stage.read()', component).byId.values(), ({ fields, table, row }) => ({
          fields: fields as never,
          ...poseAt(this.#data!.moment, table, row),
        })),
    };
    canvas.addEventListener('webglcontextrestored', this.#dropAll);
  }

  async start(extend: PixiExtension): Promise<void> {
    this.#hooks = (await extend(this.#stage)) ?? {};
  }

  draw(data: FrameData): void {
    const frame = frameOf((this.#data = data));
    this.#bindings.take(data);
    try {
      if (!this.#broken) this.#hooks.frame?.(frame);
    } catch (error) {
      this.#broken = true;
      this.#bindings.report(error);
    }
    const instances = this.#bindings.advance(frame);
    try {
      this.#compositor.draw(data, instances, this.#stage.filters);
    } catch (error) {
      if (!this.#compositor.blameCauses(instances)) throw error;
      this.#stage.redraw();
    }
  }

  stop(): void {
    this.#painter.context.canvas.removeEventListener('webglcontextrestored', this.#dropAll);
    this.#dropAll();
    try {
      this.#hooks.destroy?.();
    } catch (error) {
      this.#bindings.report(error);
    }
    this.#compositor.destroy();
    this.#restorePixi();
  }

  #texture(id: number): Texture | undefined {
    this.#bindings.stageReads++;
    const sheet = this.#data?.assets.peek(id)?.pick(0, 0, 0, 0)?.sheet;
    const source = sheet && this.#painter.textures.of(sheet);
    if (source && !this.#textures.has(source)) this.#textures.set(source, new Texture({ source }));
    return source && this.#textures.get(source);
  }
}

export async function load(module: LoadExtension, assetBase: string = location.href): Promise<LoadedExtension> {
  // Before the import, since a module may load assets or measure text at its top level.
  const restorePixi = adaptPixi(assetBase);
  try {
    const extend = (await module())?.default;
    // A filtered look is measured by its items.
    await loadListers();
    if (typeof extend === 'function')
      return {
        start: (painter) => (painter.extension = new Extension(painter, restorePixi)).start(extend),
        restorePixi,
      };
    throw new GameError(
      `The game's module for the renderer has ${shown(extend)} as its default export.\n` +
        'Export a function: export default (stage) => { … }.',
    );
  } catch (error) {
    restorePixi();
    throw error;
  }
}
