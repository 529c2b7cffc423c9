// What both versions show: 200 dots, a bar that a key moves, and a marker that moves all the time.
export const VIEW = { width: 160, height: 90 };
export const BAR = { x: 40, y: 4, width: 64, height: 8 };
export const MARKER = { x: 4, y: 14, width: 8, height: 8 };
/** Pixels a tick. */
export const BAR_STEP = 16;
export const MARKER_STEP = 4;
export const DOT_STEP = 0.5;
export const DOTS = Array.from({ length: 200 }, (_, n) => ({ x: (n * 37) % VIEW.width, y: 30 + ((n * 11) % 56) }));

export const wrap = (x: number) => x % VIEW.width;

export type Mode = 'moving' | 'still' | 'paused';

declare global {
  interface Window {
    setMode: Promise<(mode: Mode) => Promise<unknown>>;
  }
}
