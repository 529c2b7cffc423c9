import { Camera, Interactive, OnScreen, ScreenAnchor, Shape, Text, Transform, type Scene } from 'stagecue';
import { BOARD, MAP, SQUARE, centreOf } from './board.ts';
import { Banner, Landing, Role, Token, Trim, VIEW } from './state.ts';

type Setup = Parameters<NonNullable<Scene['setup']>>[0];

export const RADIUS = 25;
export const FONT = 'Georgia, "DejaVu Serif", serif';

const GROUND: Record<string, readonly [number, number]> = {
  '.': [0x4f7d4a, 0x4a7646],
  T: [0x4f7d4a, 0x4a7646],
  '=': [0xb39b6c, 0xac9465],
  '~': [0x35688f, 0x326389],
  '#': [0x35688f, 0x326389],
};

const TOKENS = [
  { name: 'Knight', column: 3, row: 3, color: 0x3f6fd8 },
  { name: 'Mage', column: 2, row: 2, color: 0x8e54c9 },
  { name: 'Ranger', column: 1, row: 4, color: 0x1f9a8a },
  { name: 'Orc', column: 9, row: 2, color: 0xc8492f },
  { name: 'Wolf', column: 9, row: 5, color: 0xc27a1e },
  { name: 'Statue', column: 11, row: 3, color: 0x6d727c, locked: true },
];

function layGround({ spawn, random }: Setup, ground: string, column: number, row: number): void {
  const { x, y } = centreOf({ column, row });
  const put = (right: number, down: number, shape: Parameters<typeof Shape>[0]): void =>
    void spawn(Transform({ x: x + right, y: y + down }), Shape({ layer: 2, ...shape }));
  const scatter = (): number => (random() - 0.5) * (SQUARE - 24);
  put(0, 0, { width: SQUARE - 1, height: SQUARE - 1, color: GROUND[ground][(column + row) % 2], layer: 1 });
  if (ground === '~') put(scatter(), scatter(), { width: 16, height: 2, color: 0x9cc8e6, alpha: 0.45 });
  if (ground === '=') put(scatter(), scatter(), { radius: 2.5, color: 0x8d7850 });
  if (ground === '.' && random() < 0.3) put(scatter(), scatter(), { radius: 2, color: 0xe9e2a8, alpha: 0.7 });
  if (ground === '#') for (const right of [-24, -8, 8, 24]) put(right, 0, { width: 14, height: 56, color: 0x86592f });
  if (ground !== 'T') return;
  put(3, 4, { radius: 27, color: 0, alpha: 0.25 });
  put(0, 0, { radius: 27, sides: 9, color: 0x27512f });
  put(-3, -3, { radius: 17, sides: 7, color: 0x33663a });
}

function layBoard(setup: Setup): void {
  const { spawn } = setup;
  const frame = (margin: number, color: number): void =>
    void spawn(Transform(), Shape({ width: BOARD.width + margin, height: BOARD.height + margin, color }));
  const mark = (x: number, y: number, value: string): void =>
    void spawn(Transform({ x, y }), Text({ value, font: FONT, size: 13, color: 0xd9bf94, layer: 1 }));
  frame(64, 0x2b1b11);
  frame(56, 0x5a3a22);
  frame(4, 0x22301f);
  MAP.forEach((line, row) => {
    mark(-BOARD.width / 2 - 15, centreOf({ column: 0, row }).y, String(row + 1));
    [...line].forEach((ground, column) => {
      if (row === 0) mark(centreOf({ column, row }).x, -BOARD.height / 2 - 15, String.fromCharCode(65 + column));
      layGround(setup, ground, column, row);
    });
  });
}

export const table: Scene = {
  setup(setup) {
    const { spawn } = setup;
    spawn(Camera(), Transform({ y: 20 }));
    for (const { locked, ...token } of TOKENS) {
      const at = Transform(centreOf(token));
      const sides = locked ? 8 : 0;
      const face = Text({ font: FONT, size: 24, bold: true });
      const e = spawn(Token(token), at, Shape({ radius: RADIUS, sides }), face, Interactive({ drag: !locked }));
      const trim = (role: number): ReturnType<typeof Trim> => Trim({ token: e, role });
      spawn(trim(Role.shadow), at, Shape({ radius: RADIUS + 1, sides, color: 0, alpha: 0.35 }));
      spawn(trim(Role.halo), at, Shape({ radius: RADIUS + 6, sides, outline: 3, alpha: 0 }));
      spawn(trim(Role.rim), at, Shape({ radius: RADIUS - 3, sides, outline: 1.5, alpha: 0.6 }));
      const value = locked ? `${token.name} (locked)` : token.name;
      spawn(trim(Role.caption), at, Text({ value, font: FONT, size: 13, bold: true, alpha: 0 }));
    }
    layBoard(setup);
    spawn(Landing(), Transform(), Shape({ width: SQUARE, height: SQUARE, alpha: 0, layer: 3 }));
    const bottom = [OnScreen(), Transform(), ScreenAnchor({ x: 0.5, y: 1, offsetY: -24 })];
    spawn(...bottom, Shape({ width: 2 * VIEW.maxWidth, height: 48, color: VIEW.background, alpha: 0.85 }));
    spawn(Banner(), ...bottom, Text({ font: FONT, size: 19, color: 0xf3e3c3 }));
  },
};
