import type { Container, Filter, Matrix, Texture, WebGLRenderer } from 'pixi.js';
import type { Component, Row } from '../../../src/core/definitions/component.ts';
import type { Fields } from '../../../src/core/definitions/field.ts';
import type { View } from '../../../src/core/definitions/view.ts';
import type { Frozen } from '../../../src/core/values/plain.ts';
import type { Viewport } from '../../../src/features/cameras/viewports.ts';

/** One entity's values of a `drawn` component. */
export type PixiFields<F extends Fields> = Frozen<Row<F>>;

/** An entity's values, and its `Transform` between two ticks. */
export interface PixiEntity<F extends Fields> {
  /** The same object for as long as none of them changes, as is each `data` value in it. */
  readonly fields: PixiFields<F>;
  readonly x: number;
  readonly y: number;
  readonly rotation: number;
  readonly scaleX: number;
  readonly scaleY: number;
}

/** A viewport, or the whole view, as it is about to be drawn. */
export interface PixiPane {
  /** In device pixels. */
  readonly width: number;
  readonly height: number;
  /** To those pixels: from the world's, or the screen's for what is `OnScreen`; and from the entity's own. */
  readonly fromWorld: Matrix;
  readonly fromEntity: Matrix;
}

/** What keeps an entity's display object, filter or mask up to date. */
export interface PixiEntityHooks<T, F extends Fields> {
  /** Called once it is made, and whenever a field has changed. */
  update?(made: T, fields: PixiFields<F>): void;
  /** Called before each frame. */
  frame?(made: T, fields: PixiFields<F>, frame: PixiFrame): void;
  /** Called before the engine destroys it, to free what else was made for it. */
  destroy?(made: T): void;
}

export interface PixiLookHooks<T, F extends Fields> extends PixiEntityHooks<T, F> {
  /** Called in each frame for each camera, before it is culled. It may render to a texture. */
  pane?(made: T, fields: PixiFields<F>, pane: PixiPane): void;
}

/** What the game's own module gets in the renderer's worker. */
export interface PixiStage {
  readonly pixi: WebGLRenderer<OffscreenCanvas>;
  readonly view: View;
  /** Device pixels, in which filters measure, for each pixel of the view. */
  readonly pixelRatio: number;
  /** In the world's pixels, and drawn through each camera: behind all entities, and in front of the world's. */
  readonly below: Container;
  readonly above: Container;
  /** In the view's pixels, in front of everything. */
  readonly screen: Container;
  /** Applied to the whole picture. It can be changed or replaced at any time. */
  filters: Filter[];
  /** The whole texture of a loaded image, or of an atlas's first frame's page. It lasts as long as the asset. */
  texture(id: number): Texture | undefined;
  /** Asks for a frame, which a paused game does not otherwise get. */
  redraw(): void;
  /**
   * Draws a display object at each entity that has a `drawn` component. It is made anew when a field that `create` has
   * read changes. Fields named `layer`, `alpha` and `ySort` count as a sprite's do.
   */
  look<F extends Fields, T extends Container>(
    component: Component<F>,
    create: (fields: PixiFields<F>) => T,
    hooks?: PixiLookHooks<T, F>,
  ): void;
  /** The same for filters. They apply to the entity's looks, to its viewport if it is a camera, or to its `LayerRange`. */
  filter<F extends Fields, T extends Filter | Filter[]>(
    component: Component<F>,
    create: (fields: PixiFields<F>) => T,
    hooks?: PixiEntityHooks<T, F>,
  ): void;
  /** The same for a shape at the entity, outside which what a filter would apply to is not seen. */
  mask<F extends Fields, T extends Container>(
    component: Component<F>,
    create: (fields: PixiFields<F>) => T,
    hooks?: PixiLookHooks<T, F>,
  ): void;
  /** The entities that have a `drawn` component in this frame, ascending. */
  read<F extends Fields>(component: Component<F>): PixiEntity<F>[];
}

export interface PixiFrame {
  readonly tick: number;
  /** The game's time, between two ticks. */
  readonly seconds: number;
  /** How far it has come from the tick before, from 0 to 1. */
  readonly progress: number;
  readonly scene: string;
  readonly viewports: readonly Viewport[];
}

export interface PixiHooks {
  /** Called before each frame is drawn. */
  frame?(frame: PixiFrame): void;
  destroy?(): void;
}

/** The default export of the game's module for the renderer. It runs again if the renderer is restarted. */
export type PixiExtension = (stage: PixiStage) => PixiHooks | void | Promise<PixiHooks | void>;

export type LoadExtension = () => Promise<{ readonly default: PixiExtension }>;
