import { Emitter, OnScreen, Shape, Text, Timer, Transform, Tween, tween, type Part } from 'stagecue';
import { pixels } from './assets.ts';
import { VIEW } from './state.ts';

export const CREAM = 0xfff4e0;
export const GOLD = 0xffd541;
export const ORANGE = 0xf5862f;
export const INK = 0x2a1b33;

export const LAYER = { backdrop: -1, things: 1, hero: 2, sparks: 3, hud: 4, curtain: 6, menu: 7 };

interface Caption {
  readonly x?: number;
  readonly y: number;
  readonly size?: number;
  readonly color?: number;
  readonly anchorX?: number;
  readonly layer?: number;
}

/** Spawns a line of text and the four copies that outline it, each with `parts`. */
export function caption(spawn: (...parts: Part[]) => unknown, value: string, look: Caption, ...parts: Part[]): void {
  const { x = VIEW.width / 2, y, size = 8, color = CREAM, anchorX = 0.5, layer = LAYER.hud } = look;
  const text = { value, font: pixels.name, size, anchorX };
  for (const [dx, dy] of [
    [-1, 0],
    [1, 0],
    [0, -1],
    [0, size > 16 ? 2 : 1],
  ]) {
    spawn(Transform({ x: x + dx, y: y + dy }), Text({ ...text, color: INK, layer }), OnScreen(), ...parts);
  }
  spawn(Transform({ x, y }), Text({ ...text, color, layer: layer + 1 }), OnScreen(), ...parts);
}

export function panel(y: number, width: number, height: number, alpha: number, layer: number): Part[] {
  return [
    Transform({ x: VIEW.width / 2, y }),
    Shape({ width, height, color: VIEW.background, alpha, layer }),
    OnScreen(),
  ];
}

export function curtain(from: number, to: number, seconds: number): Part[] {
  return [
    ...panel(VIEW.height / 2, VIEW.width, VIEW.height, from, LAYER.curtain),
    Tween({ play: tween(Shape, { to: { alpha: to }, seconds }), despawn: to === 0 }),
  ];
}

export function sparks(x: number, y: number, color: number, burst: number, speed: number): Part[] {
  return [
    Transform({ x, y }),
    Emitter({
      burst,
      color,
      speed,
      life: 0.45,
      size: 3,
      endScale: 0.3,
      endAlpha: 0.6,
      damping: 3,
      layer: LAYER.sparks,
    }),
    Timer({ seconds: 0.5, despawn: true }),
  ];
}
