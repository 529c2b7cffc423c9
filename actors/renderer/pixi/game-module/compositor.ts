import { Container, RenderTexture, Sprite, Texture, type Filter } from 'pixi.js';
import { IN_WORLD, ON_SCREEN } from '../../../../src/features/drawing/columns.ts';
import type { FrameData } from '../../frame/frame-builder.ts';
import type { Pane } from '../../frame/panes.ts';
import { backgroundOf } from '../../frame/steps.ts';
import type { Projection } from '../../projection/projection.ts';
import type { Painter } from '../painter.ts';
import type { Instance } from './binding.ts';
import { effectsOf, filtersOf, type Effects } from './effects.ts';
import { PassTree } from './pass-tree.ts';
import { piecesOf, type Piece } from './pieces.ts';
import { matrixFrom } from './place-instance.ts';

const [LOWEST_LAYER, HIGHEST_LAYER] = [-0x8000_0000, 0x7fff_ffff];

type Target = RenderTexture | undefined;

interface Scene {
  readonly frame: FrameData;
  readonly looks: readonly Instance[];
  readonly effects: Effects;
}

/** Draws a frame with the game's own objects, filters and masks among the engine's quads. */
export class Compositor {
  /** Each holds the game's container of that name, whose own transform is thus the game's to set. */
  readonly mounts = { below: new Container(), above: new Container(), screen: new Container() };
  readonly #painter: Painter;
  readonly #root = new Container();
  /** By the index of a pane, or -1 for the whole picture. */
  readonly #targets = new Map<number, RenderTexture>();

  constructor(painter: Painter) {
    this.#painter = painter;
  }

  /** `filters` are those of the whole picture. */
  draw(frame: FrameData, instances: readonly Instance[], filters: Filter[]): void {
    const looks = instances.filter(({ binding }) => binding.role === 'look');
    const scene = { frame, looks, effects: effectsOf(instances, frame.sorted?.list) };
    const readsBackdrop = instances.some(
      (each) => each.binding.role === 'filter' && filtersOf(each).some(({ blendRequired }) => blendRequired),
    );
    const whole = filters.length > 0 || readsBackdrop ? this.#targetFor(-1, frame.screen) : undefined;
    frame.panes.forEach((pane, index) => {
      if (pane.screen === frame.screen) return this.#drawPane(scene, pane, whole);
      // After a filter Pixi goes on with the whole of its target, so a viewport needs one of its own.
      const own = this.#targetFor(index, pane.screen);
      this.#drawPane(scene, pane, own);
      this.#show(new Sprite({ texture: own, x: pane.area.x, y: pane.area.y }), whole, index === 0);
    });
    this.#drawScreen(scene, whole);
    if (whole) this.#show(new Sprite({ texture: whole, filters }), undefined, true);
  }

  /** After a throw from within Pixi, finds the instances that cause one, by drawing each alone. Tells whether any did. */
  blameCauses(instances: readonly Instance[]): boolean {
    const target = RenderTexture.create({ width: 1, height: 1 });
    const causes = instances.filter((instance) => {
      if (!instance.made) return false;
      this.#reset();
      const probe = instance.holder ?? new Sprite({ texture: Texture.WHITE, filters: filtersOf(instance) });
      try {
        this.#root.addChild(probe);
        this.#render(target, true);
        return false;
      } catch (thrown) {
        instance.binding.blame(instance, "Pixi's render()", thrown);
        return true;
      } finally {
        this.#root.removeChildren();
      }
    });
    this.#reset();
    target.destroy(true);
    return causes.length > 0;
  }

  destroy(): void {
    this.#root.destroy();
    for (const mount of Object.values(this.mounts)) mount.destroy({ children: true });
    for (const target of this.#targets.values()) target.destroy(true);
  }

  #drawPane({ frame, looks, effects }: Scene, pane: Pane, target: Target): void {
    const { world } = pane;
    const tree = new PassTree(this.#root, this.#painter, frame, effects, pane);
    const background = { space: IN_WORLD, layer: LOWEST_LAYER, projection: world, step: backgroundOf(frame) };
    const pieces = [
      ...(tree.effectsOn(background).length > 0 ? [background] : []),
      ...this.#mount('below', IN_WORLD, LOWEST_LAYER, world),
      ...piecesOf(frame, looks, effects, IN_WORLD, world),
      ...this.#mount('above', IN_WORLD, HIGHEST_LAYER, world),
      ...piecesOf(frame, looks, effects, pane.space, pane.screen),
    ];
    this.#pass(tree, pieces, target, true);
  }

  #drawScreen({ frame, looks, effects }: Scene, target: Target): void {
    const { screen, panes } = frame;
    const pieces = [
      ...piecesOf(frame, looks, effects, ON_SCREEN, screen),
      ...this.#mount('screen', ON_SCREEN, HIGHEST_LAYER, screen),
    ];
    if (pieces.length > 0 || panes.length === 0)
      this.#pass(new PassTree(this.#root, this.#painter, frame, effects), pieces, target, panes.length === 0);
  }

  #mount(name: keyof Compositor['mounts'], space: number, layer: number, projection: Projection): Piece[] {
    const container = this.mounts[name];
    if (container.children[0]?.children.length === 0) return [];
    container.setFromMatrix(matrixFrom(projection));
    return [{ space, layer, projection, container }];
  }

  #pass(tree: PassTree, pieces: readonly Piece[], target: Target, clear: boolean): void {
    try {
      tree.build(pieces);
      this.#render(target, clear);
    } finally {
      tree.destroy();
    }
  }

  #show(picture: Sprite, target: Target, clear: boolean): void {
    try {
      this.#root.addChild(picture);
      this.#render(target, clear);
    } finally {
      picture.destroy();
    }
  }

  #render(target: Target, clear: boolean): void {
    const { pixi } = this.#painter;
    // Pixi lets a filter read what lies behind it only with this set, which changes nothing else for a texture.
    pixi.backBuffer.useBackBuffer = target !== undefined;
    try {
      pixi.render({ container: this.#root, target, clear, clearColor: pixi.background.colorRgba });
    } finally {
      pixi.backBuffer.useBackBuffer = false;
    }
  }

  /** A render that threw leaves its filters open. */
  #reset(): void {
    const { pixi } = this.#painter;
    Object.assign(pixi.filter, { _filterStackIndex: 0 });
    pixi.colorMask.setMask(0xf);
    pixi.gl.disable(pixi.gl.STENCIL_TEST);
    pixi.resetState();
  }

  #targetFor(index: number, { surface: { width, height } }: Projection): RenderTexture {
    let target = this.#targets.get(index);
    if (!target) this.#targets.set(index, (target = RenderTexture.create({ width, height })));
    return target.resize(width, height);
  }
}
