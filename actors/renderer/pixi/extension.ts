import 'pixi.js/filters';
import { Container, Matrix, RenderTexture, Sprite, Texture, type TextureSource } from 'pixi.js';
import type { View } from '../../../src/core/definitions/view.ts';
import { shown } from '../../../src/errors/checks.ts';
import { GameError } from '../../../src/errors/errors.ts';
import type { Projection } from '../projection/projection.ts';
import { adaptPixi } from './adapt-pixi.ts';
import type { LoadExtension, PixiExtension, PixiFrame, PixiHooks, PixiStage } from './extension-types.ts';
import type { Pixi } from './start-pixi.ts';

interface Host {
  readonly pixi: Pixi;
  readonly view: View;
  /** The texture of an asset that may not have come yet. */
  sourceOf(id: number): TextureSource | undefined;
  redraw(): void;
  restorePixi(): void;
  fail(error: unknown): void;
}

/** The game's own part of the picture. */
export class Extension {
  /** Each holds the game's container of that name, whose own transform is thus the game's to set. */
  readonly mounts = { below: new Container(), above: new Container(), screen: new Container() };
  readonly #host: Host;
  readonly #stage: PixiStage;
  readonly #filtered = new Container();
  #target: RenderTexture | undefined;
  #hooks: PixiHooks = {};
  #broken = false;

  constructor(host: Host) {
    const { pixi, view, sourceOf, redraw } = (this.#host = host);
    const [below, above, screen] = Object.values(this.mounts).map((mount) => mount.addChild(new Container()));
    const textures = new WeakMap<TextureSource, Texture>();
    const texture = (id: number): Texture | undefined => {
      const source = sourceOf(id);
      if (source && !textures.has(source)) textures.set(source, new Texture({ source }));
      return source && textures.get(source);
    };
    this.#stage = { pixi, view, below, above, screen, filters: [], texture, redraw };
  }

  async start(extend: PixiExtension): Promise<void> {
    this.#hooks = (await extend(this.#stage)) ?? {};
  }

  /** Lets the game have its say, and gives the texture to draw into if the picture is to be filtered. */
  begin(frame: PixiFrame): RenderTexture | undefined {
    try {
      if (!this.#broken) this.#hooks.frame?.(frame);
    } catch (error) {
      this.#broken = true;
      this.#host.fail(error);
    }
    if (this.#stage.filters.length === 0) return undefined;
    const { width, height } = this.#host.pixi;
    if (this.#target?.width !== width || this.#target.height !== height) {
      this.#dropTarget();
      this.#target = RenderTexture.create({ width, height });
      this.#filtered.addChild(new Sprite(this.#target));
    }
    return this.#target;
  }

  aim(names: readonly (keyof Extension['mounts'])[], { xx, yx, xy, yy, originX, originY }: Projection): void {
    for (const name of names) this.mounts[name].setFromMatrix(new Matrix(xx, yx, xy, yy, originX, originY));
  }

  /** Puts the texture that `begin` gave on the canvas. */
  finish(): void {
    const [picture] = this.#filtered.children;
    picture.filters = this.#stage.filters;
    this.#host.pixi.render({ container: this.#filtered });
  }

  destroy(): void {
    try {
      this.#hooks.destroy?.();
    } catch (error) {
      this.#host.fail(error);
    }
    this.#dropTarget();
    this.#host.restorePixi();
  }

  #dropTarget(): void {
    for (const picture of this.#filtered.removeChildren()) picture.destroy();
    this.#target?.destroy(true);
  }
}

export interface LoadedExtension {
  readonly Extension: typeof Extension;
  readonly extend: PixiExtension;
  restorePixi(): void;
}

export async function load(module: LoadExtension, assetBase: string): Promise<LoadedExtension> {
  // Before the import, since a module may load assets or measure text at its top level.
  const restorePixi = adaptPixi(assetBase);
  try {
    const extend = (await module())?.default;
    if (typeof extend === 'function') return { Extension, extend, restorePixi };
    throw new GameError(
      `The game's module for the renderer has ${shown(extend)} as its default export.\n` +
        'Export a function: export default (stage) => { … }.',
    );
  } catch (error) {
    restorePixi();
    throw error;
  }
}
