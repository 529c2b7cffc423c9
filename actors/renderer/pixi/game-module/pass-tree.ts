import { Bounds, Container, RenderContainer } from 'pixi.js';
import { IN_WORLD, ON_SCREEN } from '../../../../src/features/drawing/columns.ts';
import type { Fill } from '../../../../src/features/drawing/draw-list.ts';
import type { DrawStep, FrameData } from '../../frame/frame-builder.ts';
import type { Pane } from '../../frame/panes.ts';
import type { Projection } from '../../projection/projection.ts';
import type { Painter } from '../painter.ts';
import type { Instance } from './binding.ts';
import type { Effect, Effects } from './effects.ts';
import { measurePiece } from './measure-piece.ts';
import type { Piece } from './pieces.ts';
import { placeInstance } from './place-instance.ts';

/** An effect whose pieces are being gathered. */
interface Group {
  readonly effect: Effect;
  readonly container: Container;
  readonly bounds: Bounds;
}

/**
 * The quads' shader knows only the pane, so within a filter's texture, which holds a part of that at some resolution,
 * the GL viewport is put where the whole pane would lie.
 */
function paintQuads(painter: Painter, frame: FrameData, projection: Projection, steps: (DrawStep | Fill)[]): void {
  const { gl, renderTarget, globalUniforms } = painter.pixi;
  if (renderTarget.renderTarget === renderTarget.rootRenderTarget) return painter.paint(frame, projection, steps);
  const { offset } = globalUniforms.globalUniformData;
  const { width, height } = projection.surface;
  const texels = (pixels: number): number => Math.round(pixels * renderTarget.renderTarget.resolution);
  gl.viewport(texels(-offset.x), texels(-offset.y), texels(width), texels(height));
  painter.paint(frame, projection, steps);
  const { viewport } = renderTarget;
  gl.viewport(viewport.x, viewport.y, viewport.width, viewport.height);
}

/** The containers of one pass of Pixi: its pieces in order, within a container for each effect. */
export class PassTree {
  readonly #root: Container;
  readonly #painter: Painter;
  readonly #frame: FrameData;
  readonly #effects: Effects;
  /** Absent in the pass for what is `OnScreen`. */
  readonly #pane: Pane | undefined;
  readonly #made: Container[] = [];
  readonly #open: Group[] = [];
  /** Whether each mask can be seen. */
  readonly #masks = new Map<Instance, boolean>();
  /** The steps of the latest container, while more can join them. */
  #quads: { readonly projection: Projection; readonly steps: (DrawStep | Fill)[] } | undefined;

  constructor(root: Container, painter: Painter, frame: FrameData, effects: Effects, pane?: Pane) {
    this.#root = root;
    this.#painter = painter;
    this.#frame = frame;
    this.#effects = effects;
    this.#pane = pane;
  }

  /** Those that apply to a piece, the outermost first. A fade lies over them all. */
  effectsOn({ space, layer, step, effect }: Piece): Effect[] {
    if (step?.look === 'fills' && space !== IN_WORLD) return [];
    const { ofCameras, ofLayers } = this.#effects;
    const ofCamera = this.#pane && ofCameras.get(this.#pane.viewport.camera);
    const ranges = ofLayers.filter((range) => range.space === space && range.from <= layer && layer <= range.to);
    return [ofCamera, ...ranges, effect].filter((each) => each !== undefined);
  }

  build(pieces: readonly Piece[]): void {
    for (const piece of pieces) this.#add(piece);
    this.#closeFrom(0);
  }

  /** Hands back what belongs to the game. */
  destroy(): void {
    this.#root.removeChildren();
    for (const container of this.#made) container.mask = null;
    for (const container of this.#made.reverse()) container.destroy();
  }

  get #parent(): Container {
    return this.#open.at(-1)?.container ?? this.#root;
  }

  #add(piece: Piece): void {
    const effects = this.effectsOn(piece);
    if (!effects.every(({ masks }) => masks.every((mask) => this.#placeMask(mask)))) return;
    const bounds = piece.effect && measurePiece(this.#frame, piece);
    if (bounds?.isEmpty()) return;
    const other = this.#open.findIndex(({ effect }, depth) => effect !== effects[depth]);
    if (other >= 0) this.#closeFrom(other);
    for (const effect of effects.slice(this.#open.length)) this.#openGroup(effect);
    if (bounds) this.#open.at(-1)!.bounds.addBounds(bounds);

    const { step, container, projection } = piece;
    if (container) {
      this.#quads = undefined;
      this.#parent.addChild(container);
    } else if (this.#quads?.projection === projection) {
      this.#quads.steps.push(step!);
    } else {
      const { steps } = (this.#quads = { projection, steps: [step!] });
      this.#addOwn(this.#parent, new RenderContainer(() => paintQuads(this.#painter, this.#frame, projection, steps)));
    }
  }

  #addOwn(parent: Container, container: Container): Container {
    this.#made.push(container);
    return parent.addChild(container);
  }

  #placeMask(mask: Instance): boolean {
    if (!this.#masks.has(mask)) {
      const { table, row } = mask.record;
      const space = table.space[row];
      const pane = this.#pane;
      const projection = !pane || space === ON_SCREEN ? undefined : space === IN_WORLD ? pane.world : pane.screen;
      this.#masks.set(mask, placeInstance(mask, projection ?? this.#frame.screen) !== undefined);
    }
    return this.#masks.get(mask)!;
  }

  #openGroup(effect: Effect): void {
    let container = this.#parent;
    for (const { holder } of effect.masks) {
      container = this.#addOwn(container, new Container());
      // Pixi places a mask only while it is in the tree, and does not draw it there.
      container.mask = holder!.parent ? holder! : this.#root.addChild(holder!);
    }
    if (effect.filters.length > 0) container = this.#addOwn(container, new Container({ filters: effect.filters }));
    this.#open.push({ effect, container, bounds: new Bounds() });
    this.#quads = undefined;
  }

  #closeFrom(depth: number): void {
    const { width, height } = (this.#pane ?? this.#frame).screen.surface;
    for (const { effect, container, bounds } of this.#open.splice(depth)) {
      // Only an entity's group is measured. Its margin holds a smoothed or snapped edge.
      const area = bounds.isEmpty() ? new Bounds(0, 0, width, height) : bounds.pad(1);
      if (effect.filters.length > 0) container.filterArea = area.rectangle.clone();
      this.#quads = undefined;
    }
  }
}
