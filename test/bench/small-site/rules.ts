// A small game for both engines: three scenes of 200 squares, in eight groups that each have an updater.
export const VIEW = { width: 96, height: 64, background: 0x101020 };
export const COLOR = 0x4cc9f0;
export const SCENES = ['first', 'second', 'third'];
export const GROUPS = 8;
export const COUNT = 200;
export const SIZE = 6;

export const startOf = (n: number) => ({ x: (n * 37) % VIEW.width, y: (n * 11) % VIEW.height });
export const nextX = (x: number, group: number) => (x + 1 + (group % 3)) % VIEW.width;

declare global {
  interface Window {
    ticks(): Promise<number>;
    /** Ends the game, and gives the tick and each square's x. */
    finish(): Promise<{ ticks: number; xs: number[]; workers: number }>;
  }
}
