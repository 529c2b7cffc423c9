import type { Rect } from '../../../src/formats/maps/map-types.ts';
import type { Frame } from '../sheets/frames.ts';

/** A frame, upright, in its image's pixels. */
export interface FrameTexels {
  /** How many of them a pixel of the game takes. */
  readonly scale: number;
  /** Untrimmed. */
  readonly width: number;
  readonly height: number;
  /** The part that has pixels. */
  readonly trimmed: Rect;
}

/** Undefined for a frame without pixels. */
export function texelsOf(frame: Frame): FrameTexels | undefined {
  const { source, rotated } = frame;
  const [width, height] = rotated ? [source.height, source.width] : [source.width, source.height];
  if (!(width > 0 && height > 0)) return undefined;
  const scale = width / (2 * frame.halfWidth);
  const [x, y] = [Math.round(frame.centerX * scale - width / 2), Math.round(frame.centerY * scale - height / 2)];
  return {
    scale,
    width: Math.max(1, Math.round(frame.width * scale)),
    height: Math.max(1, Math.round(frame.height * scale)),
    trimmed: { x, y, width, height },
  };
}
