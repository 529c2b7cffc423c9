import { OnScreen, Shape, Sprite, Text, Transform, type Part } from 'stagecue';
import { IMAGES } from './images.ts';
import { COLOR, FONT, LAYER, VIEW } from './theme.ts';

const MIDDLE = VIEW.width / 2;

function label(x: number, y: number, text: Parameters<typeof Text>[0]): Part[] {
  return [
    OnScreen(),
    Transform({ x, y }),
    Text({ font: FONT, bold: true, layer: LAYER.text, color: COLOR.white, ...text }),
  ];
}

function veil(alpha: number): Part[] {
  const { width, height, background } = VIEW;
  return [
    OnScreen(),
    Transform({ x: MIDDLE, y: height / 2 }),
    Shape({ width, height, color: background, alpha, layer: LAYER.veil }),
  ];
}

export function titleScreen(): Part[][] {
  return [
    veil(0.35),
    [
      OnScreen(),
      Transform({ x: MIDDLE, y: 200, scaleX: 0.8, scaleY: 0.8 }),
      Sprite({ image: IMAGES.logo.id, layer: LAYER.text }),
    ],
    label(MIDDLE, 290, { value: 'They hunt in flocks. Keep moving.', size: 18, bold: false }),
    label(MIDDLE, 380, { value: 'PRESS SPACE OR TAP TO START', size: 22, color: COLOR.cyan }),
  ];
}

export function overScreen(points: number, best: number): Part[][] {
  const record = points > 0 && points === best;
  return [
    veil(0.55),
    label(MIDDLE, 190, { value: 'GAME OVER', size: 64, color: COLOR.pink }),
    label(MIDDLE, 268, { value: `${points} POINTS`, size: 30 }),
    label(MIDDLE, 306, {
      value: record ? 'A NEW BEST' : `BEST ${best}`,
      size: 16,
      color: record ? COLOR.yellow : COLOR.muted,
    }),
    label(MIDDLE, 380, { value: 'PRESS SPACE OR TAP TO PLAY AGAIN', size: 22, color: COLOR.cyan }),
  ];
}
