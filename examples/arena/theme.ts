export const VIEW = { width: 960, height: 540, background: 0x060414 };

export const COLOR = {
  cyan: 0x35e7ff,
  pink: 0xff3d9a,
  lime: 0xa6ff3d,
  orange: 0xff8a2b,
  yellow: 0xffe14d,
  violet: 0x6a4dff,
  white: 0xf2f0ff,
  muted: 0x9d96d0,
};

export const LAYER = { floor: 0, effects: 1, enemies: 2, ship: 3, veil: 4, text: 5 };

export const FONT = 'ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace';
