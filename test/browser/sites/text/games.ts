import { NumberText, Text, TextAlign, TextStyle, Transform, defineGame, rich } from 'stagecue';
import type { Game, SetupContext } from 'stagecue';
import { canvasRenderer } from 'stagecue/actors';
import typesetter, { blocks } from '../../../games/typesetter.ts';

const [GOLD, RED, BLUE] = [0xffd040, 0xff5050, 0x203060];
const SPEECH = rich`Take the ${{ text: 'Sword of Dawn', color: GOLD, bold: true }}, little one, and mind the ${{ text: 'bats', color: RED }}!`;

function setup({ spawn }: SetupContext): void {
  const put = (
    x: number,
    y: number,
    text: Parameters<typeof Text>[0],
    style: Parameters<typeof TextStyle>[0],
    pose = {},
  ) => spawn(Transform({ x, y, ...pose }), Text({ anchorX: 0, anchorY: 0, ...text }), TextStyle(style));
  const box = { runs: SPEECH, width: 170, backdrop: BLUE, paddingX: 5, paddingY: 3 };
  const outlined = { outline: 2, outlineColor: 0x802000, shadowX: 3, shadowY: 3, shadowAlpha: 0.6 };
  [{ size: 15 }, { size: 12, font: blocks.name }].forEach((font, index) => {
    const y = 10 + 190 * index;
    put(12, y, font, box);
    put(222, y, font, { ...box, align: TextAlign.center, lineHeight: 1.5, reveal: 31 });
    put(432, y, font, { ...box, align: TextAlign.right, maxLines: 2 });
    put(12, y + 100, { ...font, size: 24, value: 'Outline 😀' }, outlined);
    put(260, y + 100, { ...font, size: 24, value: 'Glow 😀' }, { shadowBlur: 6, shadowColor: 0x00ffff });
    put(
      440,
      y + 95,
      { ...font, value: 'Turned about' },
      { ...outlined, backdrop: BLUE, paddingX: 4 },
      { rotation: 0.2 },
    );
    put(12, y + 140, { ...font, value: 'A label that is far too long' }, { width: 120, maxLines: 1, backdrop: BLUE });
    put(12, y + 162, { ...font, value: 'A label that shrinks' }, { width: 120, shrink: true, backdrop: BLUE });
    const number = (x: number, fields: Parameters<typeof NumberText>[0], pose = {}) =>
      spawn(Transform({ x, y: y + 160, ...pose }), NumberText({ ...font, ...fields }));
    number(200, { value: 1234567890 });
    number(320, { value: -12.345, decimals: 2, color: RED, outline: 1, suffix: ' HP' });
    number(440, { value: 987, size: 24, bold: true, color: GOLD, prefix: 'x', ...outlined });
    number(560, { value: 42, shadowBlur: 4, shadowColor: 0x00ffff }, { rotation: -0.4, scaleX: 2, scaleY: 2 });
  });
  put(
    12,
    390,
    { value: '「こんにちは」と、勇者は言った。今日はいい天気ですね！👨‍👩‍👧🇯🇵' },
    { ...box, runs: [], width: 162 },
  );
  put(
    222,
    390,
    {},
    { ...box, runs: rich`שלום ${{ text: 'עולם', color: GOLD }}, מה שלומך היום ומחר?`, align: TextAlign.right },
  );
  spawn(
    Transform({ x: 520, y: 430 }),
    Text({ value: 'Vie\u0302\u0301\u0303\u0308\u0304t a\u0323\u0324\u0325\u0330', size: 24 }),
  );
}

function gallery(canvas: boolean, pixelArt: boolean): Game {
  return defineGame({
    view: { width: 640, height: 480, background: 0x506050, pixelArt },
    actors: canvas ? [canvasRenderer] : [],
    scenes: { only: { assets: [blocks], setup } },
    start: 'only',
  });
}

export const games = {
  pixi: gallery(false, false),
  canvas: gallery(true, false),
  pixiPixelArt: gallery(false, true),
  canvasPixelArt: gallery(true, true),
  typesetter,
};

export type GameName = keyof typeof games;
