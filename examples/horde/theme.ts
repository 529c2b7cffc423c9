export const VIEW = { width: 1280, height: 720, background: 0x1e333d };

/** The zoom at which the corners of the view are `sight` from its middle. */
export const zoomFor = (sight: number): number => 734 / sight;

export const COLOR = {
  ink: 0x120d1f,
  slate: 0x2a2344,
  white: 0xffffff,
  cream: 0xfff1d6,
  gold: 0xffc24a,
  blue: 0x4ab8ff,
  red: 0xff4d5d,
  hurt: 0xff9080,
  muted: 0xa9a3c9,
};

export const LAYER = { ground: 0, light: 1, pickups: 2, figures: 3, shots: 4, hud: 5, veil: 6, menu: 7 };

export const FONT = 'Georgia, "DejaVu Serif", serif';

export const COUNT_TICKS = 10;

/** In a large horde, the sounds of kills and gems are thinned out. */
export const isHeard = (tick: number, crowd: number): boolean => tick % Math.min(6, Math.ceil(crowd / 400)) === 0;

export const clock = (seconds: number): string =>
  `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, '0')}`;

export const thousands = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');
