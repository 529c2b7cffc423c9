import type { DrawStep, FrameData } from '../frame/frame-builder.ts';
import type { ListRows } from '../list/open-list.ts';
import type { Projection } from '../projection/projection.ts';
import type { QuadDrawer } from './quad-drawer.ts';
import type { QuadWriter } from './quad-writer.ts';
import type { Textures } from './textures.ts';

/** What the painters of all looks share. */
export interface PaintTools {
  readonly writer: QuadWriter;
  readonly drawer: QuadDrawer;
  readonly textures: Textures;
  readonly maxTextureSize: number;
  readonly pixelArt: boolean;
}

/** Writes one look as quads. */
export interface LookPainter<Step extends DrawStep = DrawStep> {
  /** Called once a frame, before any `paint`. */
  begin?(frame: FrameData): void;
  /** `rows` is sure to have only the painter's own look. */
  paint(step: Step, rows: ListRows, projection: Projection, frame: FrameData): void;
  end?(): void;
  destroy?(): void;
}

export type CreateLookPainter = (tools: PaintTools) => LookPainter;
