import type { DrawList } from '../../src/features/drawing/draw-list.ts';

/** A list with the size that the view had in its tick. Without one, the view stays as it is. */
export interface SizedList extends DrawList {
  readonly width?: number;
  readonly height?: number;
}

/** When the display shows frames: at `time`, and every `period` before and after. In milliseconds. */
export interface Vsync {
  readonly time: number;
  readonly period: number;
}

/** What the renderer sends back for each draw list. Its times are on the renderer's clock. */
export interface ListReturn {
  readonly buffer: ArrayBuffer;
  readonly sentAt: number;
  /** Absent while frames come at no steady rate. */
  readonly vsync: Vsync | undefined;
  /** The tick of the newest list, if `buffer` has the same contents and more such lists would not be drawn. */
  readonly stillAt?: number;
}

/** A frame this near to the end of a tick shows just that end, and so does not need the next tick. */
export const SAME_MOMENT_MS = 0.25;
