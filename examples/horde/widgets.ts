import { OnScreen, Shape, Text, Transform, type Part } from 'stagecue';
import { COLOR, FONT, LAYER, VIEW } from './theme.ts';

export const MIDDLE = VIEW.width / 2;

export const onScreen = (x: number, y: number, scale: number = 1): Part[] => [
  OnScreen(),
  Transform({ x, y, scaleX: scale, scaleY: scale }),
];

export function label(x: number, y: number, text: Parameters<typeof Text>[0]): Part[] {
  return [...onScreen(x, y), Text({ font: FONT, size: 22, color: COLOR.cream, layer: LAYER.menu, ...text })];
}

export function panel(x: number, y: number, shape: Parameters<typeof Shape>[0]): Part[] {
  return [...onScreen(x, y), Shape({ width: VIEW.width, color: COLOR.ink, layer: LAYER.menu, ...shape })];
}

export function veil(alpha: number, color: number = COLOR.ink): Part[] {
  return panel(MIDDLE, VIEW.height / 2, { height: VIEW.height, alpha, color, layer: LAYER.veil });
}
