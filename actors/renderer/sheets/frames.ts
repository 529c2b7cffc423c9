import type * as Generic from '../../../src/features/sprites/frames.ts';

/** An image of an asset, and its place in `Assets.sheets`. */
export interface Sheet {
  readonly asset: number;
  readonly name: string;
  readonly image: ImageBitmap;
  /** Whether it is one picture, and not several side by side. */
  readonly lone: boolean;
  readonly index: number;
}

export type Frame = Generic.Frame<Sheet>;
export type Frames = Generic.Frames<Sheet>;
