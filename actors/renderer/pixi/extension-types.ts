import type { Container, Filter, Texture, WebGLRenderer } from 'pixi.js';
import type { View } from '../../../src/core/definitions/view.ts';
import type { Viewport } from '../../../src/features/cameras/viewports.ts';

/** What the game's own module gets in the renderer's worker. */
export interface PixiStage {
  readonly pixi: WebGLRenderer<OffscreenCanvas>;
  readonly view: View;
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
}

export interface PixiFrame {
  readonly tick: number;
  /** The game's time, between two ticks. */
  readonly seconds: number;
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
